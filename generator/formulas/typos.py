"""Cures for formulas written as on a blackboard, in a spreadsheet or in LaTeX."""

import re
from collections.abc import Collection

from generator.errors import nearest, suggestion

DECIMAL_COMMA = "Write decimals with a point, not a comma."

# By what an unreadable formula looks like; the first that fits counts.
_CURES = {
    r"\\|\$": "A formula is plain arithmetic, not LaTeX: write a / b, and name Greek letters.",
    r"\{\{": "Write a name without braces: {{ }} is for text.",
    r"\d,0\d": DECIMAL_COMMA,
    r"=>|=<|<>|~=": "The comparisons are <, <=, >, >=, == and !=.",
    r"^\s*=": "Leave out the = at the start.",
    r"^[^(]*(?<![<>=!])=(?!=)": "Write only what follows the =. To compare two things, write ==.",
    r"&|\||\b(AND|OR|NOT)\b": "Join conditions with 'and', 'or' and 'not'; write |x| as abs(x).",
    r"%": "Write a percentage as 50 * percent, or as 0.5.",
    r"°": "Write an angle as 30 * degree, and a temperature as celsius(20).",
    r"[\[{]": "Use round brackets only.",
    r"(?i)\bif\s*\(|\bthen\b|\?": "Write a choice as 'a if condition else b'.",
    r"\b(math|np|numpy)\.": "Write the function's name alone, as in sqrt(x).",
}
_UNIT_SYMBOLS = {
    "m": "meter", "cm": "centimeter", "mm": "millimeter", "km": "kilometer", "ft": "foot",
    "s": "second", "kg": "kilogram", "K": "kelvin", "N": "newton", "Pa": "pascal",
    "kPa": "kilopascal", "J": "joule", "kJ": "kilojoule", "W": "watt", "kW": "kilowatt",
    "deg": "degree",
}  # fmt: skip
_NAME_CURES = {
    "e": "Write a power of e as exp(x).",
    "g": "Give gravity as an input, so that the paper prints it: g: {value: 9.81, unit: m/s^2}.",
    "degC": "Write a temperature as celsius(20), and a difference as 20 * kelvin.",
    "degF": "Write a temperature as fahrenheit(70), and a difference as 20 * rankine.",
    "PI": "Write pi.",
    "Pi": "Write pi.",
}


def cure_for_syntax(text: str) -> str | None:
    return next((cure for shape, cure in _CURES.items() if re.search(shape, text)), None)


def cure_for_name(name: str, known: Collection[str]) -> str:
    if name.casefold() in map(str.casefold, known):
        return suggestion(name, known)
    for cut in range(1, len(name)):
        if name[:cut] in known and name[cut:] in known:
            return f"For a product, write {name[:cut]} * {name[cut:]}."
    if name in _UNIT_SYMBOLS:
        return f"Define it, or if it is the unit, write its full name: {_UNIT_SYMBOLS[name]}."
    units = "" if nearest(name, known) else " Units go by their full names, such as meter."
    return _NAME_CURES.get(name) or suggestion(name, known) + units
