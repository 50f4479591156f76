"""The generalized assignment problem."""

import json
import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from . import _native
from ._errors import CrownError, warn
from ._values import FilePath, keywords, number


class GapProblem(NamedTuple):
    """The arguments of `gap`. Both matrices have a row for each bin and a column for each item."""

    profits: list[list[float]]
    sizes: list[list[int]]
    capacities: list[int]


@dataclass(frozen=True)
class GapSolution:
    """A checked assignment. The fields of the form that was not solved are None."""

    assignment: list[int | None] | None
    """The bin of each item, if it has one. None if every item needs a bin and no such assignment was found."""
    optimal: bool
    profit: float | None
    upper_bound: float | None
    guarantee: float | None
    cost: float | None
    lower_bound: float | None
    notes: list[str]


def gap(
    profits: Iterable[Iterable[float]],
    sizes: Iterable[Iterable[int]],
    capacities: Iterable[int],
    *,
    backend: str = "fgms",
    epsilon: float | None = None,
    time_limit: float | None = None,
    minimize: bool = False,
) -> GapSolution:
    """Assigns items to bins for the most profit, with one of the `BACKENDS`. An item may stay out.

    `profits[bin][item]` and `sizes[bin][item]` are matrices, and sizes and capacities are whole numbers. With
    `minimize`, the profits are costs and every item needs a bin.
    """
    limits = _row(capacities, "a capacity", whole=True)
    matrices = [_row(row, "a profit") for row in profits], [_row(row, "a size", whole=True) for row in sizes]
    lengths = {len(row) for matrix in matrices for row in matrix}
    if len(lengths) != 1 or any(len(matrix) != len(limits) for matrix in matrices):
        raise CrownError("profits and sizes need one row for each capacity, and all rows the same number of items")
    rows = [[str(len(limits)), str(*lengths)], *matrices[0], *matrices[1], limits]
    options = keywords(backend=backend, epsilon=epsilon, time_limit=time_limit, minimize=minimize)
    return _solve("the problem", "\n".join(map(" ".join, rows)), options)[0]


def gap_file(
    path: FilePath,
    *,
    backend: str = "fgms",
    epsilon: float | None = None,
    time_limit: float | None = None,
    minimize: bool = False,
) -> list[GapSolution]:
    """Like `gap`, for each problem of an OR-Library file."""
    text, warning = _native.read_gap(path)
    warn([warning])
    options = keywords(backend=backend, epsilon=epsilon, time_limit=time_limit, minimize=minimize)
    return _solve(os.fspath(path), text, options)


def generate_gap(family: str, n: int, *, seed: int = 0, minimize: bool = False) -> GapProblem:
    """A problem of one of the `GAP_FAMILIES` with `n` items, to be solved by `gap(*problem)`."""
    bins, items, *cells = _native.generate_gap(family, keywords(n=n, seed=seed, minimize=minimize)).split()
    m, n = int(bins), int(items)
    rows = [cells[row * n : (row + 1) * n] for row in range(2 * m)]
    profits, sizes = [list(map(float, row)) for row in rows[:m]], [list(map(int, row)) for row in rows[m:]]
    return GapProblem(profits, sizes, list(map(int, cells[2 * m * n :])))


def _row(values: Any, what: str, whole: bool = False) -> list[str]:
    if not isinstance(values, Iterable):
        raise CrownError(f"expected a row of numbers, not {values!r}")
    cells = []
    for value in values:
        real = number(value, what)
        if whole and not (real.is_integer() and real >= 0):
            raise CrownError(f"{what} is {value!r}, but must be a whole number that is not negative")
        cells.append(str(value if type(value) is int else int(real) if real.is_integer() else real))
    return cells


def _solve(name: str, text: str, options: dict[str, str]) -> list[GapSolution]:
    solutions = []
    for line, notes in _native.solve_gap(name, text, options):
        found = json.loads(line)
        optimal = found["optimal"] if "optimal" in found else found["upper_bound"] == found["profit"]
        figures = {key: found.get(key) for key in ("profit", "upper_bound", "guarantee", "cost", "lower_bound")}
        solutions.append(GapSolution(found["assignment"], optimal, notes=notes, **figures))
    return solutions
