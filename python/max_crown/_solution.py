"""Solving."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Hashable, Mapping
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _native
from ._errors import CrownError, warn
from ._instance import Instance, ReadKeywords, load
from ._values import Aspect, FilePath, keywords, number

if TYPE_CHECKING:
    from typing_extensions import Unpack

_TICKS_PER_UNIT = 10**9


class Status(NamedTuple):
    """What a progress callback is told. Profit and bound are None until the run has one."""

    seconds: float
    profit: float | None
    upper_bound: float | None


class Solution:
    """A layout that has passed the verifier. It draws itself in Jupyter, and can be pickled."""

    instance: Instance
    """What was solved."""
    profit: float
    """The profit of the edges that are contacts."""
    upper_bound: float | None
    """A profit that no layout exceeds."""
    optimal: bool
    """Whether the layout is proven optimal."""
    guarantee: float | None
    """The ratio optimum / profit that this run is proven not to exceed."""
    guarantee_in_expectation: bool
    """Whether the guarantee only holds on average over seeds."""
    algorithm: str
    model: str
    gap_backend: str | None
    notes: list[str]
    """What to know about this run, such as where its guarantee comes from."""

    def __init__(self, instance: Instance, native: _native.Solution) -> None:
        self.instance, self._native, self.notes = instance, native, native.notes()
        self.algorithm, self.model, self.gap_backend, self._aspect = native.settings()
        self.profit, self.upper_bound, self.optimal, self.guarantee, self.guarantee_in_expectation = native.claims()

    @cached_property
    def positions(self) -> dict[Hashable, tuple[float, float]]:
        """The corner of each box with the smallest x and y, as floats for plotting."""
        corners = zip(self.instance.nodes, self._native.ticks(), strict=True)
        return {node: (x / _TICKS_PER_UNIT, y / _TICKS_PER_UNIT) for node, (x, y) in corners}

    @cached_property
    def exact_positions(self) -> dict[Hashable, tuple[Decimal, Decimal]]:
        """The same corners without rounding, for deciding contacts."""
        corners = zip(self.instance.nodes, self._native.ticks(), strict=True)
        return {node: (Decimal(f"{x}e-9"), Decimal(f"{y}e-9")) for node, (x, y) in corners}

    @cached_property
    def centers(self) -> dict[Hashable, tuple[float, float]]:
        """The middle of each box, which is what `networkx.draw` takes."""
        sizes = self.instance.sizes
        return {node: (x + sizes[node][0] / 2, y + sizes[node][1] / 2) for node, (x, y) in self.positions.items()}

    @cached_property
    def contacts(self) -> list[tuple[Hashable, Hashable]]:
        """The edges whose boxes touch."""
        return [self.instance.edges[edge][:2] for edge in self._native.realized_edges()]

    def save(self, path: FilePath) -> None:
        """Writes .json, .csv, .svg, .png, .graphml or .dot, by the extension."""
        _native.write(path, self._render(path))

    def _render(self, name: FilePath) -> bytes:
        content, warning = self._native.render(self.instance._native, name)
        warn([warning])
        return content

    def _repr_svg_(self) -> str:
        return self._render("layout.svg").decode()

    def __reduce__(self) -> tuple[Any, ...]:
        settings = keywords(gap=self.gap_backend, aspect=self._aspect)
        return _restore, (self.instance, self._native.json(self.instance._native), settings, self.notes)

    def __repr__(self) -> str:
        standing = "optimal" if self.optimal else f"upper bound {self.upper_bound}"
        return f"<Solution by {self.algorithm}: profit {self.profit} on {len(self.instance.nodes)} boxes, {standing}>"


def _restore(instance: Instance, layout: str, settings: dict[str, str], notes: list[str]) -> Solution:
    return Solution(instance, _native.Solution.restore(instance._native, layout, settings, notes))


def layout_json(instance: Instance, positions: Mapping[Any, Any]) -> str:
    ids = dict(zip(instance.nodes, instance._native.ids(), strict=True))
    boxes = []
    for node, corner in positions.items():
        if node not in ids:
            raise CrownError(f"the layout places {node!r}, which is no box of the instance")
        try:
            x, y = corner
        except (TypeError, ValueError):
            raise CrownError(f"box {node!r}: its position is {corner!r}, but must be (x, y)") from None
        x, y = (str(at if isinstance(at, Decimal) else number(at, f"box {node!r}: a coordinate")) for at in (x, y))
        boxes.append({"id": ids[node], "x": x, "y": y})
    return json.dumps({"boxes": boxes})


def start_source(start: Solution | FilePath | None) -> dict[str, FilePath | None] | None:
    """A start as the native module takes it."""
    if isinstance(start, Solution):
        return {"json": start._native.json(start.instance._native), "file": None}
    if isinstance(start, str | os.PathLike):
        return {"json": None, "file": start}
    if start is not None:
        raise CrownError(f"a start is an earlier result or the path of its layout, not a {type(start).__name__}")
    return None


def solve(
    source: Any,
    edges: Any = None,
    *,
    algorithm: str = "auto",
    model: str = "proper",
    gap: str | None = None,
    epsilon: float | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    effort: float | None = None,
    threads: int | None = None,
    improve: bool = False,
    aspect: Aspect | None = None,
    fill: float | None = None,
    min_contact: float | Decimal | None = None,
    bound: bool = True,
    start: Solution | Mapping[Any, Any] | FilePath | None = None,
    stability: float | None = None,
    progress: Callable[[Status], object] | None = None,
    **reading: Unpack[ReadKeywords],
) -> Solution:
    """Lays out a networkx graph, edges, boxes with `edges`, a similarity matrix, a file or an `Instance`.

    `load` describes the inputs and the keywords for reading them. The others are the options of `crown solve`, with its
    defaults. Without a `time_limit` in seconds, a seed gives the same layout as there. `aspect` is such as `(16, 9)`,
    and `bound=False` saves computing the upper bound.

    `start` is an earlier `Solution`, a layout file or `{node: (x, y)}` to go on from, even if the boxes have changed
    since. `stability`, from 0 to 1, trades profit for staying near it.

    `progress` is called with a `Status` about ten times a second. If it returns `True`, the run ends with its best
    layout so far. Other Python threads keep running, and Ctrl-C raises `KeyboardInterrupt`.

    Raises `CrownError`, a `ValueError`, on bad input.
    """
    instance = load(source, edges, **reading)
    options = keywords(
        model=model,
        gap=gap,
        epsilon=epsilon,
        seed=seed,
        time_limit=time_limit,
        effort=effort,
        threads=threads,
        improve=improve,
        aspect=aspect,
        fill=fill,
        min_contact=min_contact,
        bound=bound,
        stability=stability,
    )
    if isinstance(start, Mapping):
        known = {node: start[node] for node in instance.nodes if node in start}
        resumed: dict[str, FilePath | None] | None = {"json": layout_json(instance, known), "file": None}
    else:
        resumed = start_source(start)

    def report(seconds: float, profit: float | None, upper_bound: float | None) -> bool:
        return progress is not None and progress(Status(seconds, profit, upper_bound)) is True

    return Solution(instance, _native.Solution.solve(instance._native, algorithm, options, resumed, report))
