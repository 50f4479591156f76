#!/usr/bin/env python3
"""MAX-CROWN as a model for OR-Tools' CP-SAT: an instance on standard input, a layout on standard output.

It shares no code with Crown, so it is also a check of `exact`. It needs `pip install ortools`.

    maximise    Σ profit(e) · realized(e)
    subject to  for each pair of boxes, one lies before the other along x or along y
                realized(e) = Σ touches(e, side) over the four sides
                touches(e, side) ⇒ the boxes abut across that side, and share at least `contact` along it
"""

import argparse
import itertools
import json
import math
import os
import sys
import time
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

# The import takes longer than Crown's allowance for starting up, so it comes off the budget.
STARTED = time.perf_counter()

from ortools.sat.python import cp_model

AXES = (0, 1)
# Sizes have three decimals and coordinates nine.
MILLI = 1000
SUBDIVISIONS = 1_000_000
# CP-SAT reports its objective as a float.
MAX_OBJECTIVE = 2**52


@dataclass(frozen=True)
class Problem:
    """An instance in whole numbers: lengths in multiples of `step`, and profits in multiples of `coin`."""

    ids: list[str]
    sizes: list[tuple[int, int]]
    edges: list[tuple[int, int, int]]
    contact: int
    step: Decimal
    coin: Decimal
    # If not, they are rounded up, which keeps a bound true but proves no optimum.
    profits_are_exact: bool


def read_problem(instance: dict[str, Any], proper: bool) -> Problem:
    ids = [box["id"] for box in instance["boxes"]]
    sides = [(Decimal(box["width"]), Decimal(box["height"])) for box in instance["boxes"]]
    lengths = itertools.chain.from_iterable(sides)
    grid = Decimal(math.gcd(*(int(length * MILLI) for length in lengths))) / MILLI
    # A proper contact is a strict inequality. A cycle of difference constraints has at most n of them, and slack of
    # at least one grid unit if it has any. So asking for grid / n in place of "more than 0" loses no layout.
    step = grid / next(parts for parts in range(len(ids), SUBDIVISIONS + 1) if SUBDIVISIONS % parts == 0)

    profits = [Decimal(edge.get("profit", 1)) for edge in instance["edges"]]
    coin = Decimal(1)
    while any(profit % coin for profit in profits) and sum(profits) / coin * 10 < MAX_OBJECTIVE:
        coin /= 10
    while sum(profits) / coin >= MAX_OBJECTIVE:
        coin *= 10
    index = {name: number for number, name in enumerate(ids)}
    return Problem(
        ids=ids,
        sizes=[(int(width / step), int(height / step)) for width, height in sides],
        edges=[
            (index[edge["source"]], index[edge["target"]], math.ceil(profit / coin))
            for edge, profit in zip(instance["edges"], profits, strict=True)
        ],
        contact=int(proper),
        step=step,
        coin=coin,
        profits_are_exact=not any(profit % coin for profit in profits),
    )


def build_model(problem: Problem) -> tuple[cp_model.CpModel, list[list[cp_model.IntVar]]]:
    """The model, and each box's least x and y."""
    model, sizes = cp_model.CpModel(), problem.sizes
    # Closing the empty strips of a layout loses no contact, and leaves it no wider than all boxes in a row.
    extent = [sum(size[axis] for size in sizes) for axis in AXES]
    start = [[model.new_int_var(0, extent[axis] - size[axis], "") for axis in AXES] for size in sizes]

    before: dict[tuple[int, int, int], cp_model.IntVar] = {}
    for pair in itertools.combinations(range(len(sizes)), 2):
        for a, b, axis in sides_of(*pair):
            before[a, b, axis] = model.new_bool_var("")
            model.add(start[a][axis] + sizes[a][axis] <= start[b][axis]).only_enforce_if(before[a, b, axis])
        model.add_bool_or([before[side] for side in sides_of(*pair)])

    realized = []
    for source, target, _ in problem.edges:
        touches = []
        for a, b, axis in sides_of(source, target):
            along = 1 - axis
            touch = model.new_bool_var("")
            model.add_implication(touch, before[a, b, axis])
            model.add(start[a][axis] + sizes[a][axis] == start[b][axis]).only_enforce_if(touch)
            for one, other in ((a, b), (b, a)):
                shared = start[one][along] + sizes[one][along] - start[other][along]
                model.add(shared >= problem.contact).only_enforce_if(touch)
                if problem.contact > 0:
                    model.add_implication(touch, ~before[one, other, along])
            touches.append(touch)
        realized.append(model.new_bool_var(""))
        model.add(sum(touches) == realized[-1])

    # Contacts of positive length form a planar graph.
    if problem.contact > 0 and len(sizes) >= 3:
        model.add(sum(realized) <= 3 * len(sizes) - 6)
    # A layout can be mirrored along each axis, so the centres of the heaviest edge may be taken to be in order.
    if problem.edges:
        a, b, _ = max(problem.edges, key=lambda edge: edge[2])
        for axis in AXES:
            model.add(2 * start[a][axis] + sizes[a][axis] <= 2 * start[b][axis] + sizes[b][axis])
    model.maximize(sum(edge[2] * chosen for edge, chosen in zip(problem.edges, realized, strict=True)))
    return model, start


def sides_of(first: int, second: int) -> list[tuple[int, int, int]]:
    """The four ways (a, b, axis) in which box a can lie before box b along an axis."""
    return [(a, b, axis) for a, b in ((first, second), (second, first)) for axis in AXES]


def solve(problem: Problem, seconds: float, threads: int, seed: int) -> str:
    """The answer, as JSON."""
    model, start = build_model(problem)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = max(seconds - (time.perf_counter() - STARTED), seconds / 10)
    solver.parameters.num_workers = threads
    solver.parameters.random_seed = seed % 2**31
    began = time.perf_counter()
    status = solver.solve(model)
    elapsed = time.perf_counter() - began
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        sys.exit(f"CP-SAT found no layout: {solver.status_name(status)}")

    claims = {
        "optimal": status == cp_model.OPTIMAL and problem.profits_are_exact,
        "upper_bound": float(math.ceil(solver.best_objective_bound) * problem.coin),
        "metrics": {"solve_seconds": elapsed, "conflicts": solver.num_conflicts, "branches": solver.num_branches},
    }

    def place(coordinate: cp_model.IntVar) -> Decimal:
        return solver.value(coordinate) * problem.step

    # The json module would write coordinates through floats, whose rounding is a gap or an overlap.
    boxes = (
        f'{{"id": {json.dumps(name)}, "x": {place(x):f}, "y": {place(y):f}}}'
        for name, (x, y) in zip(problem.ids, start, strict=True)
    )
    return f'{json.dumps(claims)[:-1]}, "boxes": [{", ".join(boxes)}]}}'


def main() -> None:
    def setting(name: str, default: str) -> str:
        return os.environ.get(f"CROWN_{name}") or default

    parser = argparse.ArgumentParser(description="Lay out the instance on standard input. Defaults come from CROWN_*.")
    parser.add_argument("--model", choices=["proper", "point"], default=setting("MODEL", "proper"))
    parser.add_argument("--budget", type=float, default=setting("BUDGET", "inf"), help="seconds")
    parser.add_argument("--threads", type=int, default=setting("THREADS", "1"))
    parser.add_argument("--seed", type=int, default=setting("SEED", "0"))
    options = parser.parse_args()
    if setting("ASPECT", "") or float(setting("MIN_CONTACT", "0")):
        sys.exit("this model has neither a frame nor a least contact length")
    instance = json.load(sys.stdin, parse_float=Decimal)
    if instance.get("version", 1) > 1:
        sys.exit("this model has no frame, obstacles or pins")
    problem = read_problem(instance, options.model == "proper")
    print(solve(problem, options.budget, options.threads, options.seed))


if __name__ == "__main__":
    main()
