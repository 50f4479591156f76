import pickle
from collections import Counter

import max_crown
import numpy
import pandas
import pytest

TEXT = "Apples and pears grow in the orchard. The orchard has apples. Pears and plums make jam. Apples make cider."
COUNTS = {"apple": 900, "pear": 20, "plum": 2}


def test_a_text_gives_the_command_lines_picture(crown, tmp_path):
    (tmp_path / "text.txt").write_text(TEXT)
    options = {"language": "en", "seed": 2, "effort": 0.1, "colors": ["navy", "teal"]}
    printed = crown("cloud", "text.txt", "--language", "en", "--seed", 2, "--effort", 0.1, "--colors", "navy,teal")
    assert max_crown.cloud(tmp_path / "text.txt", **options)._repr_svg_() == printed.stdout
    assert max_crown.cloud(TEXT, **options).words == max_crown.cloud(tmp_path / "text.txt", **options).words


def test_each_answer_is_a_sentence_and_missing_ones_are_skipped():
    answers = ["cheap tickets", None, "friendly staff", float("nan"), "cheap tickets", "friendly staff"]
    for source in (answers, pandas.Series(answers), pandas.DataFrame({"remark": answers})):
        made = max_crown.cloud(source, language="en", phrases=False, effort=0.1)
        assert made.words == dict.fromkeys(["cheap", "tickets", "friendly", "staff"], 2)
        pairs = {frozenset(edge[:2]) for edge in made.solution.instance.edges}
        assert pairs == {frozenset(["cheap", "tickets"]), frozenset(["friendly", "staff"])}


@pytest.mark.parametrize("counts", [COUNTS, pandas.Series(COUNTS), Counter(COUNTS).most_common()])
@pytest.mark.parametrize(
    "related", [{("apple", "plum"): 0.5}, [("apple", "plum", 0.5)], numpy.array([[1, 0, 0.5], [0, 1, 0], [0.5, 0, 1]])]
)
def test_counts_size_the_words_and_similarities_join_them(counts, related):
    made = max_crown.cloud(counts, related, effort=0.1)
    sizes = made.solution.instance.sizes
    assert made.words == COUNTS and sizes["apple"][1] > sizes["plum"][1]
    assert [set(pair) for pair in made.solution.contacts] == [{"apple", "plum"}]


def test_a_pickled_cloud_saves_the_same_pictures(tmp_path):
    made = max_crown.cloud(COUNTS, effort=0.1, width=300)
    again = pickle.loads(pickle.dumps(made))
    for name, start in [("svg", b"<"), ("png", b"\x89PNG"), ("pdf", b"%PDF"), ("html", b"<!")]:
        made.save(tmp_path / f"made.{name}")
        again.save(tmp_path / f"again.{name}")
        content = (tmp_path / f"again.{name}").read_bytes()
        assert content.startswith(start) and content == (tmp_path / f"made.{name}").read_bytes()


def test_warnings_and_refusals():
    with pytest.warns(max_crown.CrownWarning, match="bananas"):
        max_crown.cloud(TEXT, language="en", exclude=["bananas"], effort=0.1)
    for source, keywords in [
        ("", {}),
        (5, {}),
        ({"a": "many"}, {}),
        (TEXT, {"words": 0}),
        (TEXT, {"background": "no"}),
    ]:
        with pytest.raises(max_crown.CrownError):
            max_crown.cloud(source, **keywords)


@pytest.mark.parametrize(
    "source",
    [
        [list(pair) for pair in COUNTS.items()],
        [(count, word) for word, count in COUNTS.items()],
        [("apple", 400), ("pear", 20), ("plum", 2), ("apple", 500)],
        [{"text": word, "size": count} for word, count in COUNTS.items()],
        pandas.DataFrame({"rank": [1, 2, 3], "term": list(COUNTS), "n": list(COUNTS.values())}),
        pandas.Series(COUNTS).to_frame("count"),
        str(Counter(COUNTS)),
        pandas.DataFrame(Counter(COUNTS).most_common()),
        [["word", "count"], *([word, str(count)] for word, count in COUNTS.items())],
    ],
)
def test_counts_are_kept_in_any_form(source, tmp_path):
    made = max_crown.cloud(source)
    pickle.loads(pickle.dumps(max_crown.cloud(source, width=48))).save_counts(tmp_path / "counts.csv")
    assert made.words == max_crown.cloud(tmp_path / "counts.csv").words == COUNTS


def test_one_column_of_a_frame_of_texts_is_read():
    frame = pandas.DataFrame({"who": ["ann", "bob"], "remark": ["cheap tickets", "friendly staff"]})
    with pytest.warns(max_crown.CrownWarning, match='only its column "remark"'):
        assert set(max_crown.cloud(frame, effort=0.1).words) == {"cheap", "tickets", "friendly", "staff"}


def test_the_keywords_for_counts_and_items():
    frame = pandas.DataFrame({"word": ["owl", "elk"], "may": [1, 7], "june": [9, -2], "ink": ["red", "blue"]})
    with pytest.raises(max_crown.CrownError, match="skip_negative=True"):
        max_crown.cloud(frame, counts="june")
    with pytest.warns(max_crown.CrownWarning, match="elk"):
        made = max_crown.cloud(frame, counts="june", skip_negative=True, color_by="ink")
    assert made.words == {"owl": 9} and 'fill="#ff0000"' in made._repr_svg_()
    for gappy in ({"owl": 2, "elk": None}, pandas.Series({"owl": 2, "elk": None}, dtype="Int64")):
        with pytest.warns(max_crown.CrownWarning, match="without a count: 'elk'"):
            assert max_crown.cloud(gappy).words == {"owl": 2}
    assert max_crown.cloud(["snow owl; elk", "snow owl"], items=True).words == {"snow owl": 2, "elk": 1}
