"""A plain drawing is read without pypdf, and must come out as pypdf reads it."""

import io

import pytest
from reportlab.lib import colors
from reportlab.pdfgen.canvas import Canvas

from generator.pdf.engine.forms import drawing_as_box, pages_as_boxes

PAINTS = {
    "plain": lambda canvas: canvas.setFillColor(colors.red),
    "transparent": lambda canvas: canvas.setFillAlpha(0.5),
    "gradient": lambda canvas: canvas.linearGradient(0, 0, 9, 9, (colors.red, colors.blue)),
}


@pytest.mark.parametrize("size", [(330, 112.5), (0.75, 12345.678)])
@pytest.mark.parametrize("paint", PAINTS)
def test_a_drawing_is_what_pypdf_makes_of_it(paint, size):
    pdf = io.BytesIO()
    canvas = Canvas(pdf, pagesize=size, invariant=1, pageCompression=0)
    PAINTS[paint](canvas)
    canvas.circle(20, 20, 10, fill=1)
    canvas.save()
    # A form's name is the digest of all its bytes.
    assert drawing_as_box(pdf.getvalue()) == pages_as_boxes(pdf.getvalue(), drop_fonts=True)[0]
