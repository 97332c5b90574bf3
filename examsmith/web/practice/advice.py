"""How to avoid each kind of slip."""

from generator.language.notes import Note
from generator.questions.slip_codes import SlipCode

ADVICE: dict[SlipCode, Note] = {
    "diameter-for-radius": Note("progress.avoid-diameter-for-radius"),
    "radius-for-diameter": Note("progress.avoid-radius-for-diameter"),
    "unit-not-converted": Note("progress.avoid-unit-not-converted"),
    "unit-wrong-way": Note("progress.avoid-unit-wrong-way"),
    "power-of-ten": Note("progress.avoid-power-of-ten"),
    "celsius-for-kelvin": Note("progress.avoid-celsius-for-kelvin"),
    "offset-on-difference": Note("progress.avoid-offset-on-difference"),
    "gauge-for-absolute": Note("progress.avoid-gauge-for-absolute"),
    "absolute-for-gauge": Note("progress.avoid-absolute-for-gauge"),
    "factor-dropped": Note("progress.avoid-factor-dropped"),
    "term-dropped": Note("progress.avoid-term-dropped"),
    "power-dropped": Note("progress.avoid-power-dropped"),
    "root-dropped": Note("progress.avoid-root-dropped"),
    "sign": Note("progress.avoid-sign"),
    "ratio-inverted": Note("progress.avoid-ratio-inverted"),
    "inputs-swapped": Note("progress.avoid-inputs-swapped"),
    "other-logarithm": Note("progress.avoid-other-logarithm"),
    "angle-mode": Note("progress.avoid-angle-mode"),
    "sine-for-cosine": Note("progress.avoid-sine-for-cosine"),
    "wrong-quadrant": Note("progress.avoid-wrong-quadrant"),
}
