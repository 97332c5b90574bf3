"""Letters, signs, numbers and names, as a screen reader should say them."""

import re
import unicodedata
from functools import lru_cache
from typing import Literal

from generator.language.locale import Locale
from generator.language.notes import Note
from generator.text.maths import Role

Kind = Literal[
    "number", "simple", "vector", "suffix", "operator", "function", "words", "compound", "phrase"
]
"""What a piece is to its neighbours. A phrase needs a pause after it, lest more seem part of it."""
Speech = tuple[str, Kind]

_GREEK = {
    "α": Note("speech.alpha"), "β": Note("speech.beta"), "γ": Note("speech.gamma"),
    "δ": Note("speech.delta"), "ε": Note("speech.epsilon"), "ζ": Note("speech.zeta"),
    "η": Note("speech.eta"), "θ": Note("speech.theta"), "ι": Note("speech.iota"),
    "κ": Note("speech.kappa"), "λ": Note("speech.lambda"), "μ": Note("speech.mu"),
    "ν": Note("speech.nu"), "ξ": Note("speech.xi"), "ο": Note("speech.omicron"),
    "π": Note("speech.pi"), "ρ": Note("speech.rho"), "σ": Note("speech.sigma"),
    "τ": Note("speech.tau"), "υ": Note("speech.upsilon"), "φ": Note("speech.phi"),
    "χ": Note("speech.chi"), "ψ": Note("speech.psi"), "ω": Note("speech.omega"),
}  # fmt: skip
_SIGNS: dict[Kind, dict[str, Note]] = {
    "simple": {
        "ℓ": Note("speech.script-l"), "∞": Note("speech.infinity"), "∂": Note("speech.partial"),
        "ℏ": Note("speech.h-bar"), "…⋯⋮⋱": Note("speech.ellipsis"), "–—": Note("speech.dash"),
    },
    "vector": {
        "∇": Note("speech.nabla"),
    },
    "suffix": {
        "′'": Note("speech.prime"), "″": Note("speech.double-prime"),
        "‴": Note("speech.triple-prime"), "°": Note("speech.degrees"), "%": Note("speech.percent"),
        "!": Note("speech.factorial"), "∗": Note("speech.star"),
    },
    "operator": {
        "+": Note("speech.plus"), "−-": Note("speech.minus"), "±": Note("speech.plus-or-minus"),
        "∓": Note("speech.minus-or-plus"), "×·": Note("speech.times"),
        "/÷∕": Note("speech.divided-by"), "=": Note("speech.equals"), "≠": Note("speech.not-equal"),
        "<": Note("speech.less"), ">": Note("speech.greater"), "≤⩽": Note("speech.at-most"),
        "≥⩾": Note("speech.at-least"), "≪": Note("speech.much-less"),
        "≫": Note("speech.much-greater"), "≈≃≅": Note("speech.approximately"),
        "∼": Note("speech.of-the-order"), "≡": Note("speech.identical"),
        "∝": Note("speech.proportional"), "∈": Note("speech.member"), "∥": Note("speech.parallel"),
        "⊥⟂": Note("speech.perpendicular"), "→⟶": Note("speech.right-arrow"),
        "←⟵": Note("speech.left-arrow"), "↔": Note("speech.two-way-arrow"),
        "⇌": Note("speech.equilibrium"), "⇒⟹": Note("speech.implies"),
        "⇐⟸": Note("speech.follows-from"), "⇔⟺": Note("speech.equivalent"),
        ",": Note("speech.comma"), ";": Note("speech.semicolon"), ":": Note("speech.colon"),
        ".": Note("speech.point"), "(": Note("speech.open-bracket"),
        "[": Note("speech.open-square"), "{": Note("speech.open-brace"),
        "⟨": Note("speech.open-angle"), "|∣": Note("speech.vertical-bar"),
        "‖": Note("speech.double-bar"), "⌊": Note("speech.open-floor"),
        "⌈": Note("speech.open-ceiling"),
    },
    "compound": {
        ")": Note("speech.close-bracket"), "]": Note("speech.close-square"),
        "}": Note("speech.close-brace"), "⟩": Note("speech.close-angle"),
        "⌋": Note("speech.close-floor"), "⌉": Note("speech.close-ceiling"),
    },
    "function": {
        "∫": Note("speech.integral"), "∬": Note("speech.double-integral"),
        "∭": Note("speech.triple-integral"), "∮": Note("speech.closed-integral"),
        "∑": Note("speech.sum"), "∏": Note("speech.product"), "∠": Note("speech.angle"),
    },
}  # fmt: skip
"""Each key holds all the signs that are said alike."""
_FUNCTIONS = {
    "sin": Note("speech.sin"), "cos": Note("speech.cos"), "tan": Note("speech.tan"),
    "cot": Note("speech.cot"), "sec": Note("speech.sec"), "csc": Note("speech.csc"),
    "sinh": Note("speech.sinh"), "cosh": Note("speech.cosh"), "tanh": Note("speech.tanh"),
    "coth": Note("speech.coth"), "sech": Note("speech.sech"), "csch": Note("speech.csch"),
    "exp": Note("speech.exp"), "ln": Note("speech.ln"), "log": Note("speech.log"),
    "lg": Note("speech.lg"), "erf": Note("speech.erf"), "erfc": Note("speech.erfc"),
    "lim": Note("speech.lim"), "det": Note("speech.det"), "round": Note("speech.round"),
    "mean": Note("speech.mean"), "stdev": Note("speech.stdev"), "count": Note("speech.count"),
    "slope": Note("speech.slope"), "intercept": Note("speech.intercept"),
}  # fmt: skip
_BY_SIGN = {
    sign: (note, kind)
    for kind, notes in _SIGNS.items()
    for signs, note in notes.items()
    for sign in signs
}
_RUNS = re.compile(r"[A-Za-zÀ-ÖØ-öø-ž]+|\d+(?:[.,]\d+)*|\S")
_BEYOND_PROSE = re.compile(r"[%<=>+°±×·µΑ-ϵ′-‴℀-⯿]")
_LONGEST_SPELT = 3
"""Re is spelt out, but Steam is a word."""


@lru_cache(maxsize=4096)
def spoken_symbol(text: str, role: Role, locale: Locale) -> Speech:
    if role == "function" and text.isalpha():
        return _function(text, locale), "function"
    if text in _BY_SIGN:
        note, kind = _BY_SIGN[text]
        return locale.word(note), kind
    if role == "text":
        prose = _BEYOND_PROSE.sub(lambda sign: f" {spelt(sign[0], locale)} ", text)
        return " ".join(prose.split()), "words"
    if role == "function":
        return spelt(text, locale), "function"
    if role == "number":
        return spelt(text, locale), "compound"
    return spelt(text, locale), "operator" if role == "operator" else "simple"


def spelt(symbol: str, locale: Locale) -> str:
    """So that its case can be heard: Nu is not ν, and mW is not MW."""
    return " ".join(_run(run, locale) for run in _RUNS.findall(symbol))


def _run(run: str, locale: Locale) -> str:
    if run in _BY_SIGN:
        return locale.word(_BY_SIGN[run][0])
    if len(run) == 1:
        return _character(run, locale)
    if run.isupper():
        return locale.say("speech.capital", letter=run)
    if run == run.lower() or (run.istitle() and len(run) > _LONGEST_SPELT):
        return run
    return " ".join(
        _character(letter, locale) if letter.isupper() else _small(letter, locale) for letter in run
    )


def _character(character: str, locale: Locale) -> str:
    usual = unicodedata.normalize("NFKC", character)  # ϕ is φ, and the sign for micro is μ.
    if greek := _GREEK.get(usual.lower()):
        letter = locale.word(greek)
        if usual in "Δδ":  # The capital is by far the commoner, so it has the short name.
            return letter if usual == "Δ" else _small(letter, locale)
    elif usual == character and character.isalnum():
        letter = character
    else:
        return unicodedata.name(character, "").lower().replace("-", " ")
    return locale.say("speech.capital", letter=letter) if usual.isupper() else letter


def _small(letter: str, locale: Locale) -> str:
    return locale.say("speech.small", letter=letter)


def _function(name: str, locale: Locale) -> str:
    if name in _FUNCTIONS:
        return locale.word(_FUNCTIONS[name])
    if inverted := _FUNCTIONS.get(name.removeprefix("arc")):
        return locale.say("speech.arc", function=inverted)
    return spelt(name, locale)
