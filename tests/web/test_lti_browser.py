"""A platform's frame in Chromium. It is at localhost, and so another site than 127.0.0.1."""

from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from tests.support.web.browsers import PHONE, assert_usable
from tests.support.web.launching import TEACHER, register
from tests.support.web.platform import Platform, User
from tests.support.web.programs import PATIENCE_SECONDS, served_in_thread
from tests.support.web.visitors import PASSWORD

ADA = User("u1", "Ada Example", sis_id="s1")
