"""What the package raises and warns."""

import os
import sys
import warnings
from collections.abc import Iterable
from types import FrameType


class CrownError(ValueError):
    """Bad input or a failed check. The message is the command line's."""


class CrownWarning(UserWarning):
    """The input was read, but perhaps not as it was meant."""


def warn(messages: Iterable[str | None]) -> None:
    """Issues each message at the line that called the package."""
    for message in filter(None, messages):
        frame: FrameType | None = sys._getframe()
        level = 1
        while frame is not None and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
            frame, level = frame.f_back, level + 1
        warnings.warn(message, CrownWarning, stacklevel=level)
