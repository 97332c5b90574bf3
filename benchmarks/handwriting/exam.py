"""An exam whose keys are its own given numbers, so that what is right is known without it."""

from decimal import Decimal
from typing import NamedTuple

import yaml

import examsmith
from generator.built.record import open_built
from tests.support.files import write, write_roster

UNITS = {
    "kPa": "MPa",
    "m/s^2": "m/s",
    "kW": "W",
    "mm": "m",
    "°C": "K",
    "kJ/kg": "J/kg",
    "kg": "g",
    "ms": "s",
    "kN": "N",
}
"""Each with a wrong one."""
OPTIONS = "ABCDE"

_KINDS = [
    *["digits"] * 7,
    *["as written"] * 5,
    *["sign"] * 2,
    *["power"] * 2,
    *["unit"] * 3,
    "count",
    "letter",
    "letter",
    "letters",
    "measurement",
]
BOXES = len(_KINDS)


class Asked(NamedTuple):
    student: str
    label: str
    kind: str
    right: str
    """As `examsmith.demo.handwriting` takes it."""


def build_exam(folder, students, writers, *, settings, seed, boxes=BOXES):
    """The built exam, and every box of every student."""
    folder.mkdir()
    # One sample of a number stands for all, so that no writer who gave many outweighs the rest.
    written = {Decimal(text): text for text in sorted(writers.numbers)}
    units = list(UNITS)[seed % 3 :: 3]
    kinds = {f"x{n}": kind for n, kind in enumerate(_KINDS[:: len(_KINDS) // boxes][:boxes])}
    template = {"format": 1, "title": "Copying", "inputs": {}, "steps": {}, "parts": []}
    for n, (name, kind) in enumerate(kinds.items()):
        _add_part(template, name, kind, [float(number) for number in written], units[n % 3])
    template["text"] = "Copy each number."
    write(folder / "copying.yaml", yaml.safe_dump(template, sort_keys=False))
    exam = f"title: Handwriting trial\nseed: trial-{seed}\nquestions: [copying.yaml]\n{settings}"
    roster = write_roster(folder / "roster.csv", students)
    examsmith.build(write(folder / "exam.yaml", exam), roster=roster, out=folder / "built")
    built = open_built(folder / "built")
    return built, [
        Asked(student, label, kinds[part.id], _right(kinds[part.id], part, key, variant, written))
        for student in built.identities
        for label, variant, part, key in built.paper(student).parts()
    ]


def _add_part(template, name, kind, written, unit):
    part = {"id": name, "ask": f"Copy {{{{ {name} }}}}.", "answer": f"{name}_", "space": 0}
    given, step = {"range": [1.01, 9.99], "step": 0.01}, {"formula": name}
    scales = {"digits": [0.1, 1, 10, 100], "sign": [-1, -10, -100], "unit": [1, 10, 100]}
    if scale := (scales | {"power": [1e-6, 1e-4, 1e-3, 1e3, 1e5, 1e7]}).get(kind):
        template["inputs"][f"{name}s"] = {"choices": scale}
        part["ask"] = f"Multiply {{{{ {name} }}}} by {{{{ {name}s }}}}."
        step = {"formula": f"{name} * {name}s"}
    if kind == "unit":
        step = {"formula": f"{name} * {name}s * {name}u", "unit": unit}
        if unit == "°C":
            step["formula"] += " + 273.15 * kelvin"
            part["tolerance"] = "0.01 K"
        template["inputs"][f"{name}u"] = {"value": 1, "unit": unit.replace("°C", "delta_degC")}
        part["ask"] += f" Count in {{{{ {name}u }}}}."
    elif kind == "as written":
        given = {"choices": written}
    elif kind == "count":
        given, part["kind"] = {"range": [1, 19], "step": 1}, "integer"
    elif kind == "measurement":
        template["steps"][f"{name}_u"] = {"formula": f"{name} / 12"}
        part |= {"kind": "measurement", "uncertainty": f"{name}_u"}
    elif kind in ("letter", "letters"):
        options = {word: word.title() for word in ("red", "green", "blue", "black", "white")}
        how, answer = ("choice", "red") if kind == "letter" else ("select", ["red", "blue"])
        part |= {"kind": how, "ask": "Which are meant?", "options": options, "answer": answer}
        template["parts"].append(part)
        return
    template["inputs"][name], template["steps"][f"{name}_"] = given, step
    template["parts"].append(part | ({} if kind == "measurement" else {"guessable": True}))


def _right(kind, part, key, variant, written):
    if kind in ("letter", "letters"):
        return key
    given = variant.inputs[part.id]
    number = (given * variant.inputs.get(f"{part.id}s", 1)).normalize()
    three_figures = f"{number:.{max(0, 2 - number.adjusted())}f}"
    match kind:
        case "as written":
            return written[given]
        case "count":
            return f"{number:f}"
        case "power":
            return f"{given:.2f}×10^{number.adjusted()}"
        case "unit":
            return f"{three_figures} {part.answer_type.unit.symbol.replace('²', '^2')}"
        case "measurement":
            return f"{given:.2f}±{float(given) / 12:#.2g}"
    return three_figures
