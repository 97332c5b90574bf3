"""Loading a solver module. This runs the author's Python: solver modules are code."""

import hashlib
import inspect
import sys
import traceback
from collections.abc import Callable, Mapping
from functools import lru_cache
from types import ModuleType

from generator.errors import FaultList, InputError, Place, suggestion
from generator.files.confinement import require_trusted_solver
from generator.formulas.budget import Budget
from generator.formulas.declaration import Declaration
from generator.formulas.dimension_check import require_unit, type_of, type_of_unit
from generator.formulas.parsing import Scope, parse_formula
from generator.formulas.tree import Solver, StepValue
from generator.quantities.units import parse_unit


def load_solvers(source: bytes, file: str) -> Mapping[str, Solver]:
    """The public functions that `source` defines. `file` names it in messages."""
    require_trusted_solver(source, file)
    return _load(source, file)


@lru_cache(maxsize=256)
def _load(source: bytes, file: str) -> Mapping[str, Solver]:
    module = _run(source, file)
    solvers: dict[str, Solver] = {}
    faults = FaultList()
    for name, function in vars(module).items():
        is_own = callable(function) and getattr(function, "__module__", "") == module.__name__
        if is_own and not name.startswith("_") and not inspect.isclass(function):
            with faults.at(Place(file, inspect.unwrap(function).__code__.co_firstlineno)):
                solvers[name] = _describe(name, function, solvers)
    faults.raise_any()
    return solvers


def _run(source: bytes, file: str) -> ModuleType:
    # The name follows the text, so a built exam's copy and an edited bank's never mix.
    module = ModuleType(f"examsmith_solver_{hashlib.sha256(source).hexdigest()[:16]}")
    sys.modules[module.__name__] = module
    try:
        exec(compile(source, file, "exec"), vars(module))
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == file]
        line = error.lineno if isinstance(error, SyntaxError) else lines[-1] if lines else None
        raise InputError(
            f"Python cannot load this solver module: {type(error).__name__}: {error}. "
            "Correct that line.",
            Place(file, line),
        ) from None
    return module


def _describe(
    name: str, function: Callable[..., StepValue], earlier: Mapping[str, Solver]
) -> Solver:
    names = list(inspect.signature(function).parameters)
    declaration = getattr(function, "declaration", None)
    if not isinstance(declaration, Declaration):
        return Solver(name, function, dict.fromkeys(names), None, None)
    for parameter in declaration.units:
        if parameter not in names:
            advice = suggestion(parameter, names)
            raise InputError(f"{name} has no parameter '{parameter}'. {advice}")
    units = {parameter: parse_unit(declaration.units.get(parameter, "")) for parameter in names}
    returns = parse_unit(declaration.returns)
    form = None
    if declaration.form is not None:
        # A form is charged to each question that calls it.
        scope = Scope(set(names), earlier, budget=Budget(is_enforced=False))
        form = parse_formula(declaration.form, scope)
        kinds = {parameter: type_of_unit(unit) for parameter, unit in units.items()}
        require_unit(type_of(form, kinds), returns, f"The printed form of {name}")
    return Solver(name, function, units, returns, form)
