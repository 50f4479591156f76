"""Checking a layout."""

from __future__ import annotations

import os
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ._errors import CrownError, warn
from ._instance import ReadKeywords, load
from ._solution import Solution, layout_json
from ._values import FilePath, keywords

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
        found = instance._native.verify_json(layout_json(instance, layout), options)
    else:
        raise CrownError(f"a layout is a Solution, a dict of positions or a path, not a {type(layout).__name__}")
    profit, realized, compactness, warning = found
    warn([warning])
    return Verdict(profit, [instance.edges[edge][:2] for edge in realized], compactness)
