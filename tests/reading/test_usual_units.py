import json
import random

import pint
import pytest

from generator.quantities.registry import USUAL_UNITS, ask_pint, definition_of, registry_names


def test_the_shipped_units_are_what_pint_says():
    registry = pint.UnitRegistry()
    for name in json.loads(USUAL_UNITS.read_bytes()):
        shipped = definition_of(name)
        assert shipped == ask_pint(name)
        if shipped and shipped.starts_at_zero:
            in_si = registry.Quantity(1, shipped.full_name).to_base_units().magnitude
            assert shipped.factor == pytest.approx(in_si, rel=1e-14)


def test_no_name_is_turned_away_that_pint_would_know():
    chance = random.Random(1)
    prefixes = ["k", "kilo", "da", "deka", "mu", "mc", "Ki", "semi", "demi", "sesqui", "Q", "x"]
    for name in ["dimensionless", *registry_names()]:
        for spelling in (name, f"{name}s", chance.choice(prefixes) + name):
            assert definition_of(spelling) or not ask_pint(spelling), spelling
