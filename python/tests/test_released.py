"""What the package's releases promise. These tests and the samples in tests/released/ are added to, and never edited."""

import inspect
import json
import pickle
from decimal import Decimal
from pathlib import Path

import max_crown
import pytest

V2 = Path(__file__).parents[2] / "tests" / "released" / "v2" / "python"
API = json.loads((V2 / "api.json").read_text())


def stored(name):
    return pickle.loads((V2 / f"{name}.pickle").read_bytes())


def test_the_names_stay():
    assert set(API["names"]) <= set(max_crown.__all__)
    for registry, names in API["registries"].items():
        assert set(names) <= set(getattr(max_crown, registry))
    assert issubclass(max_crown.CrownError, ValueError) and issubclass(max_crown.CrownWarning, UserWarning)


@pytest.mark.parametrize("name", API["signatures"])
def test_every_call_that_was_valid_still_is(name):
    function = max_crown
    for part in name.split("."):
        function = getattr(function, part)
    now = inspect.signature(function).parameters
    for position, (parameter, kind, default) in enumerate(API["signatures"][name]):
        if kind == "POSITIONAL_OR_KEYWORD":
            assert list(now)[position] == parameter and now[parameter].kind.name == kind
        assert parameter in now
        assert default is None or repr(now[parameter].default) == default
    released = {parameter for parameter, _, _ in API["signatures"][name]}
    assert all(new.default is not new.empty for new in now.values() if new.name not in released)


def test_new_objects_have_the_attributes_of_old_ones():
    solution = max_crown.solve({"a": (3, 1), "b": (2, 2)}, [("a", "b", 5)])
    objects = [
        solution,
        solution.instance,
        max_crown.verify(solution.instance, solution),
        max_crown.cloud({"owl": 2, "elk": 1}, effort=0.1),
        max_crown.gap([[1]], [[1]], [1]),
        max_crown.GapProblem([[1]], [[1]], [1]),
        max_crown.Status(0, None, None),
    ]
    for made in objects:
        assert set(API["attributes"][type(made).__name__]) <= set(dir(made))


def test_a_pickled_instance_opens_whole():
    instance = stored("instance")
    assert instance.nodes == ["a", (0, 1), 7]
    assert instance.sizes == {"a": (3, 1), (0, 1): (2.5, 2), 7: (1, 1)}
    assert instance.edges == [("a", (0, 1), 5), ((0, 1), 7, 0.25)]
    assert "first label" in max_crown.solve(instance)._repr_svg_()


@pytest.mark.parametrize("name", ["solution", "framed-solution"])
def test_a_pickled_solution_opens_whole(name, tmp_path):
    solution, written = stored(name), json.loads((V2 / f"{name}.json").read_text(), parse_float=Decimal)
    solution.save(tmp_path / "again.json")
    again = json.loads((tmp_path / "again.json").read_text(), parse_float=Decimal)
    assert {key: again[key] for key in written} == written
    assert list(solution.exact_positions.values()) == [(box["x"], box["y"]) for box in written["boxes"]]
    assert max_crown.verify(solution.instance, solution).contacts == solution.contacts


def test_a_pickled_cloud_opens_whole(tmp_path):
    cloud = stored("cloud")
    assert (cloud.words, cloud.language, cloud.solution.contacts) == ({"owl": 9, "elk": 2}, "en", [("owl", "elk")])
    for extension, start in [("svg", b"<svg"), ("png", b"\x89PNG"), ("pdf", b"%PDF"), ("html", b"<!")]:
        cloud.save(tmp_path / f"cloud.{extension}")
        assert (tmp_path / f"cloud.{extension}").read_bytes().startswith(start)
    assert (tmp_path / "cloud.svg").read_bytes() == (V2 / "cloud.svg").read_bytes()


def test_pickled_records_open_whole():
    verdict, problem, assigned, status = stored("records")
    assert (verdict.profit, verdict.contacts) == (5.25, [("a", (0, 1)), ((0, 1), 7)])
    assert problem == max_crown.GapProblem([[5, 4]], [[7, 6]], [10])
    assert (assigned.assignment, assigned.profit, assigned.optimal) == ([0, None], 5, True)
    assert (status.seconds, status.profit, status.upper_bound) == (0.5, 1, None)
    assert all(repr(record) for record in (verdict, problem, assigned, status))
