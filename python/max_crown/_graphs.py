"""Graphs, boxes and matrices as instance JSON, so that one reader checks them all. None of their packages is imported."""

import json
import math
import unicodedata
from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from ._errors import CrownError
from ._tables import PROFITS, Columns, Triple, frame_edges, is_edge_frame, is_table, matrix_edges, matrix_nodes
from ._values import number


class Box(NamedTuple):
    node: Hashable
    width: Any = None
    height: Any = None
    label: Any = None


def is_networkx(source: Any) -> bool:
    return all(hasattr(source, name) for name in ("nodes", "edges", "is_directed"))


def convert(
    source: Any, edges: Any, weight: str, labels: Iterable[Hashable] | None, columns: Columns
) -> tuple[list[Hashable], str]:
    """The nodes in the order of their boxes, and the instance as JSON."""
    if edges is not None:
        boxes = list(_boxes(source))
        return _to_json("", boxes, triples(edges, weight, [box.node for box in boxes], columns))
    if is_networkx(source):
        boxes = [_box(node, data) for node, data in source.nodes(data=True)]
        return _to_json(str(source.name), boxes, triples(source, weight))
    if is_table(source) and not is_edge_frame(source, columns):
        nodes = matrix_nodes(source, None if labels is None else list(labels))
        return _to_json("", [Box(node) for node in nodes], matrix_edges(source, nodes))
    are_boxes = isinstance(source, Mapping) and not all(isinstance(key, tuple) for key in source)
    if are_boxes or isinstance(source, bytes) or not (is_table(source) or isinstance(source, Iterable)):
        raise CrownError(
            f"cannot lay out a {type(source).__name__} alone; give a networkx graph, a list or data frame of edges, "
            "a NumPy, SciPy or pandas matrix, a path, or boxes and then their edges"
        )
    listed = list(triples(source, weight, columns=columns))
    ends = dict.fromkeys(end for edge in listed for end in edge[:2] if isinstance(end, Hashable))
    return _to_json("", [Box(node) for node in ends], listed)


def triples(
    edges: Any, weight: str = "weight", nodes: list[Hashable] | None = None, columns: Columns = None
) -> Iterator[Triple]:
    """Ends and profit of each edge of a graph, a data frame, a matrix over `nodes`, a dict by pairs, or a list."""
    if is_networkx(edges):
        yield from edges.edges(data=weight, default=None)
    elif is_edge_frame(edges, columns):
        yield from frame_edges(edges, weight, columns)
    elif is_table(edges):
        yield from matrix_edges(edges, matrix_nodes(edges, None if hasattr(edges, "columns") else nodes))
    elif isinstance(edges, Mapping):
        for pair, profit in edges.items():
            yield *_triple(pair, weight)[:2], profit
    else:
        yield from (_triple(edge, weight) for edge in items(edges, "the edges"))


def items(values: Any, what: str) -> Iterable[Any]:
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        raise CrownError(f"{what} must be a list or a dict, not {values!r}")
    return values


def _triple(edge: Any, weight: str) -> Triple:
    if isinstance(edge, Mapping) and "source" in edge and "target" in edge:
        return edge["source"], edge["target"], next((edge[key] for key in (weight, *PROFITS) if key in edge), None)
    if not isinstance(edge, tuple | list) or len(edge) not in (2, 3):
        raise CrownError(f"the edge {edge!r} is neither (source, target) nor (source, target, profit)")
    profit = edge[2] if len(edge) == 3 else None
    return edge[0], edge[1], profit.get(weight) if isinstance(profit, Mapping) else profit


def _boxes(boxes: Any) -> Iterator[Box]:
    """From a dict of sizes, or from a list of sizes, of labels or of (node, width, height)."""
    if isinstance(boxes, Mapping):
        yield from (_box(node, size) for node, size in boxes.items())
        return
    for index, box in enumerate(boxes.tolist() if hasattr(boxes, "tolist") else items(boxes, "the boxes")):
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
