import json

import pint
import pytest

from generator.quantities.registry import USUAL_UNITS, ask_pint, definition_of


def test_the_shipped_units_are_what_pint_says():
    registry = pint.UnitRegistry()
    for name in json.loads(USUAL_UNITS.read_bytes()):
        shipped = definition_of(name)
        assert shipped == ask_pint(name)
        if shipped and shipped.starts_at_zero:
            in_si = registry.Quantity(1, shipped.full_name).to_base_units().magnitude
            assert shipped.factor == pytest.approx(in_si, rel=1e-14)
