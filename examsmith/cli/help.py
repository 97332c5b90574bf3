"""How `--help` is laid out: plain text, with none of Python's types.

Typer can group commands only through Rich, which is slow to load and draws boxes. Typer's classes
for contexts and formatters have moved between its releases, so they are `Any` here.
"""

from itertools import groupby
from typing import Any

from typer.core import TyperCommand, TyperGroup


class CommandsByStage(TyperGroup):
    """Lists the commands in the order that they were added, each under its `rich_help_panel`."""

    def format_options(self, ctx: Any, formatter: Any) -> None:
        commands: list[Any] = list(self.commands.values())
        width = max(map(len, self.commands))
        for stage, members in groupby(commands, lambda command: command.rich_help_panel):
            with formatter.section(stage):
                formatter.write_dl([(c.name.ljust(width), c.help.split("\n")[0]) for c in members])
        _write_parameters(self.get_params(ctx), ctx, formatter)


class PlainCommand(TyperCommand):
    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        """All that must be typed. An argument's `metavar` has its own brackets and dots."""
        needed = (p for p in self.params if _is_argument(p) or p.required)
        has_options = any(not _is_argument(p) and not p.required for p in self.params)
        return [*(_as_typed(p, ctx) for p in needed), *["[OPTIONS]"] * has_options]

    def format_options(self, ctx: Any, formatter: Any) -> None:
        _write_parameters(self.get_params(ctx), ctx, formatter)


def _write_parameters(parameters: list[Any], ctx: Any, formatter: Any) -> None:
    for heading, members in (
        ("Arguments", [p for p in parameters if _is_argument(p)]),
        ("Options", [p for p in parameters if not _is_argument(p)]),
    ):
        if members:
            with formatter.section(heading):
                formatter.write_dl([(_as_typed(p, ctx), _meaning(p)) for p in members], col_max=24)


def _is_argument(parameter: Any) -> bool:
    return bool(parameter.param_type_name == "argument")


def _as_typed(parameter: Any, ctx: Any) -> str:
    return str(parameter.metavar if _is_argument(parameter) else parameter.get_help_record(ctx)[0])


def _meaning(parameter: Any) -> str:
    notes = [parameter.help]
    if parameter.required and not _is_argument(parameter):
        notes.append("[required]")
    if parameter.default:
        notes.append(f"[default: {parameter.default}]")
    if parameter.envvar:
        notes.append(f"[or set {parameter.envvar}]")
    return "  ".join(notes)
