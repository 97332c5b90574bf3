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

_MODULES = (login, landing, teaching, windows, joining, setup, registering, class_list)
ROUTERS = tuple(module.router for module in _MODULES)
