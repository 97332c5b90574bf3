"""What a figure says to someone who cannot see it."""

from generator.language.locale import Locale
from generator.text.document import Figure
from generator.text.plots import PlotFigure
from generator.text.spoken import spoken_inlines


def description(figure: Figure, locale: Locale) -> str:
    """Its alt text, and then its labels, since a given may stand nowhere else."""
    if isinstance(figure, PlotFigure):  # Its alt text has its axes and values already.
        return figure.alt
    labels = "; ".join(dict.fromkeys(spoken_inlines(label, locale) for label in figure.labels))
    return f"{figure.alt} {locale.say('paper.labels', labels=labels)}" if labels else figure.alt
