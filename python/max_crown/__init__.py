"""Place boxes so that the heaviest edges of a graph become contacts, and draw word clouds in which related words touch.

>>> import max_crown
>>> solution = max_crown.solve({"a": (3, 1), "b": (2, 2)}, [("a", "b", 5)])
>>> solution.profit, solution.optimal, solution.contacts
(5.0, True, [('a', 'b')])
"""

from . import _native
from ._cloud import Cloud, cloud
from ._errors import CrownError, CrownWarning
from ._gap import GapProblem, GapSolution, gap, gap_file, generate_gap
from ._instance import Instance, generate, load
from ._library import LIBRARY_SETS, LibraryInstance, library
from ._solution import Solution, Status, solve
from ._verify import Verdict, verify

__version__: str = _native.VERSION

ALGORITHMS: tuple[str, ...]
"""The names that `solve` takes as `algorithm`."""
BACKENDS: tuple[str, ...]
"""The GAP back ends."""
FAMILIES: tuple[str, ...]
"""The names that `generate` takes."""
GAP_FAMILIES: tuple[str, ...]
"""The names that `generate_gap` takes."""
ALGORITHMS, BACKENDS, FAMILIES, GAP_FAMILIES = map(tuple, _native.names())

__all__ = [
    "ALGORITHMS",
    "BACKENDS",
    "FAMILIES",
    "GAP_FAMILIES",
    "LIBRARY_SETS",
    "Cloud",
    "CrownError",
    "CrownWarning",
    "GapProblem",
    "GapSolution",
    "Instance",
    "LibraryInstance",
    "Solution",
    "Status",
    "Verdict",
    "cloud",
    "gap",
    "gap_file",
    "generate",
    "generate_gap",
    "library",
    "load",
    "solve",
    "verify",
]
