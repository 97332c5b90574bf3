"""Every route that the site has, so that no new one goes untested."""

from importlib import import_module
from pathlib import Path

from fastapi import APIRouter

import examsmith.web


def all_routes():
    """Each as a method and a path with its placeholders."""
    root, found = Path(examsmith.web.__file__).parent, set()
    for path in root.rglob("*.py"):
        if "= APIRouter(" in path.read_text(encoding="utf-8"):
            name = ".".join(path.relative_to(root).with_suffix("").parts)
            values = vars(import_module(f"examsmith.web.{name}")).values()
            for router in (value for value in values if isinstance(value, APIRouter)):
                found |= {(method, r.path) for r in router.routes for method in r.methods}
    return sorted(found)
