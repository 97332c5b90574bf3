"""Bringing questions and other files into a course. None ever replaces another."""

from collections.abc import Collection
from pathlib import Path

from generator.errors import InputError
from generator.files.yaml_source import decode_text
from generator.numbering import numbered_paths
from generator.questions.files import TemplateFiles, is_found_by_name
from generator.templates.bank import built_in_bank


def bring_file(wanted: Path, content: bytes) -> Path:
    """Where it now is: at `wanted`, unless another file has that name."""
    wanted.parent.mkdir(parents=True, exist_ok=True)
    taken = {path.name.casefold() for path in wanted.parent.iterdir()}
    for path in numbered_paths(wanted):
        if path.name.casefold() not in taken:
            path.write_bytes(content)
        if path.is_file() and path.read_bytes() == content:
            break
    return path


def bring_question(files: TemplateFiles, bank: Path, reserved: Collection[str] = ()) -> str:
    """Returns its id in that bank, which is none of the `reserved`."""
    text = decode_text(files.contents[files.main])
    for name, content in files.contents.items():
        if is_found_by_name(name):
            _bring_shared(bank, name, content)
        elif name != files.main:
            text = text.replace(name, bring_file(bank / name, content).relative_to(bank).as_posix())
    name = f"{files.id}-own" if files.id in reserved else files.id
    return bring_file(bank / f"{name}.yaml", text.encode()).stem


def _bring_shared(bank: Path, name: str, content: bytes) -> None:
    own, ours = bank / name, built_in_bank() / name
    if own.is_file() and own.read_bytes() != content:
        raise InputError(
            f"The question needs '{name}', and the course has another file of that name. Remove "
            "that on the course's Files tab, or use another course."
        )
    if not (ours.is_file() and ours.read_bytes() == content):
        bring_file(own, content)
