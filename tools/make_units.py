"""Writes what Pint says of the usual units' names: python tools/make_units.py"""

import json

from generator.quantities.registry import USUAL_UNITS, ask_pint

NAMES = """
    m km cm mm um µm nm meter in inch ft yd mi L mL liter gal ha
    g kg mg kilogram t tonne lb lbm slug mol kmol mmol nmol mole kilomole
    s ms us second min minute h hour day year Hz kHz MHz rpm revolution rad degree percent ppm
    K kelvin degC degF degR delta_degC delta_degF R
    N mN kN MN lbf kip Pa uPa mPa kPa MPa GPa bar atm atmosphere psi ksi mmHg cP
    J kJ MJ GJ kilojoule kWh Btu W mW kW MW watt hp
    A uA mA kA V mV kV millivolt VA kVA ohm Ω kohm C F uF nF pF H mH T
"""
# `check` asks whether the word after a value is a unit.
WORDS = """
    and or of is are was has to from for by with on over under per than that which while when
    through toward above below inside outside apart before after times long wide high deep thick
    allowed flows enters leaves passes
"""


def main() -> None:
    names = {*NAMES.split()}
    names |= {name[1:] for name in names if name[1:]}  # Working asks if a first letter is a prefix.
    names -= {"nch"}  # Pints disagree: from 0.26 it is a nanochain.
    names |= {*WORDS.split()}
    lines = (json.dumps({name: ask_pint(name)}, ensure_ascii=False)[1:-1] for name in sorted(names))
    USUAL_UNITS.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    main()
