"""The elements of a QTI 1.2 item, arranged as Canvas's own export has them."""

from collections.abc import Iterable, Sequence

from generator.exports.writing.markup import Markup, as_text, escaped, own_tag, tag

RESPONSE = "response1"
SOLUTION = "general_fb"
"""Canvas shows the feedback of this name whatever the answer."""

_BEFORE_TEXT, _AFTER_TEXT = '<material><mattext texttype="text/plain">', "</mattext></material>"


def fields(**entries: str) -> Markup:
    pairs = (
        tag("qtimetadatafield", tag("fieldlabel", label), tag("fieldentry", entry))
        for label, entry in entries.items()
    )
    return tag("qtimetadata", *pairs)


def html_material(html: str) -> Markup:
    return own_tag(
        "material", own_tag("mattext", as_text(f"<div>{html}</div>"), texttype="text/html")
    )


def text_material(text: str) -> Markup:
    return Markup(f"{_BEFORE_TEXT}{escaped(text)}{_AFTER_TEXT}")


def typed_response(**kind: str) -> Markup:
    box = tag("render_fib", tag("response_label", ident="answer1"), **kind)
    return tag("response_str", box, ident=RESPONSE, rcardinality="Single")


def labels(materials: Iterable[str], first: int = 1) -> Markup:
    """Of markup, numbered. An item has hundreds, for which `tag` would be slow."""
    numbered = enumerate(materials, first)
    each = [f'<response_label ident="{n}">{m}</response_label>' for n, m in numbered]
    return own_tag("render_choice", Markup("".join(each)))


def text_labels(texts: Sequence[str], first: int) -> Markup:
    together = "".join(texts)
    safe = texts if escaped(together) == together else map(escaped, texts)  # Most are numbers.
    return labels([f"{_BEFORE_TEXT}{text}{_AFTER_TEXT}" for text in safe], first)


def condition(test: Markup, *effects: Markup, is_last: bool = False) -> Markup:
    carry_on = {"continue": "No" if is_last else "Yes"}
    return tag("respcondition", tag("conditionvar", test), *effects, **carry_on)


def equals(value: str, response: str = RESPONSE) -> Markup:
    return tag("varequal", value, respident=response)


def score(percent: str, action: str = "Set") -> Markup:
    return tag("setvar", percent, action=action, varname="SCORE")


def showing(feedback_id: str) -> Markup:
    return tag("displayfeedback", feedbacktype="Response", linkrefid=feedback_id)


def feedback(feedback_id: str, html: str) -> Markup:
    return own_tag("itemfeedback", own_tag("flow_mat", html_material(html)), ident=feedback_id)


def processing(*conditions: Markup) -> Markup:
    variable = tag("decvar", maxvalue="100", minvalue="0", varname="SCORE", vartype="Decimal")
    return tag("resprocessing", tag("outcomes", variable), *conditions)
