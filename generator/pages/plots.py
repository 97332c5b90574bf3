"""Matplotlib plots as images that sit inside a page."""

import base64
import io
import warnings
from collections.abc import Callable

import matplotlib
from markupsafe import Markup
from matplotlib.axes import Axes
from matplotlib.figure import Figure

ACCENT = "#1a3d6b"
LIGHT = "#9db7d9"
ALERT = "#a4262c"
GREY = "#5b6470"


def plot_image(
    draw: Callable[[Axes], None], alt: str, *, width: float = 4.6, height: float = 2.4
) -> Markup:
    """An <img> of what `draw` puts on the axes, as SVG. The size is in inches."""
    style = matplotlib.rc_context(
        {
            "font.size": 9,
            "text.parse_math": False,  # Labels may be users' text.
            "axes.spines.top": False,
            "axes.spines.right": False,
            "axes.edgecolor": GREY,
            "svg.fonttype": "none",  # The browser sets the text, so any script works.
            "svg.hashsalt": "examsmith",  # The same plot gives the same bytes.
        }
    )
    svg = io.BytesIO()
    with style, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure((width, height), layout="tight")
        draw(figure.add_subplot())
        figure.savefig(svg, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Type")))
    return Markup('<img class="plot" alt="{}" src="data:image/svg+xml;base64,{}">').format(
        alt, base64.b64encode(svg.getvalue()).decode()
    )
