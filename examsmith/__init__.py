"""Engineering exams with each student's own numbers: papers, worked solutions and fair marks."""

from generator.formulas.declaration import solver

__all__ = ["solver"]
