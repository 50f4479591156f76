import pickle
from decimal import Decimal

import max_crown
import pytest

BOXES = {"a": (3, 1), "b": (3, 1), 7: (3, 1)}
EDGES = [("a", "b", 1), ("a", 7, 2)]
SPACE = {"frame": (10, 2), "obstacles": [(0, 1, 10, 1)], "pins": {"a": (0.1 + 0.2, 0)}}


def test_a_space_is_kept_saved_and_pickled(crown, tmp_path):
    solution = max_crown.solve(BOXES, EDGES, **SPACE)
    assert (solution.profit, solution.optimal, solution.exact_positions["a"]) == (2, True, (Decimal("0.3"), 0))
    instance = pickle.loads(pickle.dumps(solution)).instance
    assert (instance.frame, instance.obstacles, instance.pins) == ((10, 2), [(0, 1, 10, 1)], {"a": (0.3, 0)})
    instance.save(tmp_path / "in.json")
    solution.save(tmp_path / "out.json")
    assert '"valid":true' in crown("verify", tmp_path / "in.json", tmp_path / "out.json").stdout
    assert max_crown.solve(tmp_path / "in.json", pins={}).profit == 3
    assert max_crown.solve(instance, frame="10x9", obstacles=[]).profit == 3
    with pytest.raises(max_crown.CrownError, match="is pinned at"):
        max_crown.verify(instance, {"a": (0, 0), "b": (3, 0), 7: (6, 0)})


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"frame": (2, 9)}, "does not fit the frame of 2x9"),
        ({"frame": 400}, r"must be \(width, height\)"),
        ({"obstacles": [(0, 0, 1)]}, "obstacle 1"),
        ({"obstacles": [(0, 0, 1, -1)]}, "obstacle 1"),
        ({"pins": {"z": (0, 0)}}, "no box"),
        ({"pins": {"a": (float("nan"), 0)}}, "the pin of box 'a'"),
        ({"frame": (9, 9), "algorithm": "tree"}, "use `auto`"),
        ({"stability": 0.5}, "needs a start"),
        ({"start": 3}, "a start is"),
    ],
)
def test_what_cannot_be_met_is_refused(keywords, message):
    with pytest.raises(max_crown.CrownError, match=message):
        max_crown.solve(BOXES, EDGES, **keywords)


def test_a_start_is_a_solution_a_file_or_positions(tmp_path):
    first = max_crown.solve(BOXES, EDGES)
    first.save(tmp_path / "first.csv")
    for start in (first, tmp_path / "first.csv", first.exact_positions | {"gone": (0, 0)}):
        second = max_crown.solve(BOXES | {"new": (1, 1)}, [*EDGES, ("new", "b", 4)], start=start, stability=1)
        assert second.profit == 7
        assert first.positions.items() <= second.positions.items()


def test_a_cloud_takes_a_mask_and_a_start():
    counts = {f"word{rank}": 50 - rank for rank in range(40)}
    first = max_crown.cloud(counts, mask="circle")
    assert first.solution.instance.frame[0] == first.solution.instance.frame[1]
    assert 'viewBox="0 0 1920 1920"' in first._repr_svg_()
    assert max_crown.cloud(counts, mask="circle", start=first, seed=1).solution.positions == first.solution.positions
    with pytest.raises(max_crown.CrownError, match="built-in shapes"):
        max_crown.cloud(counts, mask="square peg")
