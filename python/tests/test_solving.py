import _thread
import json
import pickle
import signal
import subprocess
import sys
import threading
from decimal import Decimal
from pathlib import Path

import max_crown
import pandas
import pytest

# More work than any test could wait for.
ENDLESS = {"algorithm": "search", "effort": 1e6, "bound": False}


@pytest.fixture
def instance():
    return max_crown.generate("delaunay", 30, seed=3, sizes="words")


def test_a_seed_gives_the_command_lines_instance_and_layout(instance, crown, tmp_path):
    instance.save(tmp_path / "instance.json")
    generated = crown("generate", "delaunay", "-n", 30, "--seed", 3, "--sizes", "words").stdout
    assert (tmp_path / "instance.json").read_text() == generated

    solution = max_crown.solve(instance.sizes, instance.edges, seed=5, effort=0.05, aspect=(16, 9), min_contact=0.5)
    solution.save(tmp_path / "layout.json")
    printed = crown("solve", "instance.json", "--seed", 5, "--effort", 0.05, "--aspect", "16:9", "--min-contact", 0.5)
    assert (tmp_path / "layout.json").read_text() == printed.stdout
    boxes = json.loads(printed.stdout, parse_float=Decimal)["boxes"]
    assert solution.exact_positions == {box["id"]: (box["x"], box["y"]) for box in boxes}
    assert solution.positions == {box["id"]: (float(box["x"]), float(box["y"])) for box in boxes}


def test_a_refusal_is_the_command_lines(crown, tmp_path):
    path = tmp_path / "bad.csv"
    path.write_text("source,target,weight\na,b,1\nb,c,heavy\n")
    with pytest.raises(ValueError) as caught:
        max_crown.solve(path)
    assert crown("solve", path).stderr == f"error: {caught.value}\n"


def test_the_names_are_the_command_lines(crown):
    lists = [max_crown.ALGORITHMS, max_crown.BACKENDS, max_crown.FAMILIES, max_crown.GAP_FAMILIES]
    for registry, names in zip(["algorithms", "backends", "families", "gap-families"], lists, strict=True):
        assert tuple(crown("list", registry, "--names").stdout.split()) == names


def test_every_kind_of_layout_verifies(instance, tmp_path):
    solution = max_crown.solve(instance, algorithm="planar", model="point")
    for name in ("layout.json", "layout.csv", "layout.svg", "layout.png"):
        solution.save(tmp_path / name)
    for layout in (
        solution,
        solution.exact_positions,
        solution.positions,
        tmp_path / "layout.json",
        tmp_path / "layout.csv",
    ):
        verdict = max_crown.verify(instance, layout, model="point")
        assert (verdict.profit, verdict.contacts) == (solution.profit, solution.contacts)
    assert (tmp_path / "layout.png").read_bytes().startswith(b"\x89PNG")
    assert (tmp_path / "layout.svg").read_text() == solution._repr_svg_()
    with pytest.raises(ValueError, match="its extension must be one of"):
        solution.save(tmp_path / "layout.bmp")
    with pytest.raises(ValueError, match="overlaps"):
        max_crown.verify(instance, dict.fromkeys(instance.nodes, (0, 0)))


def test_a_pickled_solution_is_the_same_in_every_way(tmp_path):
    boxes, edges = {(0, 0): {"label": "origin"}, 1: None, "1": None}, [((0, 0), 1, 0.1), (1, "1", 0.2)]
    solution = max_crown.solve(boxes, edges, algorithm="general-random", gap="greedy", aspect=2, effort=0.1)
    again = pickle.loads(pickle.dumps(solution))
    for name in ("profit", "upper_bound", "optimal", "guarantee", "positions", "contacts", "gap_backend", "notes"):
        assert getattr(again, name) == getattr(solution, name)
    for name in ("layout.json", "layout.svg"):
        assert again._render(name) == solution._render(name)


def test_the_callback_sees_progress_and_can_end_the_run(instance):
    seen = []

    def watch(status):
        seen.append(status)
        return bool(status.profit)

    solution = max_crown.solve(instance, progress=watch, algorithm="max-degree", improve=True, effort=1e6)
    assert 0 < seen[-1].profit <= solution.profit + 1e-6 and solution.upper_bound <= seen[-1].upper_bound
    with pytest.raises(ZeroDivisionError):
        max_crown.solve(instance, progress=lambda status: 1 / 0, **ENDLESS)


def test_another_thread_runs_meanwhile_and_its_ctrl_c_stops_the_solver(instance):
    # A shell starts background jobs with Ctrl-C ignored, and then this would never end.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    solving = threading.Event()
    threading.Thread(target=lambda: solving.wait() and _thread.interrupt_main()).start()
    with pytest.raises(KeyboardInterrupt):
        max_crown.solve(instance, progress=lambda status: solving.set(), **ENDLESS)


def test_gap_in_both_forms(tmp_path):
    profits, sizes, capacities = [[5, 4.5], [3, 1]], [[7, 6], [8, 8]], [10, 8]
    most = max_crown.gap(profits, sizes, capacities, backend="exact")
    assert (most.assignment, most.profit, most.optimal, most.cost) == ([1, 0], 7.5, True, None)
    least = max_crown.gap(profits, sizes, capacities, backend="exact", minimize=True)
    assert (least.assignment, least.cost, least.lower_bound, least.optimal) == ([0, 1], 6, 6, True)
    (tmp_path / "gap.txt").write_text("2 2\n5 4.5\n3 1\n7 6\n8 8\n10 8\n")
    assert max_crown.gap_file(tmp_path / "gap.txt", backend="exact") == [most]
    with pytest.raises(ValueError, match="one row for each capacity"):
        max_crown.gap(profits, sizes, [10])

    problem = max_crown.generate_gap("gap-c", 20, seed=1)
    found = max_crown.gap(*problem, backend="greedy")
    assert found.profit == sum(problem.profits[at][item] for item, at in enumerate(found.assignment) if at is not None)


def test_pandas_reads_the_runs_of_an_experiment(crown, tmp_path):
    (tmp_path / "spec.toml").write_text('families = "planted"\nsizes = [6, 12]\nalgorithms = "planar"\n')
    assert crown("experiment", "spec.toml", "--out", "out").returncode == 0
    runs = pandas.read_csv(tmp_path / "out" / "runs.csv")
    assert list(runs.n) == [6, 12] and list(runs.ratio) == pytest.approx(list(runs.reference / runs.profit))
    assert runs.optimal.dtype == bool


def test_the_example_draws_a_networkx_graph(tmp_path):
    example = Path(__file__).parents[1] / "examples" / "characters.py"
    subprocess.run([sys.executable, example, tmp_path / "picture.png"], check=True)
    assert (tmp_path / "picture.png").read_bytes().startswith(b"\x89PNG")
