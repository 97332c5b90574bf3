"""What a screen reader says for a formula is enough to write it down again."""

import pickle
import re
from dataclasses import fields, is_dataclass
from decimal import Decimal
from itertools import product

import pytest

from generator.formulas import tree
from generator.formulas.typesetting import Binding, Typesetter
from generator.language.locale import Locale
from generator.quantities.units import parse_unit
from generator.templates.bank import Banks
from generator.text import maths
from generator.text.document import Display, Equation, LineBreak, Math, Words
from generator.text.latex import parse_latex
from generator.text.plain import plain_math
from generator.text.quantities import default_symbol, measurement_math, quantity_math, unit_math
from generator.text.spoken import spoken_inlines, spoken_math
from generator.text.spoken_units import spoken_unit
from generator.variants.draw import draw_variant
from generator.variants.solution import work_out
from generator.variants.statement import state

EN, DE, FR, ES = Locale(), Locale("de", ","), Locale("fr", ","), Locale("es", ",")
LOCALES = pytest.mark.parametrize("locale", [EN, DE, FR, ES], ids=lambda locale: locale.language)

LATEX = {
    r"\sqrt{2 g \Delta z}": "the square root of 2 g delta z, end root",
    r"\sqrt{2} g": "the square root of 2, g",
    r"\sqrt[3]{x}": "the cube root of x",
    r"\sqrt[n]{x+1}": "the root with index n, of x plus 1, end root",
    r"\frac{a}{b} + c": "a over b, plus c",
    r"\frac{a}{b + c}": "the fraction with numerator a, and denominator b plus c, end fraction",
    r"2\frac{1}{2}": "2, 1 over 2",
    r"x^2 + y^3": "x squared plus y cubed",
    r"x^{-1}": "x to the power minus 1",
    r"e^x y": "e to the power x, y",
    r"e^{x y}": "e with exponent x y, end exponent",
    r"c_p T": "c sub p capital T",
    r"c_{p T}": "c with subscript p capital T, end subscript",
    r"T_\mathrm{exp}^2": "capital T sub exp squared",
    r"(a - b)^2": "open bracket a minus b close bracket squared",
    r"|x|^2": "the absolute value of x, squared",
    r"|a - |b||": "the absolute value of a minus the absolute value of b, end absolute value",
    r"\left|a\right| - b": "the absolute value of a, minus b",
    r"p(a|b)": "p open bracket a vertical bar b close bracket",
    r"\dot m g": "m dot g",
    r"m \cdot g": "m times g",
    r"\vec a \cdot \vec b": "vector a dot product with vector b",
    r"\mathbf{a} \times \mathbf{b}": "bold a cross bold b",
    r"\overline{u v}": "the group u v, end group bar",
    r"y'' + x_1'": "y double prime plus x sub 1 prime",
    r"\int_0^L x \, dx": "the integral from 0 to capital L, of x d x",
    r"\sum_{i=1}^n x_i": "the sum from i equals 1 to n, of x sub i",
    r"\ln(x) + 1": "the natural log of x, plus 1",
    r"\ln(x + 1)": "the natural log of open bracket x plus 1 close bracket",
    r"\sin^2\theta": "sine squared of theta",
    r"\log_{10} x": "the log to base 10 of x",
    r"\arctan x": "arc tangent of x",
    r"\delta \Delta \omega \Omega": "small delta delta omega capital omega",
    r"\mathrm{Nu} \ne \nu": "capital N small u is not equal to nu",
    r"a \le b \quad b \approx c": "a is less than or equal to b; b is approximately c",
    r"\mathrm{Na}^+": "capital N small a superscript plus",
    r"\text{up 5\%}": "up 5 per cent",
    r"a \cup b": "a union b",
    r"\begin{pmatrix} a & b \\ c & d \end{pmatrix}": (
        "the matrix, row 1: a, next column, b; row 2: c, next column, d; end matrix"
    ),
    r"\begin{cases} 1 & x < 0 \\ 2 & \text{otherwise} \end{cases}": (
        "the cases, row 1: 1, next column, x is less than 0; row 2: 2, next column, otherwise; "
        "end cases"
    ),
}


@pytest.mark.parametrize(("latex", "words"), LATEX.items())
def test_maths_in_english(latex, words):
    assert spoken_math(parse_latex(latex), EN) == words


@pytest.mark.parametrize(
    ("locale", "words"),
    [
        (DE, "Wurzel aus groß T plus Rho Quadrat, Ende Wurzel"),
        (FR, "racine carrée de grand T plus rhô au carré, fin de racine"),
        (ES, "raíz cuadrada de T mayúscula más ro al cuadrado, fin de la raíz"),
    ],
)
def test_maths_in_other_languages(locale, words):
    assert spoken_math(parse_latex(r"\sqrt{T + \rho^2}"), locale) == words


@pytest.mark.parametrize(
    ("locale", "number", "unit", "words"),
    [
        (EN, "4.2", "kW/(m^2*K)", "4.2 kilowatts per square metre kelvin"),
        (EN, "1", "mW", "1 milliwatt"),
        (EN, "1.0", "MW", "1.0 megawatts"),
        (EN, "101", "ft^2", "101 square feet"),
        (EN, "-1", "degC", "minus 1 degree Celsius"),
        (EN, "30", "degree", "30 degrees"),
        (EN, "9.81", "m/s^2", "9.81 metres per second squared"),
        (EN, "5", "kN*m", "5 kilonewton metres"),
        (EN, "5", "1/s", "5 per second"),
        (EN, "2", "mm^4", "2 millimetres to the power 4"),
        (EN, "2", "MPa*m^0.5", "2 megapascal metres with exponent 1 over 2, end exponent"),
        (EN, "1.5e-7", "m^3", "1.5 times 10 to the power minus 7 cubic metres"),
        (EN, "900", "rpm", "900 revolutions per minute"),
        (EN, "3", "CHF/h", "3 Swiss francs per hour"),
        (EN, "3", "cP", "3 small c capital P"),
        (DE, "2.5", "kN/mm^2", "2,5 Kilonewton pro Quadratmillimeter"),
        (DE, "2", "h", "2 Stunden"),
        (FR, "1.5", "mm^2", "1,5 millimètre carré"),
        (FR, "2.5", "mm^2", "2,5 millimètres carrés"),
        (ES, "3", "mW/km", "3 milivatios por kilómetro"),
    ],
)
def test_a_unit_is_said_by_name(locale, number, unit, words):
    assert spoken_math(quantity_math(Decimal(number), parse_unit(unit), locale), locale) == words


@pytest.mark.parametrize(
    ("unit", "words"),
    [("kg", "kilograms"), ("m^2", "square metres"), ("m/s^2", "metres per second squared")],
)
def test_a_unit_on_its_own(unit, words):
    assert spoken_math(unit_math(parse_unit(unit)), EN) == words


def test_a_language_that_the_cldr_lacks_gets_the_symbol():
    assert spoken_unit(parse_unit("kg"), 2, Locale("zz")) == "kg"


def test_a_measurement():
    node = measurement_math(Decimal("4.41"), Decimal("0.18"), parse_unit("m"), EN)
    assert spoken_math(node, EN) == "open bracket 4.41 plus or minus 0.18 close bracket metres"


def test_words_stay_and_maths_does_not_run_into_them():
    x = Math(parse_latex("x_1"))
    inlines = (Words("Take "), x, Words(", or 2"), x, x, LineBreak(), Words("(5 %)."))
    assert spoken_inlines(inlines, EN) == "Take x sub 1, or 2 x sub 1 x sub 1 (5 %)."


def formulas(depth):
    """Every formula of a few operations, up to this depth."""
    if not depth:
        return [tree.Name("a"), tree.Number(Decimal(2))]
    inner = formulas(depth - 1)
    return [
        *formulas(0),
        *(tree.Operation(sign, (one,)) for sign in ("neg", "sqrt", "abs", "ln") for one in inner),
        *(tree.Operation(sign, two) for sign in "-*/^" for two in product(inner, inner)),
    ]


@LOCALES
def test_formulas_that_print_differently_sound_different_even_without_pauses(locale):
    typesetter = Typesetter(lambda name: (default_symbol(name), Binding.ATOM), locale, False)
    printed = {}
    for node in map(typesetter.typeset, formulas(2)):
        printed.setdefault(spoken_math(node, locale).replace(",", ""), set()).add(plain_math(node))
    assert len(printed) > 2000
    assert [each for each in printed.values() if len(each) > 1] == []


def maths_in(part):
    if isinstance(part, Math | Display):
        yield part.node
    elif isinstance(part, Equation):
        yield from (part.left, *part.sides)
    elif isinstance(part, tuple) or is_dataclass(part):
        members = part if isinstance(part, tuple) else [getattr(part, f.name) for f in fields(part)]
        for member in members:
            yield from maths_in(member)


@pytest.fixture(scope="module")
def all_maths():
    """With that of every third question, since compiling the whole bank is slow."""
    banks = Banks.including()
    variants = [
        draw_variant(banks.load(question), "spoken") for question in list(banks.paths())[::3]
    ]
    signs = maths.RELATIONS | maths.BINARY_OPERATORS
    return [
        *maths_in(tuple((state(variant), work_out(variant)) for variant in variants)),
        *map(parse_latex, LATEX),
        *(maths.Token(sign, "operator") for sign in signs),
        *(maths.Accent(default_symbol("x"), accent) for accent in maths.ACCENTS),
    ]


@LOCALES
def test_no_symbol_is_left_unspoken(all_maths, locale):
    said = [spoken_math(node, locale) for node in all_maths]
    assert len(said) > 1000
    assert [
        words for words in said if not re.fullmatch(r"[-A-Za-zÀ-ÖØ-öø-ÿ0-9 ,;:.’]+", words)
    ] == []


def test_maths_that_has_been_spoken_still_passes_between_processes() -> None:
    half = maths.Fraction(maths.Token("1", "number"), maths.Token("2", "number"))
    spoken_math(half, Locale())

    assert spoken_math(pickle.loads(pickle.dumps(half)), Locale()) == "1 over 2"
