"""The same work done by an earlier release and by this tree, in turns."""

import compileall
import sys
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from benchmarks import workload
from benchmarks.baselines.latex import Latex
from benchmarks.comparison import WARM_UP_PAIRS, pair_times
from benchmarks.measuring import Cost, measure, typical
from generator.built.record import open_built

EXPORTS = {"moodle": "quiz.xml", "canvas": "quiz.zip", "qti21": "quiz.zip"}

_PACKAGES = ("examsmith", "generator", "grader", "question_bank")
_THREE_QUESTIONS = "title: Quiz\nseed: quiz\nquestions: [tank-filling, elbow-force, sphere-tank]\n"


class Tree(NamedTuple):
    """A checkout. It runs on this Python and its packages, with its own bank and sample exam."""

    root: Path

    @staticmethod
    def compiled(root: Path) -> "Tree":
        """As an installed one is. Without bytecode, a short command takes twice as long."""
        for package in _PACKAGES:
            compileall.compile_dir(root / package, quiet=1)
        return Tree(root.resolve())

    @property
    def exam(self) -> Path:
        return self.root / "question_bank" / "exams" / "midterm.yaml"

    def run(self, folder: Path, *arguments: object) -> Cost:
        python = ["env", f"PYTHONPATH={self.root}", sys.executable]
        return measure([*python, "-m", "examsmith", *arguments], folder)

    def build(self, folder: Path, exam: Path, students: int, *options: object) -> Cost:
        roster = workload.write_roster(folder, students)
        return self.run(folder, "build", exam, "--roster", roster, "--out", "built", *options)


class Both(NamedTuple):
    release: Cost
    today: Cost


class Contest:
    def __init__(self, release: Path) -> None:
        self._trees = Tree.compiled(release), Tree.compiled(Path(__file__).parents[1])

    def command(self, arguments: list[str], rounds: int) -> Both:
        return self._in_turns(lambda tree, folder: tree.run(folder, *arguments), rounds)

    def build(self, students: int) -> Both:
        return self._in_turns(lambda t, folder: t.build(folder, t.exam, students, "--jobs", 1))

    def export(self, students: int, target: str) -> Both:
        def work(tree: Tree, folder: Path) -> Cost:
            (folder / "quiz.yaml").write_text(_THREE_QUESTIONS)
            tree.build(folder, folder / "quiz.yaml", students, "--no-pdf")
            return tree.run(folder, "export", "built", "--to", target, "--out", EXPORTS[target])

        return self._in_turns(work)

    def grade(self, students: int) -> Both:
        def work(tree: Tree, folder: Path) -> Cost:
            tree.build(folder, tree.exam, students, "--no-pdf")
            answers = workload.write_answers(folder, folder / "built")
            return tree.run(folder, "grade", "built", answers, "--out", "results")

        return self._in_turns(work)

    def _in_turns(self, work: Callable[[Tree, Path], Cost], rounds: int = 1) -> Both:
        def once(tree: Tree) -> Cost:
            with TemporaryDirectory(prefix="examsmith-bench-") as folder:
                return work(tree, Path(folder))

        costs = [list(map(once, self._trees)) for _ in range(rounds)]
        return Both(*map(typical, zip(*costs, strict=True)))


def latex_pair(folder: Path, pairs: int) -> float:
    """The mean CPU seconds that pdflatex takes for one."""
    built = open_built(workload.build(folder, WARM_UP_PAIRS + pairs, "--no-pdf")[0])
    return next(pair_times(Latex(folder / Latex.name), built, pairs))
