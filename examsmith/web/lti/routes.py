"""All of LTI's routes."""

from examsmith.web.lti import (
    class_list,
    joining,
    landing,
    login,
    registering,
    setup,
    teaching,
    windows,
)
from examsmith.web.lti.services import pages

_MODULES = (login, landing, teaching, windows, joining, setup, registering, class_list, pages)
ROUTERS = tuple(module.router for module in _MODULES)
