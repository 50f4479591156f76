import tracemalloc
from itertools import pairwise

import max_crown
import networkx
import numpy
import pandas
import pytest
import scipy.sparse

# Four boxes cannot all touch along segments, so the lightest edge is given up.
K4 = [("a", "b", 6), ("a", "c", 5), ("a", "d", 4), ("b", "c", 3), ("b", "d", 2), ("c", "d", 1)]
SIZES = dict.fromkeys("abcd", (3, 1))


def graph():
    result = networkx.Graph()
    result.add_nodes_from("abcd", width=3, height=1)
    result.add_weighted_edges_from(K4)
    return result


@pytest.mark.parametrize(
    "arguments",
    [
        (graph(),),
        (graph().to_directed(),),
        (SIZES, K4),
        (SIZES, {(u, v): profit for u, v, profit in K4}),
        (SIZES, graph().edges(data=True)),
        ([(node, 3, 1) for node in "abcd"], iter(K4)),
        (SIZES, networkx.to_numpy_array(graph())),
        (SIZES, networkx.to_pandas_adjacency(graph()).loc[list("dcba"), list("badc")]),
        (networkx.to_pandas_adjacency(graph()),),
    ],
)
@pytest.mark.filterwarnings("ignore::max_crown.CrownWarning")
def test_every_kind_of_input_gives_the_known_optimum(arguments):
    solution = max_crown.solve(*arguments)
    assert (solution.profit, solution.upper_bound, solution.optimal, solution.guarantee) == (20, 20, True, 1)
    assert {frozenset(pair) for pair in solution.contacts} == {frozenset(edge[:2]) for edge in K4[:5]}


def test_any_hashable_is_a_node():
    nodes = [1, "1", (0, 1), frozenset("x"), "", " 1 ", 2.5, "<b>&"]
    solution = max_crown.solve(networkx.path_graph(nodes))
    assert list(solution.positions) == nodes
    assert solution.contacts == list(pairwise(nodes))
    assert "<b>" not in solution._repr_svg_()


def test_labels_are_measured_where_sizes_are_missing():
    labelled = networkx.Graph([("i", "a much longer label"), ("i", 7)])
    labelled.nodes[7]["label"] = "a much longer label"
    sizes = max_crown.load(labelled).sizes
    assert sizes[7] == sizes["a much longer label"] and sizes[7][0] > 5 * sizes["i"][0]


def test_a_matrix_may_be_triangular_gappy_or_almost_symmetric():
    matrix = numpy.array([[1, 0.5, numpy.nan], [0.5 + 1e-12, 1, 0], [numpy.nan, 0.25, 1]])
    assert max_crown.load(matrix, labels="xyz").edges == [("x", "y", 0.5), ("z", "y", 0.25)]


@pytest.mark.filterwarnings("ignore::max_crown.CrownWarning")
def test_conflicting_and_negative_weights_are_refused_until_a_keyword_settles_them():
    both_ways = numpy.array([[0, 1], [2, 0]])
    with pytest.raises(ValueError, match="duplicates="):
        max_crown.load(both_ways)
    assert max_crown.load(both_ways, duplicates="sum").edges == [(0, 1, 3)]
    signed = pandas.DataFrame({"a": [1, 2, 4], "b": [2, 3, 9], "c": [3, 2, 1]}).corr()
    with pytest.raises(ValueError, match="skip_negative="):
        max_crown.load(signed)
    assert [edge[:2] for edge in max_crown.load(signed, skip_negative=True).edges] == [("a", "b")]


def test_a_file_takes_the_readers_keywords(tmp_path):
    (tmp_path / "pairs.csv").write_text("x;y;pmi;count\napple;pear;0,5;3\n")
    assert max_crown.load(tmp_path / "pairs.csv", columns=["x", "y", "pmi"]).edges == [("apple", "pear", 0.5)]


def test_a_warning_points_at_the_caller():
    with pytest.warns(max_crown.CrownWarning, match="rounded to 0.333") as caught:
        instance = max_crown.solve({"a": (1 / 3, 1), "b": (1, 1)}, [("a", "b")]).instance
    assert instance.sizes["a"] == (0.333, 1) and caught[0].filename == __file__


@pytest.mark.parametrize(
    ("arguments", "keywords", "message"),
    [
        (({"a": (0, 1)}, []), {}, 'box "a": its width'),
        (({"a": ("wide", 1)}, []), {}, "box 'a': its width is 'wide'"),
        (({"a": (float("inf"), 1)}, []), {}, "infinite"),
        (({"a": 3}, []), {}, "must be .width, height."),
        ((SIZES, [("a", "z")]), {}, "there is no box 'z'"),
        ((SIZES, ["ab"]), {}, "neither"),
        ((SIZES, [("a", "b", 1e16)]), {}, "must be between 0 and"),
        ((SIZES, 5), {}, "the edges must be"),
        ((SIZES,), {}, "boxes and then their edges"),
        ((None,), {}, "cannot lay out a NoneType"),
        ((numpy.zeros((2, 3)),), {}, "2 rows and 3 columns"),
        ((numpy.zeros((2, 2)),), {"labels": ["a"]}, "1 labels"),
        (("missing.json",), {}, "missing.json"),
        ((SIZES, K4), {"algorithm": "best"}, 'no algorithm "best"'),
        ((SIZES, K4), {"algorithm": "tree"}, "not a forest"),
        ((SIZES, K4), {"seed": -1}, "for seed"),
        ((SIZES, K4), {"epsilon": 2}, "epsilon is 2"),
        ((SIZES, K4), {"time_limit": float("nan")}, "time_limit is NaN"),
        ((SIZES, K4), {"aspect": (16, 0)}, "for aspect"),
        ((SIZES, K4), {"model": "corner"}, "unknown contact model"),
    ],
)
def test_bad_input_raises_a_value_error_that_names_the_cause(arguments, keywords, message):
    with pytest.raises(max_crown.CrownError, match=message) as caught:
        max_crown.solve(*arguments, **keywords)
    assert isinstance(caught.value, ValueError) and not str(caught.value).startswith("line")


FRAME = pandas.DataFrame(K4, columns=["Source", "Target", "weight"])


@pytest.mark.parametrize(
    ("source", "keywords"),
    [
        (K4, {}),
        (iter(K4), {}),
        (graph().edges(data=True), {}),
        ({(u, v): profit for u, v, profit in K4}, {}),
        ([{"source": u, "target": v, "weight": profit} for u, v, profit in K4], {}),
        ([{"source": u, "target": v, "score": profit} for u, v, profit in K4], {}),
        (FRAME, {}),
        (FRAME.set_axis(["from", "to", "pmi"], axis=1).assign(year=2020), {"weight": "pmi"}),
        (FRAME.set_axis(["x", "y", "n"], axis=1)[["n", "x", "y"]], {"columns": ["x", 3, "n"]}),
    ],
)
def test_edges_alone_make_an_instance(source, keywords):
    instance = max_crown.load(source, **keywords)
    assert (instance.nodes, instance.edges) == (list("abcd"), K4)


def test_a_frame_of_edges_is_told_from_a_matrix():
    square = pandas.DataFrame({"source": [1, 2, 3], "target": [2, 3, 4], "weight": [0.5, 1.5, 2.5]})
    assert list(max_crown.solve(square).positions) == [1, 2, 3, 4]
    assert max_crown.load(SIZES, FRAME).edges == K4
    words = ["source", "target"]
    assert max_crown.load(pandas.DataFrame([[0, 2], [2, 0]], index=words, columns=words)).edges == [(*words, 2)]
    with pytest.warns(max_crown.CrownWarning, match="'pmi' holds numbers"):
        max_crown.load(FRAME.rename(columns={"weight": "pmi"}))
    with pytest.raises(max_crown.CrownError, match="row 2 of the data frame has no target"):
        max_crown.load(pandas.DataFrame({"source": ["a", "b"], "target": ["b", None]}))


@pytest.mark.parametrize("kind", ["coo_array", "csr_matrix", "csc_array", "lil_array", "dok_array"])
def test_a_sparse_matrix_gives_the_edges_of_its_dense_form(kind):
    rows, columns, values = [0, 0, 1, 2, 3, 3, 1], [1, 1, 0, 2, 1, 0, 2], [1, 2, 3, 9, 0.5, 0, numpy.nan]
    matrix = getattr(scipy.sparse, kind)(scipy.sparse.coo_array((values, (rows, columns)), shape=(5, 5)))
    assert max_crown.load(matrix).edges == max_crown.load(matrix.toarray()).edges == [(0, 1, 3), (3, 1, 0.5)]


def test_a_sparse_matrix_is_never_made_dense():
    size = 3000
    matrix = scipy.sparse.diags_array([[1.0] * (size - 1)] * 2, offsets=[-1, 1])
    tracemalloc.start()
    instance = max_crown.load([(1, 1)] * size, matrix)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert len(instance.edges) == size - 1 and peak < size * size
