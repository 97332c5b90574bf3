"""What `scan` leaves of a handwritten class, made directly: for tests of all that comes after."""

from PIL import Image, ImageDraw

from generator.built.record import open_built
from grader.answers.machine_reading import HANDWRITTEN, MachineReading
from grader.answers.reading_cells import reading_cells
from grader.answers.script_pages import Area, ScriptPage, write_script_pages
from grader.scans.collation import AnswerRow
from grader.scans.edits import KeptRow, ScanEdits

PAGE = (413, 585)
NAME = Area(0.1, 0.02, 0.6, 0.06)
PER_PAGE = 3


def write_read_class(built_folder, path, readings):
    """`readings` are by student and label: a certain reading's text, or a `MachineReading`.

    Each page has three boxes, a black bar for the name, and a black blot in each box.
    """
    built, folder = open_built(built_folder), path.with_name(f"{path.stem}-scans")
    folder.mkdir(exist_ok=True)
    rows, scripts = [], {}
    for count, (student, own) in enumerate(readings.items()):
        labels, scripts[student] = list(built.labels[student]), []
        for number, start in enumerate(range(0, len(labels), PER_PAGE), start=1):
            name = f"p{count:06x}{number:06x}"
            page = _page(folder, name, student, number, labels[start : start + PER_PAGE])
            scripts[student].append(page)
            for label in page.boxes:
                read = own.get(label)
                read = MachineReading(read, is_certain=True) if isinstance(read, str) else read
                cells = (HANDWRITTEN if read else "", f"{folder.name}/{name}-{label}.png")
                rows.append(AnswerRow(student, student, label, "", *cells, *reading_cells(read)))
    write_script_pages(folder, scripts)
    ScanEdits(built).write_rows(path, list(map(KeptRow, rows)))
    return path


def _page(folder, name, paper, number, labels):
    tops = {label: 0.1 + 0.28 * place for place, label in enumerate(labels)}
    boxes = {label: Area(0.5, top + 0.2, 0.9, top + 0.25) for label, top in tops.items()}
    working = {label: Area(0.05, top, 0.95, top + 0.26) for label, top in tops.items()}
    picture = Image.new("L", PAGE, 255)
    picture.paste(0, NAME.in_pixels(PAGE))
    ImageDraw.Draw(picture).text((40, 560), name)
    for label, box in boxes.items():
        picture.paste(0, box._replace(right=0.6).in_pixels(PAGE))
        picture.crop(box.in_pixels(PAGE)).save(folder / f"{name}-{label}.png")
    picture.save(folder / f"{name}-page.jpg")
    return ScriptPage(f"{name}-page.jpg", paper, number, (1,), boxes, working, (NAME,))
