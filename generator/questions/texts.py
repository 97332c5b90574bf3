"""An author's text with `{{ values }}` and `{% if %}` in it. It cannot run code."""

import math
import re
from collections.abc import Iterable, Mapping
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any

from generator.errors import InputError, Place, suggestion
from generator.frozen import frozen
from generator.text.maths import FIRST_SLOT, SLOT_CHARACTERS

if TYPE_CHECKING:
    import jinja2

ASPECTS = ("value", "unit", "symbol", "si")
"""What may follow a name and a dot."""

TABLE = "table"
"""The function that prints series side by side."""

_FUNCTIONS = {name: getattr(math, name) for name in ("sin", "cos", "tan", "atan2", "sqrt")}
_GLOBALS = _FUNCTIONS | {"pi": math.pi, "min": min, "max": max, "abs": abs}
_ALLOWED = frozenset(
    {"Output", "TemplateData", "Name", "Const", "Getattr", "If", "CondExpr", "Compare", "Operand"}
    | {"And", "Or", "Not", "Add", "Sub", "Mul", "Div", "Pow", "Neg", "Pos", "Call", "Assign"}
    | {"Getitem"}
)
_PLAIN_TAG = re.compile(
    r"(?<!\{)\{\{ *(?!(?i:true|false|none|not)\b)([A-Za-z]\w*)"
    r"(?:\.(?:" + "|".join(ASPECTS) + r"))? *\}\}",
    re.ASCII,
)
"""`{{ name }}` or `{{ name.aspect }}`, where the name is no word of Jinja's own."""
_TAG = re.compile(r"\{[{%][^{}]*\}")
_JINJAS_OWN = frozenset({"true", "false", "none", "self"})


@frozen(eq=False)
class Text:
    source: str
    place: Place
    names: tuple[str, ...] = ()
    """The inputs, series, steps and tables that it mentions."""
    is_xml: bool = False

    @cached_property
    def _template(self) -> "jinja2.Template | None":
        return _sandbox(self.is_xml).from_string(self.source) if _has_tags(self.source) else None

    def place_of(self, name: str) -> Place:
        """The line on which a name is first printed, or else the text's first."""
        tag = re.search(rf"\{{\{{-?\s*{name}\b(?!\.symbol|\.unit)", self.source)
        return self.place_at(tag.start() if tag else 0)

    def place_at(self, index: int) -> Place:
        return Place(self.place.file, (self.place.line or 1) + self.source.count("\n", 0, index))

    def render(self, values: Mapping[str, object], variant: object = "these numbers") -> str:
        """`variant` is what an error calls the values."""
        if self._template is None:
            return self.source
        from jinja2 import TemplateError

        try:
            return self._template.render(values)
        except ArithmeticError as error:
            raise InputError(
                f"Cannot fill in this text for {variant} ({error}). Correct its arithmetic, or "
                "narrow the ranges to keep such numbers out.",
                self.place,
            ) from None
        except (TemplateError, TypeError, ValueError) as error:
            reason = "arithmetic needs plain numbers" if "_Printable" in str(error) else error
            raise InputError(
                f"Cannot fill in this text ({reason}). To print something calculated, make it an "
                "input with a formula; in a figure, calculate with plain numbers such as D.si.",
                self.place,
            ) from None


def compile_text(source: str, place: Place, known: Iterable[str], *, is_xml: bool = False) -> Text:
    if re.search(f"[{SLOT_CHARACTERS}]", source):
        raise InputError(
            "This text has a character from a symbol font, as pasting from a word processor "
            "leaves. Retype it, with $…$ for Greek letters.",
            place,
        )
    if not _has_tags(source):
        return Text(source, place, (), is_xml)
    known, plain = list(known), _PLAIN_TAG.findall(source)
    # Most texts only name values. Those need no parsing, and Jinja is slow to import.
    if set(plain).issubset(known) and not re.search(r"\{[{%#]", _PLAIN_TAG.sub("", source)):
        return Text(source, place, tuple(dict.fromkeys(plain)), is_xml)
    from jinja2 import TemplateSyntaxError, nodes

    def refusal(message: str, line: int) -> InputError:
        return InputError(message, Place(place.file, (place.line or 1) + line - 1))

    try:
        parsed = _sandbox(is_xml).parse(source)
        found = list(parsed.find_all(nodes.Node))
    except (TemplateSyntaxError, RecursionError) as error:
        if "'endif'" in str(error) and "end of template" in str(error):
            line = source.count("\n", 0, source.rfind("{%")) + 1
            raise refusal("An {% if %} is never closed. Add {% endif %}.", line) from None
        raise refusal(
            f"Cannot read a {{{{ … }}}} or {{% … %}} here: {error}. Write {{{{ name }}}}, and in "
            "maths put a space between a LaTeX brace and the next brace.",
            getattr(error, "lineno", 1),
        ) from None
    local = {node.name for node in found if isinstance(node, nodes.Name) and node.ctx == "store"}
    called = {id(node.node) for node in found if isinstance(node, nodes.Call)}
    names: dict[str, None] = {}
    for node in found:
        line = node.lineno or 1
        if type(node).__name__ not in _ALLOWED:
            raise refusal(
                "Text allows only {{ name }}, {% if %} and {% set %}. An input is printed as it "
                "was drawn, so set its digits with 'step'.",
                line,
            )
        if isinstance(node, nodes.Getattr) and node.attr not in ASPECTS:
            raise refusal(f"'.{node.attr}' is not allowed. {suggestion(node.attr, ASPECTS)}", line)
        if isinstance(node, nodes.Getitem) and type(getattr(node.arg, "value", "")) is not int:
            raise refusal("Square brackets pick one value of a series, as in {{ c[1] }}.", line)
        if isinstance(node, nodes.Name) and node.name in known:
            names[node.name] = None
        elif isinstance(node, nodes.Name) and node.name not in {*local, "pi"}:
            if node.name in (*_GLOBALS, TABLE) and id(node) in called:
                continue
            advice = suggestion(node.name, known)
            raise refusal(f"The name '{node.name}' is not defined. {advice}", line)
    return Text(source, place, tuple(names), is_xml)


def require_reachable_names(source: str, place: Place, known: Iterable[str]) -> None:
    """For these names Jinja would print a thing of its own, such as "None", and not the value."""
    for name in sorted(_JINJAS_OWN.intersection(known)):
        for tag in _TAG.finditer(source):
            if name in re.findall(r"""'[^']*'|"[^"]*"|\w+""", tag[0]):
                raise InputError(
                    f"A text cannot use the name '{name}'. Choose another; 'symbol' sets how it "
                    "is printed.",
                    Text(source, place).place_at(tag.start()),
                )


def wordings(source: str) -> list[str]:
    """Readings of a text that together take every branch, with a slot in place of each value.

    There are none if its tags cannot be read, which `compile_text` reports.
    """
    if not _has_tags(source):
        return [source]
    from jinja2 import TemplateSyntaxError, nodes

    def joined(body: Iterable[nodes.Node]) -> list[str]:
        pieces = [readings(node) for node in body]
        count = max(map(len, pieces), default=1)
        return ["".join(piece[min(n, len(piece) - 1)] for piece in pieces) for n in range(count)]

    def readings(node: nodes.Node) -> list[str]:
        match node:
            case nodes.Output():
                return joined(node.nodes)
            case nodes.If():
                branches = (node.body, *(other.body for other in node.elif_), node.else_)
                return [reading for branch in branches for reading in joined(branch)]
            case nodes.CondExpr():
                return [*readings(node.expr1), *(readings(node.expr2) if node.expr2 else [""])]
            case nodes.TemplateData():
                return [node.data]
            case nodes.Const():
                return [str(node.value)]
        return [chr(FIRST_SLOT) if isinstance(node, nodes.Expr) else ""]

    try:
        return joined(_sandbox(False).parse(source).body)
    except (TemplateSyntaxError, RecursionError):
        return []


def _has_tags(source: str) -> bool:
    return "{{" in source or "{%" in source


@cache
def _sandbox(is_xml: bool) -> "jinja2.Environment":
    from jinja2 import StrictUndefined
    from jinja2.sandbox import SandboxedEnvironment

    class Sandbox(SandboxedEnvironment):
        intercepted_binops = frozenset({"+", "*", "**"})

        def call_binop(self, context: Any, operator: str, left: Any, right: Any) -> Any:
            # Floats only: whole numbers and strings could grow without limit.
            if not isinstance(left, int | float) or not isinstance(right, int | float):
                raise TypeError("arithmetic needs plain numbers")
            return self.binop_table[operator](float(left), float(right))

    sandbox = Sandbox(
        undefined=StrictUndefined,
        autoescape=is_xml,
        comment_start_string="{##",
        comment_end_string="##}",
        finalize=lambda value: f"{value:.6g}" if isinstance(value, float) else value,
    )
    sandbox.globals = dict(_GLOBALS)
    return sandbox
