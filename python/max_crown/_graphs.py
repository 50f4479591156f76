"""Graphs, boxes and matrices as instance JSON, so that one reader checks them all. None of their packages is imported."""

import json
import math
import unicodedata
from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from ._errors import CrownError
from ._values import number

Triple = tuple[Hashable, Hashable, Any]


class Box(NamedTuple):
    node: Hashable
    width: Any = None
    height: Any = None
    label: Any = None


def is_networkx(source: Any) -> bool:
    return all(hasattr(source, name) for name in ("nodes", "edges", "is_directed"))


def is_matrix(source: Any) -> bool:
    return len(getattr(source, "shape", ())) == 2


def convert(source: Any, edges: Any, weight: str, labels: Iterable[Hashable] | None) -> tuple[list[Hashable], str]:
    """The nodes in the order of their boxes, and the instance as JSON."""
    if edges is not None:
        boxes = list(_boxes(source))
        return _to_json("", boxes, triples(edges, weight, [box.node for box in boxes]))
    if is_networkx(source):
        boxes = [_box(node, data) for node, data in source.nodes(data=True)]
        return _to_json(str(source.name), boxes, triples(source, weight))
    if is_matrix(source):
        nodes = _matrix_nodes(source, None if labels is None else list(labels))
        return _to_json("", [Box(node) for node in nodes], _matrix_edges(source, nodes))
    raise CrownError(
        f"cannot lay out a {type(source).__name__} alone; "
        "give a networkx graph, a NumPy or pandas matrix, a path, or boxes and then their edges"
    )


def triples(edges: Any, weight: str = "weight", nodes: list[Hashable] | None = None) -> Iterator[Triple]:
    """Ends and profit of each edge of a graph, a matrix over `nodes`, a dict by pairs, or a list of pairs or triples."""
    if is_networkx(edges):
        yield from edges.edges(data=weight, default=None)
    elif is_matrix(edges):
        yield from _matrix_edges(edges, _matrix_nodes(edges, None if hasattr(edges, "columns") else nodes))
    elif isinstance(edges, Mapping):
        for pair, profit in edges.items():
            yield *_triple(pair, weight)[:2], profit
    else:
        yield from (_triple(edge, weight) for edge in _items(edges, "the edges"))


def _items(values: Any, what: str) -> Iterable[Any]:
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        raise CrownError(f"{what} must be a list or a dict, not {values!r}")
    return values


def _triple(edge: Any, weight: str) -> Triple:
    if not isinstance(edge, tuple | list) or len(edge) not in (2, 3):
        raise CrownError(f"the edge {edge!r} is neither (source, target) nor (source, target, profit)")
    profit = edge[2] if len(edge) == 3 else None
    return edge[0], edge[1], profit.get(weight) if isinstance(profit, Mapping) else profit


def _boxes(boxes: Any) -> Iterator[Box]:
    """From a dict of sizes, or from a list of sizes, of labels or of (node, width, height)."""
    if isinstance(boxes, Mapping):
        yield from (_box(node, size) for node, size in boxes.items())
        return
    for index, box in enumerate(boxes.tolist() if hasattr(boxes, "tolist") else _items(boxes, "the boxes")):
        if isinstance(box, str):
            yield Box(box)
        else:
            yield Box(*box) if isinstance(box, tuple | list) and len(box) == 3 else _box(index, box)


def _box(node: Hashable, size: Any) -> Box:
    if size is None:
        return Box(node)
    if isinstance(size, Mapping):
        return Box(node, size.get("width"), size.get("height"), size.get("label"))
    try:
        width, height = size
    except (TypeError, ValueError):
        raise CrownError(f"box {node!r}: its size is {size!r}, but must be (width, height)") from None
    return Box(node, width, height)


def _matrix_nodes(matrix: Any, labels: list[Hashable] | None) -> list[Hashable]:
    rows, columns = matrix.shape
    if rows != columns:
        raise CrownError(f"a similarity matrix must be square, but this one has {rows} rows and {columns} columns")
    if labels is None:
        labels = list(getattr(matrix, "columns", range(rows)))
    if len(labels) != rows:
        raise CrownError(f"the matrix has {rows} rows, but there are {len(labels)} labels or boxes")
    return labels


def _matrix_edges(matrix: Any, nodes: list[Hashable]) -> Iterator[Triple]:
    """The cells off the diagonal that are neither 0 nor missing."""
    if hasattr(matrix, "columns"):
        if set(matrix.index) == set(matrix.columns) and matrix.index.is_unique:
            matrix = matrix.loc[list(matrix.columns)]
        elif list(matrix.index) != list(range(len(nodes))):
            raise CrownError("the rows and the columns of the matrix have different labels")
        matrix = matrix.astype(object).where(matrix.notna(), 0).to_numpy()
    cells = (matrix.toarray() if hasattr(matrix, "toarray") else matrix).tolist()
    for i, u in enumerate(nodes):
        for j, v in enumerate(nodes[i + 1 :], i + 1):
            there, back = (number(cell or 0, "a cell of the matrix") for cell in (cells[i][j], cells[j][i]))
            if there and not math.isnan(there):
                yield u, v, there
            # Products of floats are seldom symmetric to the last bit.
            if back and not math.isnan(back) and not math.isclose(there, back, rel_tol=1e-6):
                yield v, u, back


def _to_json(name: str, boxes: list[Box], edges: Iterable[Triple]) -> tuple[list[Hashable], str]:
    ids: dict[Hashable, str] = {}
    taken: set[str] = set()
    records = []
    for node, width, height, label in boxes:
        if not isinstance(node, Hashable) or node in ids:
            raise CrownError(f"box {node!r} is listed twice, or cannot be a key")
        # The nodes 1 and "1" need different ids.
        text = ids[node] = unicodedata.normalize("NFC", str(node)).strip() or repr(node)
        while ids[node] in taken:
            ids[node] += "'"
        taken.add(ids[node])
        record: dict[str, Any] = {"id": ids[node]}
        if label is not None or ids[node] != text:
            record["label"] = text if label is None else str(label)
        for side, length in (("width", width), ("height", height)):
            if length is not None:
                record[side] = _finite(length, f"box {node!r}: its {side}")
        records.append(record)

    links = []
    for source, target, profit in edges:
        for end in (source, target):
            if not isinstance(end, Hashable) or end not in ids:
                raise CrownError(f"edge {source!r} - {target!r}: there is no box {end!r}")
        link: dict[str, Any] = {"source": ids[source], "target": ids[target]}
        if profit is not None:
            link["profit"] = _finite(profit, f"edge {source!r} - {target!r}: its profit")
        links.append(link)
    return list(ids), json.dumps({"name": name, "boxes": records, "edges": links})


def _finite(value: Any, what: str) -> float | None:
    """NaN is a missing value, as in a file."""
    result = number(value, what)
    if math.isinf(result):
        raise CrownError(f"{what} is infinite")
    return None if math.isnan(result) else result
