"""Instances."""

import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from functools import cached_property
from typing import Any, TypedDict

from . import _graphs, _native
from ._errors import CrownError, warn
from ._values import FilePath, keywords, lengths


class ReadKeywords(TypedDict, total=False):
    """The keywords of `load`, which `solve` and `verify` pass on."""

    weight: str
    labels: Iterable[Hashable] | None
    duplicates: str | None
    skip_negative: bool
    boxes: FilePath | None
    format: str | None
    encoding: str | None
    decimal: str | None
    columns: Sequence[str | int] | str | None
    no_header: bool
    graph: int | None
    frame: Sequence[float] | str | None
    obstacles: Iterable[Sequence[float]] | None
    pins: Mapping[Any, Sequence[float | Decimal]] | None


class Instance:
    """Checked boxes and edges. `load` and `generate` make one."""

    def __init__(self, native: _native.Instance, nodes: list[Hashable] | None = None) -> None:
        self._native = native
        self.nodes: list[Hashable] = list(native.ids()) if nodes is None else nodes
        """The caller's own nodes, or the ids of a file."""

    @property
    def name(self) -> str:
        """Its name, which may be empty."""
        return self._native.name()

    @cached_property
    def sizes(self) -> dict[Hashable, tuple[float, float]]:
        """The width and height of each box, rounded to three decimals or measured from its label."""
        return dict(zip(self.nodes, self._native.sizes(), strict=True))

    @cached_property
    def edges(self) -> list[tuple[Hashable, Hashable, float]]:
        """The ends and the profit of each edge."""
        return [(self.nodes[u], self.nodes[v], profit) for u, v, profit in self._native.edges()]

    @property
    def frame(self) -> tuple[float, float] | None:
        """The width and height of the frame that starts at (0, 0), if there is one."""
        return self._native.frame()

    @property
    def obstacles(self) -> list[tuple[float, float, float, float]]:
        """The x, y, width and height of each rectangle that no box may overlap."""
        return self._native.obstacles()

    @property
    def pins(self) -> dict[Hashable, tuple[float, float]]:
        """The smallest x and y of each box that stays where it is."""
        return {self.nodes[index]: (x, y) for index, x, y in self._native.pins()}

    def _with_space(self, frame: Any, obstacles: Any, pins: Any) -> "Instance":
        if frame is None and obstacles is None and pins is None:
            return self
        if obstacles is not None:
            listed = _graphs.items(obstacles, "the obstacles")
            obstacles = [lengths(rect, "x, y, width, height", f"obstacle {at}") for at, rect in enumerate(listed, 1)]
        if pins is not None:
            if not isinstance(pins, Mapping):
                raise CrownError(f"the pins must be a dict of (x, y) by box, not {pins!r}")
            indices = {node: index for index, node in enumerate(self.nodes)}
            for node in pins.keys() - indices.keys():
                raise CrownError(f"a pin names {node!r}, which is no box of the instance")
            pins = [(indices[node], lengths(pin, "x, y", f"the pin of box {node!r}")) for node, pin in pins.items()]
        return Instance(self._native.with_space(keywords(frame=frame), obstacles, pins), self.nodes)

    def known_optimum(self, model: str = "proper") -> float | None:
        """The optimum that the family or the file states, if it does."""
        return self._native.known_optimum(model)

    def save(self, path: FilePath) -> None:
        """Writes instance JSON, which `crown solve` and `crown verify` read."""
        _native.write(path, self._native.json().encode())

    def __getstate__(self) -> tuple[str, list[str] | None, list[Hashable]]:
        return self._native.json(), self._native.labels(), self.nodes

    def __setstate__(self, state: tuple[str, list[str] | None, list[Hashable]]) -> None:
        self._native, self.nodes = _native.Instance.restore(state[0], state[1]), state[2]

    def __repr__(self) -> str:
        return f"<Instance {self.name!r}: {len(self.nodes)} boxes, {len(self.edges)} edges>"


def load(
    source: Any,
    edges: Any = None,
    *,
    weight: str = "weight",
    labels: Iterable[Hashable] | None = None,
    duplicates: str | None = None,
    skip_negative: bool = False,
    boxes: FilePath | None = None,
    format: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    columns: Sequence[str | int] | str | None = None,
    no_header: bool = False,
    graph: int | None = None,
    frame: Sequence[float] | str | None = None,
    obstacles: Iterable[Sequence[float]] | None = None,
    pins: Mapping[Any, Sequence[float | Decimal]] | None = None,
) -> Instance:
    """Makes an instance of any of these. A box without a size is measured from its label.

    - A networkx graph, with `width`, `height` or `label` on its nodes, and the attribute `weight` on its edges.
    - Edges: a list of `(u, v)` or `(u, v, profit)`, `{(u, v): profit}`, or a DataFrame with the columns `source`,
      `target` and perhaps `weight`. `columns` names others.
    - Boxes and `edges`. Boxes are `{node: (width, height)}`, or a list of sizes, of labels or of
      `(node, width, height)`. The edges may also be a matrix.
    - A square NumPy, SciPy or pandas matrix of similarities, whose rows `labels` names.
    - The path of a file in any format that `crown solve` reads.

    `frame=(width, height)`, `obstacles=[(x, y, width, height)]` and `pins={node: (x, y)}` fix space, in place of what a
    file or an `Instance` says.

    `duplicates` ("sum", "max" or "first") merges repeated edges, and `skip_negative` leaves negative ones out. The
    other keywords are the command line's options for reading files.
    """
    if isinstance(source, Instance | str | os.PathLike) and edges is not None:
        raise CrownError("a file or an Instance has its own edges")
    if isinstance(source, Instance):
        return source._with_space(frame, obstacles, pins)
    merging = keywords(duplicates=duplicates, skip_negative=skip_negative)
    if isinstance(source, str | os.PathLike):
        reading = keywords(
            boxes=boxes,
            format=format,
            encoding=encoding,
            decimal=decimal,
            columns=columns,
            no_header=no_header,
            graph=graph,
            frame=frame,
        )
        instance = Instance(_native.Instance.read(source, merging | reading))
    else:
        nodes, text = _graphs.convert(source, edges, weight, labels, columns)
        instance = Instance(_native.Instance.parse(text, merging), nodes)
    warn(instance._native.warnings())
    return instance._with_space(frame, obstacles, pins)


def generate(
    family: str, n: int, *, seed: int = 0, sizes: str = "uniform", profits: str = "uniform", max_degree: int = 4
) -> Instance:
    """The instance of one of the `FAMILIES` that `crown generate` gives for the same arguments."""
    given = keywords(n=n, seed=seed, sizes=sizes, profits=profits, max_degree=max_degree)
    return Instance(_native.Instance.generate(family, given))
