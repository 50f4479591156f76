"""The edges in matrices and data frames. None of their packages is imported."""

import math
import numbers
from collections.abc import Hashable, Iterator, Sequence
from typing import Any

from ._errors import CrownError, warn
from ._values import number

Triple = tuple[Hashable, Hashable, Any]
Columns = Sequence[str | int] | str | None

_ENDS = (("source", "target"), ("from", "to"), ("src", "dst"), ("node1", "node2"), ("word1", "word2"))
PROFITS = ("profit", "value", "score", "similarity", "strength", "count")


def is_table(source: Any) -> bool:
    return len(getattr(source, "shape", ())) == 2


def is_edge_frame(source: Any, columns: Columns) -> bool:
    """Whether it is a data frame with a row for each edge, rather than a matrix of which two labels are such words."""
    if not (is_table(source) and hasattr(source, "columns")):
        return False
    if columns is not None:
        return True
    return _ends(source) is not None and not _is_symmetric_frame(source)


def _is_symmetric_frame(frame: Any) -> bool:
    if frame.shape[0] != frame.shape[1]:
        return False
    if set(getattr(frame, "index", ())) == set(frame.columns):
        return True
    cells = frame.to_numpy()
    return bool(cells.dtype.kind == "f" and abs(cells - cells.T).max() < 1e-6)


def _named(frame: Any, name: Any) -> Any:
    """The label of the column that is called `name`, in any letter case, or None."""
    exact = (label for label in frame.columns if label == name)
    loose = (label for label in frame.columns if str(label).strip().lower() == str(name).strip().lower())
    return next(exact, next(loose, None))


def _ends(frame: Any) -> list[Any] | None:
    pairs = ([_named(frame, name) for name in pair] for pair in _ENDS)
    return next((pair for pair in pairs if None not in pair), None)


def _chosen(frame: Any, name: str | int) -> Any:
    """The label of the column with this name, or else with this number from 1."""
    label, labels = _named(frame, name), list(frame.columns)
    if label is None and str(name).isdigit() and 1 <= int(name) <= len(labels):
        return labels[int(name) - 1]
    if label is None:
        raise CrownError(f"the data frame has no column {name!r}; its columns are {labels}")
    return label


def _edge_columns(frame: Any, weight: str, columns: Columns) -> list[Any]:
    """The labels of the two ends, and of the profit if there is one."""
    if columns is not None:
        names = columns.split(",") if isinstance(columns, str) else list(columns)
        if len(names) not in (2, 3):
            raise CrownError(f"columns is {columns!r}, but must name two ends and perhaps a profit")
        return [_chosen(frame, name) for name in names]
    ends = _ends(frame) or []
    if weight != "weight" or _named(frame, weight) is not None:
        return [*ends, _chosen(frame, weight)]
    profits = [label for name in PROFITS if (label := _named(frame, name)) is not None]
    if len(profits) > 1:
        raise CrownError(f'any of the columns {profits} may hold the profits; `weight="NAME"` picks one')
    unread = [label for label in frame.columns if label not in ends and _holds_numbers(frame[label])]
    if unread and not profits:
        warn([f'every edge has profit 1, although {unread[0]!r} holds numbers; `weight="NAME"` picks a column'])
    return ends + profits


def _holds_numbers(column: Any) -> bool:
    return isinstance(next(iter(column), None), numbers.Real)


def frame_edges(frame: Any, weight: str, columns: Columns) -> Iterator[Triple]:
    """An edge for each row. Columns are read one by one, since a row would turn whole numbers into floats."""
    if len(set(frame.columns)) < len(frame.columns):
        raise CrownError(f"the data frame has two columns of one name: {list(frame.columns)}")
    cells = [_cells(frame[label]) for label in _edge_columns(frame, weight, columns)]
    for row, (source, target, *profit) in enumerate(zip(*cells, strict=True), 1):
        if source is None or target is None:
            raise CrownError(f"row {row} of the data frame has no {'source' if source is None else 'target'}")
        yield source, target, (math.nan if profit[0] is None else profit[0]) if profit else None


def _cells(column: Any) -> list[Any]:
    return list(column.astype(object).where(column.notna(), None) if hasattr(column, "notna") else column)


def matrix_nodes(matrix: Any, labels: list[Hashable] | None) -> list[Hashable]:
    rows, columns = matrix.shape
    if rows != columns:
        way = '; for a row for each edge, `columns=["SOURCE", "TARGET"]` names the ends' * hasattr(matrix, "columns")
        raise CrownError(f"a similarity matrix must be square, but this one has {rows} rows and {columns} columns{way}")
    if labels is None:
        labels = list(getattr(matrix, "columns", range(rows)))
    if len(labels) != rows:
        raise CrownError(f"the matrix has {rows} rows, but there are {len(labels)} labels or boxes")
    return labels


def matrix_edges(matrix: Any, nodes: list[Hashable]) -> Iterator[Triple]:
    """The cells off the diagonal that are neither 0 nor missing."""
    for i, j, *cells in _sparse_pairs(matrix) if hasattr(matrix, "tocoo") else _dense_pairs(matrix):
        there, back = (number(cell or 0, "a cell of the matrix") for cell in cells)
        if there and not math.isnan(there):
            yield nodes[i], nodes[j], there
        # Products of floats are seldom symmetric to the last bit.
        if back and not math.isnan(back) and not math.isclose(there, back, rel_tol=1e-6):
            yield nodes[j], nodes[i], back


def _sparse_pairs(matrix: Any) -> Iterator[tuple[int, int, Any, Any]]:
    """Like `_dense_pairs`, for the pairs that have an entry. SciPy adds up entries that are stored twice."""
    entries = matrix.tocsr().tocoo()
    cells: dict[tuple[int, int], Any] = {}
    for i, j, cell in zip(entries.row.tolist(), entries.col.tolist(), entries.data.tolist(), strict=True):
        cells[i, j] = cells.get((i, j), 0) + cell
    for i, j in sorted({(min(pair), max(pair)) for pair in cells if pair[0] != pair[1]}):
        yield i, j, cells.get((i, j)), cells.get((j, i))


def _dense_pairs(matrix: Any) -> Iterator[tuple[int, int, Any, Any]]:
    """Each i < j with the cells at (i, j) and (j, i)."""
    if hasattr(matrix, "columns"):
        if set(matrix.index) == set(matrix.columns) and matrix.index.is_unique:
            matrix = matrix.loc[list(matrix.columns)]
        elif list(matrix.index) != list(range(len(matrix))):
            raise CrownError("the rows and the columns of the matrix have different labels")
        matrix = matrix.astype(object).where(matrix.notna(), 0).to_numpy()
    cells = (matrix.toarray() if hasattr(matrix, "toarray") else matrix).tolist()
    return ((i, j, cells[i][j], cells[j][i]) for i in range(len(cells)) for j in range(i + 1, len(cells)))
