"""Python values as the text that the native module parses."""

import math
import os
from decimal import Decimal
from typing import Any

from ._errors import CrownError

FilePath = str | os.PathLike[str]
Aspect = tuple[float, float] | float | str


def number(value: Any, what: str) -> float:
    """`value` as a float. `what` names it if it is no number."""
    try:
        return float(value)
    except (TypeError, ValueError, OverflowError):
        raise CrownError(f"{what} is {value!r}, which is not a number") from None


def lengths(values: Any, names: str, what: str) -> list[str]:
    """As many lengths as `names` lists, in decimal text. A float is rounded to nine decimals."""
    listed = list(values) if hasattr(values, "__iter__") and not isinstance(values, str) else []
    if len(listed) != len(names.split(",")) or not all(math.isfinite(number(value, what)) for value in listed):
        raise CrownError(f"{what} is {values!r}, but must be ({names})")
    return [str(value) if isinstance(value, Decimal) else str(round(float(value), 9)) for value in listed]


def keywords(**values: Any) -> dict[str, str]:
    """The values that are not None, spelled as on the command line."""
    return {name: _spell(name, value) for name, value in values.items() if value is not None}


def _spell(name: str, value: Any) -> str:
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if name == "frame" and not isinstance(value, str):
        return "x".join(lengths(value, "width, height", "the frame"))
    if isinstance(value, tuple | list):
        return (":" if name == "aspect" else ",").join(map(str, value))
    if name == "aspect" and not isinstance(value, str):
        return f"{value}:1"
    if name == "min_contact" and isinstance(value, float):
        return f"{value:.9f}"
    # NumPy's booleans are no `bool`, and print the same.
    return str(value).lower() if str(value) in ("True", "False") and not isinstance(value, str) else str(value)
