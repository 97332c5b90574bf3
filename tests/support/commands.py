"""Running the command line as a user does."""

from dataclasses import dataclass

from examsmith.cli import run


@dataclass(frozen=True)
class Outcome:
    status: int
    out: str
    err: str


def run_command(capsys, *arguments):
    capsys.readouterr()
    try:
        run([str(argument) for argument in arguments])
        status = 0
    except SystemExit as stop:
        status = stop.code or 0
    return Outcome(status, *capsys.readouterr())
