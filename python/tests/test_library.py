import pickle

import max_crown
import pytest


def test_a_record_verifies_and_bounds_a_solver():
    maps = max_crown.library("maps")
    assert len(maps) >= 8 and "maps" in max_crown.LIBRARY_SETS
    for instance in maps:
        assert max_crown.verify(instance, instance.best_layout).profit == instance.best_known
        assert 0 < instance.best_known <= instance.upper_bound
    assert max_crown.solve(maps[0], algorithm="max-degree").profit <= maps[0].upper_bound


def test_a_generated_set_holds_its_familys_instances():
    first = max_crown.library("tree")[0]
    assert (first.set, first.name, first.edges) == ("tree", "tree-n8-s0", max_crown.generate("tree", 8).edges)


def test_a_pickle_keeps_the_record():
    instance = max_crown.library("networks")[0]
    copy = pickle.loads(pickle.dumps(instance))
    assert (copy.edges, copy.best_known, copy.best_layout) == (
        instance.edges,
        instance.best_known,
        instance.best_layout,
    )


def test_an_unknown_set_lists_the_known_ones():
    with pytest.raises(max_crown.CrownError, match="no set .map.; the sets are tree"):
        max_crown.library("map")
