"""The benchmark library."""

import json
from collections.abc import Hashable
from decimal import Decimal
from typing import Any

from . import _native
from ._errors import CrownError
from ._instance import Instance

LIBRARY_SETS: tuple[str, ...] = tuple(_native.library_sets())
"""The names that `library` takes."""


class LibraryInstance(Instance):
    """An instance of the benchmark library, with its record for proper contacts."""

    set: str
    """The name of its set."""
    best_known: float
    """The profit of `best_layout`, as the verifier counted it."""
    best_layout: dict[Hashable, tuple[Decimal, Decimal]]
    """Each box's smallest coordinates in the best layout known, as `verify` takes them."""
    found_by: str
    """The solver or person that found that layout."""
    upper_bound: float
    """A profit that no layout exceeds."""

    def __getstate__(self) -> Any:
        record = ("set", "best_known", "best_layout", "found_by", "upper_bound")
        return super().__getstate__(), {name: getattr(self, name) for name in record}

    def __setstate__(self, state: Any) -> None:
        super().__setstate__(state[0])
        vars(self).update(state[1])


def library(set: str) -> list[LibraryInstance]:
    """The instances of one of the `LIBRARY_SETS`, from small to large, each with its verified record."""
    if not isinstance(set, str):
        raise CrownError(f"a set is given by its name, not as a {type(set).__name__}")
    instances = []
    for native, best_known, upper_bound, found_by, layout in _native.library_records(set):
        instance = LibraryInstance(native)
        instance.set, instance.found_by = set, found_by
        instance.best_known, instance.upper_bound = best_known, upper_bound
        boxes = json.loads(layout, parse_int=Decimal, parse_float=Decimal)["boxes"]
        instance.best_layout = {box["id"]: (box["x"], box["y"]) for box in boxes}
        instances.append(instance)
    return instances
