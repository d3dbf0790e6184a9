import csv
import json
import pickle
from pathlib import Path

import numpy as np
import pytest

import amoeba

QUICK = {"cycles": 3, "numerics.quality": "draft"}
QUICK_FLAGS = "--set cycles=3 --set numerics.quality=draft"


def assert_same(table, path):
    with open(path, newline="") as file:
        header, *rows = csv.reader(file)
    assert list(table) == header and len(table) == len(rows)
    for name, cells in zip(header, zip(*rows)):
        expected = cells if table[name].dtype.kind == "O" else [float(cell or "nan") for cell in cells]
        np.testing.assert_array_equal(table[name], expected)


def test_run_equals_the_command_line(command):
    expected = json.loads(command(f"run {QUICK_FLAGS} --set seed=7 --fields 1 --out cli --json"))
    result = amoeba.run({**QUICK, "seed": 7})
    assert {key: getattr(result, key) for key in expected} == expected == amoeba.load("cli").summary
    for name in ("cell", "receptors", "bacteria", "budget", "events"):
        assert_same(result.tables[name], f"cli/{name}.csv")
    assert result.receptors is result.tables["receptors"]
    recorded = amoeba.load(Path("cli")).fields
    assert [field["time"] for field in recorded + result.fields] == [0, 1, 2, 3, 0, 3]
    np.testing.assert_array_equal(result.fields[-1]["folate"], recorded[-1]["folate"])
    assert result._repr_png_().startswith(b"\x89PNG") and result._repr_png_() == result.figures["trajectories"]


def test_every_way_to_give_settings():
    Path("-a b.toml").write_text("cycles = 9\nbacteria.positions = [[4, 3.5]]\nsignal.diffusion = 0.5")
    Path('µ "plate".csv').write_text("x,y\n4,3.5\n")
    expected = amoeba.run("-a b.toml", QUICK).summary
    assert expected["time"] == 3
    assert amoeba.run(QUICK, file=Path("-a b.toml")).summary == expected
    for positions in (np.array([[4, 3.5]]), [(np.int8(4), np.float64(3.5))], Path('µ "plate".csv')):
        settings = {"cycles": np.int64(3), "numerics": {"quality": np.str_("draft")},
                    "signal.diffusion": np.float32(0.5), "bacteria.positions": positions}
        assert amoeba.run(settings).summary == expected


def test_settings_longer_than_a_command_line():
    positions = np.random.default_rng(1).uniform(5, 20, (5000, 2))
    start = amoeba.run({**QUICK, "cycles": 1, "bacteria.positions": positions}).tables["bacteria"].query("time == 0")
    np.testing.assert_allclose(start[["x", "y"]], positions, rtol=1e-14)


def test_a_temporary_result_is_removed_but_survives_pickling():
    result = amoeba.run(QUICK)
    folder, pickled = result.folder, pickle.dumps(result)
    del result
    assert not folder.exists()
    assert list(pickle.loads(pickled).budget["time"]) == [0, 1, 2, 3]


@pytest.mark.parametrize("call, message", [
    (lambda: amoeba.run({"signal.difusion": 1}), "the nearest key is signal.diffusion"),
    (lambda: amoeba.run({"signal.diffusion": np.nan}), "not a finite number"),
    (lambda: amoeba.run({"cycles": True}), "not a number"),
    (lambda: amoeba.run({"cycles": None}), "cycles cannot be None"),
    (lambda: amoeba.run("absent.toml"), "cannot read the scenario absent.toml"),
    (lambda: amoeba.run(feilds=1), "unknown flag: --feilds"),
    (lambda: amoeba.sweep(vary={"cycles": []}), "has no values"),
    (lambda: amoeba.sweep(vary={"cycles": 3}), "a list of values"),
    (lambda: amoeba.sweep(replicates=0), "out of range"),
    (lambda: amoeba.sweep(dry_run=True), "no runs"),
    (lambda: amoeba.load("."), "not the folder of a run"),
    (lambda: amoeba.swim([]), "no frames"),
    (lambda: amoeba.swim([np.ones((9, 2)), np.ones((0, 2))]), "frame 1"),
    (lambda: amoeba.Simulation({"cycles": -1}), "out of range"),
])
def test_bad_input(call, message):
    with pytest.raises(amoeba.InputError, match=message):
        call()


@pytest.mark.parametrize("call", [amoeba.run, amoeba.Simulation, lambda s: amoeba.sweep(s, replicates=1)])
def test_warnings_point_at_the_caller(call):
    with pytest.warns(amoeba.AmoebaWarning, match="^scent.secretion has no effect") as caught:
        call({"cycles": 2, "scent.secretion": 1})
    assert caught[0].filename == __file__


def test_sweep_equals_the_command_line(command, capsys):
    command(f"sweep {QUICK_FLAGS} --vary signal.diffusion=0.5,1 --vary bacteria.rheotaxis=none,with"
            " --replicates 3 --tracks --out cli")
    vary = {"signal.diffusion": np.array([0.5, 1]), "bacteria.rheotaxis": ["none", "with"]}
    assert_same(amoeba.sweep(QUICK, vary=vary, replicates=np.int64(3)), "cli/runs.csv")
    assert "12/12 hunts" in capsys.readouterr().err
    stored = amoeba.load("cli")
    assert_same(stored.groups, "cli/groups.csv")
    assert_same(stored.tracks["3-2"], "cli/tracks/3-2.csv")
    assert stored._repr_png_() == stored.figures["summary"]


@pytest.mark.parametrize("key, values, groups", [
    ("bacteria.positions", [[[4, 3], [5, 0]]], 1),
    ("bacteria.positions", [[[4, 3]], [[5, 0]]], 2),
    ("cell.position", [(0, 1)], 1),
    ("signal.diffusion", "log:0.5:2:3", 3),
])
def test_lists_and_ranges_are_varied(key, values, groups):
    assert len(amoeba.sweep(QUICK, vary={key: values}, replicates=1)) == groups


def test_a_sampled_sweep_has_its_sensitivity():
    runs = amoeba.sweep(QUICK, sample={"signal.diffusion": (0.5, 2), "cell.amplitude": "0.1:0.4"}, points=20, out="s")
    assert runs["signal.diffusion"].nunique() == 20 and runs["signal.diffusion"].between(0.5, 2).all()
    assert_same(amoeba.load("s").sensitivity, "s/sensitivity.csv")


def test_a_result_never_shows_the_tables_of_the_run_that_replaced_it():
    first = amoeba.run(QUICK, out="hunt")
    amoeba.run({**QUICK, "seed": 2}, out="hunt", force=True)
    with pytest.raises(amoeba.AmoebaError, match="has changed"):
        first.budget


@pytest.mark.filterwarnings("error")
def test_load_opens_a_fit(command):
    Path("data.csv").write_text("time,outcome\n3,timeout\n")
    printed = command(f"fit {QUICK_FLAGS} --data data.csv --free cell.amplitude=0.2:0.4 --hunts 151 --out fit --json")
    fit = amoeba.load("fit")
    assert fit.estimates == json.loads(printed)["estimates"]
    assert fit._repr_png_() == Path("fit/fit.png").read_bytes()
    assert_same(fit.draws, "fit/draws.csv")


@pytest.mark.parametrize("manifest", ["sweep.json", "fit.json"])
def test_load_refuses_a_later_format(manifest):
    Path(manifest).write_text('{"format": 99}')
    with pytest.raises(amoeba.InputError, match="later amoeba"):
        amoeba.load(".")


def radius(angle, frame):
    phase = 2 * np.pi * frame / 24
    return 30 + 3 * np.cos(phase) * np.cos(2 * angle) + 3 * np.sin(phase) * np.cos(3 * angle)


def test_swim_takes_outlines(command):
    angle = np.linspace(0, 2 * np.pi, 60, endpoint=False)
    outlines = [radius(angle, k)[:, None] * np.c_[np.cos(angle), np.sin(angle)] for k in range(8)]
    rows = np.vstack([np.c_[np.full(60, k), outline] for k, outline in enumerate(outlines)])
    np.savetxt("film.csv", rows, "%.17g", ",", header="frame,x,y", comments="")
    expected = json.loads(command("swim film.csv --pixel-size 0.3 --json"))
    for film in (outlines, np.array(outlines), Path("film.csv")):
        result = amoeba.swim(film, pixel_size=0.3)
        assert result.summary == expected
    assert result._repr_png_().startswith(b"\x89PNG")


@pytest.mark.parametrize("dtype", [bool, "u1", ">u2", "i8", "f4"])
def test_swim_takes_masks(dtype, command):
    tifffile = pytest.importorskip("tifffile")
    y, x = np.mgrid[-40:40, -45:50]
    masks = np.array([np.hypot(x, y) < radius(np.arctan2(y, x) - 0.4, k) for k in range(3)])
    tifffile.imwrite("film.tif", masks.astype("u1"), photometric="minisblack")
    expected = json.loads(command("swim film.tif --json"))
    assert amoeba.swim(masks.astype(dtype)).path == expected["path"]


def test_warnings_stay_with_the_result():
    idle = {"cycles": 1, "bacteria.count": 0, "bacteria.jump": 0.5}
    with pytest.warns(amoeba.AmoebaWarning, match="no effect"):
        stored = {"run": amoeba.run(idle, out="run").warnings}
        stored["sweep"] = amoeba.sweep(idle, replicates=1, out="sweep").attrs["warnings"]
    for folder, warnings in stored.items():
        with pytest.warns(amoeba.AmoebaWarning, match="no effect"):
            assert amoeba.load(folder).warnings == warnings != []
