"""Word clouds."""

import json
import math
import numbers
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from . import _graphs, _native
from ._errors import CrownError, warn
from ._instance import Instance
from ._solution import Solution, start_source
from ._tables import is_table
from ._values import Aspect, FilePath, keywords, number

_FORMATS = ("svg", "png", "pdf", "html")


class Cloud:
    """A word cloud in which related words touch. It draws itself in Jupyter, and can be pickled."""

    words: dict[str, float]
    """Each word that is shown, with the count or rank that sized it."""
    language: str
    solution: Solution
    """The boxes, their positions and their contacts."""
    notes: list[str]
    """How the input was read."""
    # A pickle from an earlier release has none.
    _table: str | None = None

    def __init__(self, native: _native.Cloud, solution: Solution) -> None:
        self.words, self.language, self.notes = dict(native.words()), native.language(), native.notes()
        self.solution, self._native, self._table = solution, native, native.counts_csv()
        self._pictures: dict[str, bytes] = {}

    def save(self, path: FilePath) -> None:
        """Writes .svg, .png, .pdf or an interactive .html, by the extension."""
        _native.write(path, self._picture(_native.picture_format(path)))

    def save_counts(self, path: FilePath) -> None:
        """Writes the words and their counts as a CSV table, which reads back to the same words and sizes."""
        if self._table is None:
            raise CrownError("this cloud was pickled without its table; `words` has its words and counts")
        _native.write(path, self._table.encode())

    def _picture(self, format: str) -> bytes:
        if format not in self._pictures:
            self._pictures[format] = self._native.render(self.solution._native, format)
        return self._pictures[format]

    def _repr_svg_(self) -> str:
        return self._picture("svg").decode()

    def __getstate__(self) -> dict[str, Any]:
        # A pickle carries its pictures, since the fonts and files that made them may not be where it is opened.
        for format in _FORMATS:
            self._picture(format)
        return {name: value for name, value in vars(self).items() if name != "_native"}

    def __repr__(self) -> str:
        return f"<Cloud of {len(self.words)} words with {len(self.solution.contacts)} contacts>"


def cloud(
    source: str | os.PathLike[str] | Iterable[Any] | Mapping[str, float],
    related: Any = None,
    *,
    words: int | None = None,
    language: str | Sequence[str] | None = None,
    stopwords: Iterable[str] | None = None,
    exclude: str | Iterable[str] | None = None,
    phrases: bool | str | Iterable[str] = True,
    stemming: bool = True,
    keep_numbers: bool = False,
    keep_emoji: bool = False,
    rank: str | None = None,
    similarity: str | None = None,
    column: str | None = None,
    counts: str | int | None = None,
    skip_negative: bool = False,
    items: bool = False,
    lines: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    font: FilePath | None = None,
    colors: str | Sequence[str] | None = None,
    color_by: str | None = None,
    background: str | None = None,
    width: int | str | None = None,
    show_contacts: bool = False,
    aspect: Aspect | None = None,
    mask: FilePath | None = None,
    start: Cloud | Solution | FilePath | None = None,
    stability: float | None = None,
    seed: int = 0,
    effort: float | None = None,
    time_limit: float | None = None,
    min_contact: float | None = None,
    grid: int | None = None,
    threads: int | None = None,
) -> Cloud:
    """Makes a cloud of a text, of a list of answers, of a dict of counts, or of files.

    A `str` is the text itself, and a `pathlib.Path`, or a list of them, names files or folders. In a list or a pandas
    Series of answers, each is one sentence and missing ones are skipped. A Series of numbers is counts by word.
    A DataFrame, or a list of records, is read as a table in a file is.

    `related` replaces the similarities from shared sentences: `{(a, b): similarity}`, a list of triples, a networkx
    graph, a labelled pandas matrix, a NumPy matrix in the order of the counts, or a graph file.

    `mask` is the name of a shape, such as "heart", or the path of a PNG. `start` is another cloud, or its layout, whose
    words keep their places as far as `stability` asks.

    The keywords are the options of `crown cloud`, with its defaults. `phrases=False` keeps all words apart, and a list
    adds to the phrases that are detected. Raises `CrownError`, a `ValueError`, on bad input.
    """
    options = keywords(
        words=words,
        stemming=stemming,
        keep_numbers=keep_numbers,
        keep_emoji=keep_emoji,
        rank=rank,
        similarity=similarity,
        column=column,
        counts=counts,
        skip_negative=skip_negative,
        items=items,
        lines=lines,
        encoding=encoding,
        decimal=decimal,
        font=font,
        colors=colors,
        color_by=color_by,
        background=background,
        width=width,
        show_contacts=show_contacts,
        aspect=aspect,
        mask=mask,
        stability=stability,
        seed=seed,
        effort=effort,
        time_limit=time_limit,
        min_contact=min_contact,
        grid=grid,
        threads=threads,
        bound=False,
    )
    added = ([] if phrases else ["none"]) if isinstance(phrases, bool) else phrases
    given = {"language": language, "stopwords": stopwords, "exclude": exclude, "phrases": added}
    lists = {
        name: value.split(",") if isinstance(value, str) else list(value)
        for name, value in given.items()
        if value is not None
    }
    content = dict.fromkeys(("text", "table", "answers", "counts", "files")) | _content(source)
    if related is not None and not isinstance(related, str | os.PathLike):
        pairs = _graphs.triples(related, nodes=[word for word, _ in content["counts"]] if content["counts"] else None)
        related = [
            (str(a), str(b), number(1 if value is None else value, f"the similarity of {a!r} and {b!r}"))
            for a, b, value in pairs
        ]
    resumed = start_source(start.solution if isinstance(start, Cloud) else start)
    native, instance, solution = _native.Cloud.lay_out(content, related, options, lists, resumed)
    warn(native.warnings())
    return Cloud(native, Solution(Instance(instance), solution))


def _content(source: Any) -> dict[str, Any]:
    if isinstance(source, str):
        return {"text": source}
    if isinstance(source, os.PathLike):
        return {"files": [source]}
    is_series = hasattr(source, "dropna") and hasattr(source, "dtype")
    if isinstance(source, Mapping) or (is_series and source.dtype.kind in "iuf"):
        return _counts(source.items())
    if is_series:
        source = source.dropna()
    if is_table(source) and hasattr(source, "to_csv"):
        # An index of words is a column like the others.
        has_index = source.index.dtype.kind not in "iu" or source.index.name is not None
        if source.shape[1] == 1 and not has_index and source.iloc[:, 0].dtype.kind not in "iuf":
            return _content(source.iloc[:, 0])
        return {"table": source.to_csv(index=has_index)}
    if isinstance(source, bytes) or is_table(source) or not isinstance(source, Iterable):
        raise CrownError(
            f"cannot make a cloud of a {type(source).__name__}; "
            "give a text, a list or column of answers, a dict of counts, a DataFrame, or a pathlib.Path"
        )
    items = [item for item in source if not _is_missing(item)]
    if items and all(isinstance(item, os.PathLike) for item in items):
        return {"files": items}
    if items and all(_is_pair(item) for item in items):
        return _counts(items)
    if items and (all(_is_record(item) for item in items) or _are_rows(items)):
        return {"text": json.dumps(items, default=str)}
    return {"answers": [str(item) for item in items]}


def _is_pair(item: Any) -> bool:
    """Whether it is a word and then its count. Counts that come first are found in records."""
    is_couple = isinstance(item, tuple) or (isinstance(item, list) and _is_record(item))
    return is_couple and len(item) == 2 and not (_is_number(item[0]) and isinstance(item[1], str))


def _is_record(item: Any) -> bool:
    return isinstance(item, dict) or (isinstance(item, tuple | list) and any(map(_is_number, item)))


def _are_rows(items: list[Any]) -> bool:
    """Whether they are a table's rows with numbers as text, as `csv.reader` gives them. The first may be a header."""
    if len(items) < 2 or not all(isinstance(item, list) and len(item) == len(items[0]) for item in items):
        return False
    columns = zip(*items[1:], strict=True)
    return any(all(re.fullmatch(r"-?[\d.,]+%?", str(cell).strip()) for cell in column) for column in columns)


def _is_number(item: Any) -> bool:
    return isinstance(item, numbers.Number)


def _counts(pairs: Iterable[Any]) -> dict[str, Any]:
    counts, uncounted = [], []
    for key, count in pairs:
        word = " ".join(map(str, key)) if isinstance(key, tuple) else str(key)
        if _is_missing(count):
            uncounted.append(word)
        else:
            counts.append(
                (word, number(count.rstrip("%") if isinstance(count, str) else count, f"the count of {word!r}"))
            )
    warn([f"left out words without a count: {', '.join(map(repr, uncounted[:8]))}" if uncounted else None])
    return {"counts": counts}


def _is_missing(item: Any) -> bool:
    return item is None or type(item).__name__ == "NAType" or (isinstance(item, float) and math.isnan(item))
