"""Checking a layout."""

from __future__ import annotations

import json
import os
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from ._errors import CrownError, warn
from ._instance import Instance, ReadKeywords, load
from ._solution import Solution
from ._values import FilePath, keywords, number

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Verdict:
    """What a valid layout achieves."""

    profit: float
    contacts: list[tuple[Hashable, Hashable]]
    compactness: float
    """The boxes' area over that of their bounding box."""


def verify(
    source: Any,
    layout: Solution | Mapping[Any, Any] | FilePath,
    *,
    edges: Any = None,
    model: str | None = None,
    **reading: Unpack[ReadKeywords],
) -> Verdict:
    """Checks a layout of anything that `load` takes, in exact arithmetic, and counts its profit.

    `layout` is a `Solution`, a layout file, or `{node: (x, y)}` with each box's smallest coordinates. The contact
    `model` is the layout's own unless one is given, or else "proper".

    Raises `CrownError` if boxes overlap or are missing, or if the layout claims more than it holds.
    """
    instance, options = load(source, edges, **reading), keywords(model=model)
    if isinstance(layout, str | os.PathLike):
        found = instance._native.verify_file(layout, options)
    elif isinstance(layout, Solution):
        found = instance._native.verify_json(layout._native.json(layout.instance._native), options)
    elif isinstance(layout, Mapping):
        found = instance._native.verify_json(_layout_json(instance, layout), options)
    else:
        raise CrownError(f"a layout is a Solution, a dict of positions or a path, not a {type(layout).__name__}")
    profit, realized, compactness, warning = found
    warn([warning])
    return Verdict(profit, [instance.edges[edge][:2] for edge in realized], compactness)


def _layout_json(instance: Instance, positions: Mapping[Any, Any]) -> str:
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
