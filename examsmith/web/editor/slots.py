"""The keys that the forms cover, in an instructor's words. The examples make up one question."""

from dataclasses import replace
from functools import partial

from examsmith.web.editor.fields import Slot
from generator.questions.slip_codes import FAMILY_OF

_number = partial(Slot, content="number")
_formula = partial(Slot, widget="code", content="formula")
_names = partial(Slot, content="formula")
_text = partial(Slot, widget="prose", content="text")


def _pair(low: Slot, label: str, example: str = "", needed: str = "") -> tuple[Slot, Slot]:
    return replace(low, end=0), replace(low, end=1, label=label, example=example, needed=needed)


def _tick(key: str, label: str, default: str = "false") -> Slot:
    return Slot(key, label, "tick", size="full", is_rare=True, default=default)


_DIFFICULTIES = (("easy", "Easy"), ("medium", "Medium"), ("hard", "Hard"))
QUESTION = (
    Slot("title", "Title", size="full", needed="Give the question a title."),
    Slot("topics", "Topics", "list", "heat, conduction", size="large"),
    Slot("difficulty", "Difficulty", "menu", size="unit", default="medium", options=_DIFFICULTIES),
    _text(
        "text", "What the student reads before the parts",
        example="A cart of mass $m$ = {{ m }} is pushed from rest by a force of {{ F }}.",
        hint="{{ m }} prints each student's own value with its unit. Maths goes between "
        "dollar signs, as in $v_0^2$, and **stars** make bold. Leave an empty line between "
        "paragraphs.",
        size="full",
    ),
)  # fmt: skip

_SYMBOL = Slot("symbol", "Printed symbol (LaTeX)", "code", r"\dot{m}", size="medium", is_rare=True)
_UNIT = Slot("unit", "Unit", "code", "kg", size="unit")
_FORMULA = _formula("formula", "Formula", example="F / m", size="large", needed="Give the formula.")
_GRID = _number("step", "In steps of", example="0.5")
INPUT_NAME = Slot(
    "name", "Name", "code", "m", content="name", needed="Give it a name.", is_name=True
)
SOURCE = Slot(
    "source", "Each student gets", "menu", size="medium",
    options=(
        ("range", "a number in a range"), ("choices", "one from a list"),
        ("value", "the same value"), ("formula", "a value from others"),
    ),
)  # fmt: skip
SOURCES = {
    "range": (
        *_pair(
            _number("range", "From", example="2", needed="Give the lowest value."),
            "To", "20", "Give the highest value.",
        ),
        _GRID,
    ),
    "choices": (
        Slot("choices", "List", "list", "80, 100, 120", size="medium", needed="List the values."),
    ),
    "value": (_number("value", "Value", example="9.81", needed="Give the value."),),
    "formula": (
        replace(_FORMULA, example="0.4 * D", size="medium"),
        replace(_GRID, label="Rounded to"),
    ),
}  # fmt: skip
INPUT = (
    _UNIT,
    _SYMBOL,
    _number("original", "Value in the source problem", size="medium", is_rare=True),
    _tick("unused", "Given on purpose, though no answer needs it"),
    _tick("printed", "Must be printed (untick for a constant that students know)", "true"),
)

STEP = (
    replace(INPUT_NAME, example="a"),
    _FORMULA,
    replace(_UNIT, example="m/s^2"),
    _text("explain", "Explanation in the solution", example="Newton's second law.", size="full"),
    _SYMBOL,
    *_pair(
        _number("within", "Draw again if below (give both)", size="medium", is_rare=True),
        "or above",
    ),
    *_pair(
        _number("possible", "An answer is impossible below", size="medium", is_rare=True),
        "or above",
    ),
    _tick("working", "Show the formula and its numbers in the solution", "true"),
)
CONDITION = _formula(
    "", "Condition", example="T_out > T_in", size="full", needed="Write the condition."
)

KIND = Slot(
    "kind", "Answered with", "menu", size="medium", default="number",
    options=(
        ("number", "a number"), ("integer", "a whole number"),
        ("measurement", "a value ± uncertainty"), ("formula", "a formula"),
        ("choice", "one of several options"), ("select", "all options that apply"),
        ("manual", "words, marked by hand"),
    ),
)  # fmt: skip
ASK = _text(
    "ask", "What is asked", example="Find the cart's acceleration.", size="full",
    needed="Write what is asked.",
)  # fmt: skip
ANSWER = _names("answer", "Right answer", "menu", size="medium", needed="Choose the right answer.")
RIGHT_OPTIONS = Slot("answer", "Right options", "list", "1, 3", size="medium")
_POINTS = _number("points", "Points", usual="1")
_TOLERANCE = _number("tolerance", "Tolerance", "list", usual="1%")
_NEGLIGIBLE = _names(
    "negligible", "Has little effect, on purpose", "list", size="medium", is_rare=True
)
_SHUFFLE = _tick("shuffle", "Shuffle the options for each student", "true")
_UP_TO = (
    ("", "nothing"), ("factor", "a factor"), ("constant", "an added constant"),
    ("power", "a power and a factor"),
)  # fmt: skip
KINDS = {
    "number": (
        ANSWER, _POINTS, _TOLERANCE,
        Slot("digits", "Least significant figures", size="medium", is_rare=True),
        Slot("decimals", "Decimal places", size="medium", is_rare=True),
        _NEGLIGIBLE,
    ),
    "integer": (ANSWER, _POINTS),
    "measurement": (
        ANSWER,
        replace(ANSWER, key="uncertainty", label="Its uncertainty", needed="Choose its step."),
        _POINTS, _TOLERANCE,
        _number(
            "uncertainty_tolerance", "Uncertainty's tolerance", "list", usual="2%", size="medium"
        ),
        _NEGLIGIBLE,
    ),
    "formula": (
        ANSWER,
        _names(
            "in_terms_of", "In terms of", "list", "F, m", size="medium", needed="List the names."
        ),
        _POINTS,
        Slot("up_to", "May differ by", "menu", size="medium", is_rare=True, options=_UP_TO),
    ),
    "choice": (ANSWER, _POINTS, _SHUFFLE),
    "select": (_POINTS, _SHUFFLE),
    "manual": (replace(_POINTS, usual="the rubric's total"),),
}  # fmt: skip
PART = (
    Slot("id", "Short name in results", "code", size="medium", needed="Name it.", is_rare=True),
    _number(
        "follow_through",
        "Credit after an earlier error",
        usual="100%",
        size="medium",
        is_rare=True,
    ),
    _number("space", "Room to work, in cm", size="medium", is_rare=True),
    _text("solution", "Remark after the solution", size="full", is_rare=True),
    _tick("optional", "Optional: only an exam that names this part asks it"),
    _tick("guessable", "Its answer needs no working, on purpose"),
)

OPTION = _text("", "Text", example="It speeds up.", size="large", needed="Write the option.")
OPTION_NAME = replace(INPUT_NAME, example="", content="")
TRUTH = _names("truth", "This option is", "menu", size="medium", default="")
RUBRIC = (
    replace(_POINTS, usual="", needed="Give its points."),
    _text(
        "for", "Earned for", example="Names the law.", size="large", needed="Say what earns them."
    ),
)

_FEEDBACK = _text("feedback", "What the student is told", size="full", is_last=True)
_SLIPS = (("", "none"), *((code, code.replace("-", " ")) for code in FAMILY_OF))
MISTAKE = (
    Slot("name", "Name of the mistake", example="weight for mass", size="large", needed="Name it."),
    _number("credit", "Credit", example="25%"),
    replace(_FEEDBACK, example="Divide by the mass, and not by the weight."),
    Slot(
        "slip",
        "Earns the exam's credit for this slip",
        "menu",
        size="large",
        is_rare=True,
        options=_SLIPS,
    ),
)
METHOD = (Slot("name", "Name of the method", example="by energy", size="large"), _FEEDBACK)
REPLACED = _names("name", "In place of", "menu", needed="Choose what changes.", is_name=True)
REPLACEMENT = _formula(
    "", "the student uses", example="a / 9.81", size="large", needed="Give the formula."
)

KEPT = {
    "solver": "solver modules",
    "series": "series of values",
    "errata": "errata of the source",
    "table": "a value from a table",
    "show": "further steps in the solution",
    "<<": "keys shared with another place",
}
"""Words for the keys that the forms leave to the YAML view, where the key itself will not do."""
