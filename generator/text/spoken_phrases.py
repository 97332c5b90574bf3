"""The words for the structure of maths, looked up once for a locale."""

from collections.abc import Callable

from generator.language.locale import Locale

_A, _B, _C = "\1", "\2", "\3"
"""They hold the places of a phrase's values."""


def _pattern(phrase: str) -> Callable[..., str]:
    """A function that puts values in a phrase's places, far faster than looking it up again."""
    places = {"{": "{{", "}": "}}", _A: "{0}", _B: "{1}", _C: "{2}"}
    return phrase.translate(str.maketrans(places)).format


class Phrases:
    def __init__(self, locale: Locale) -> None:
        say = locale.say
        self.of, self.times = say("speech.of"), say("speech.times")
        self.minus, self.empty = say("speech.minus"), say("speech.empty")
        self.next_column = f", {say('speech.next-column')}, "
        self.after_vector = {"×": say("speech.cross-product"), "·": say("speech.dot-product")}
        self.bold = _pattern(say("speech.bold", symbol=_A))
        self.group = _pattern(say("speech.group", body=_A))
        self.fraction = _pattern(say("speech.fraction", above=_A, below=_B))
        self.long_fraction = _pattern(say("speech.long-fraction", above=_A, below=_B))
        self.root = _pattern(say("speech.root", body=_A, index=_B))
        self.named_roots = {
            "2": _pattern(say("speech.square-root", body=_A)),
            "3": _pattern(say("speech.cube-root", body=_A)),
        }
        self.long_root = _pattern(say("speech.long-root", root=_A))
        self.sub = _pattern(say("speech.sub", base=_A, sub=_B))
        self.long_sub = _pattern(say("speech.long-sub", base=_A, sub=_B))
        self.log_base = _pattern(say("speech.log-base", base=_A))
        self.power = _pattern(say("speech.power", base=_A, power=_B))
        self.named_powers = {
            "2": _pattern(say("speech.squared", base=_A)),
            "3": _pattern(say("speech.cubed", base=_A)),
        }
        self.long_power = _pattern(say("speech.long-power", base=_A, power=_B))
        self.superscript = _pattern(say("speech.superscript", base=_A, sign=_B))
        self.from_to = _pattern(say("speech.from-to", sign=_A, low=_B, high=_C))
        self.over_range = _pattern(say("speech.over-range", sign=_A, low=_B))
        self.absolute = _pattern(say("speech.absolute", body=_A))
        self.fences = {
            "||": _pattern(say("speech.long-absolute", body=_A)),
            "‖‖": _pattern(say("speech.norm", body=_A)),
            "⌊⌋": _pattern(say("speech.floor", body=_A)),
            "⌈⌉": _pattern(say("speech.ceiling", body=_A)),
        }
        self.accents = {
            "˙": _pattern(say("speech.dot", base=_A)),
            "¨": _pattern(say("speech.double-dot", base=_A)),
            "¯": _pattern(say("speech.bar", base=_A)),
            "ˆ": _pattern(say("speech.hat", base=_A)),
            "˜": _pattern(say("speech.tilde", base=_A)),
            "→": _pattern(say("speech.vector", base=_A)),
        }
        self.row = _pattern(say("speech.row", number=_A, cells=_B))
        self.array = _pattern(say("speech.array", rows=_A))
        self.fenced_arrays = {
            **dict.fromkeys(("()", "[]"), _pattern(say("speech.matrix", rows=_A))),
            "||": _pattern(say("speech.determinant", rows=_A)),
            "{": _pattern(say("speech.cases", rows=_A)),
        }
