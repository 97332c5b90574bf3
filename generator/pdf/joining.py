"""Several finished PDFs as one file to print."""

from collections.abc import Sequence
from pathlib import Path

from generator.parallel import Progress


def join_pdfs(pdfs: Sequence[Path], path: Path, progress: Progress) -> None:
    """Each starts on a sheet of its own, when they are printed on both sides."""
    from pypdf import PdfReader, PdfWriter

    joined = PdfWriter()
    for done, pdf in enumerate(pdfs, start=1):
        for page in PdfReader(pdf).pages:
            joined.add_page(page)
        if len(joined.pages) % 2:
            joined.add_blank_page()
        progress("Joining the files", done, len(pdfs))
    path.parent.mkdir(exist_ok=True)
    joined.write(path)
