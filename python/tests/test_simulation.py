import re
from pathlib import Path

import numpy as np
import pytest

import amoeba

DRAFT = {"numerics.quality": "draft"}


@pytest.mark.parametrize("others", [{}, {"cell.others": [{"position": [0, 6], "heading": 90}], "cycles": 2}])
def test_replaying_a_runs_headings_gives_its_senses_and_result(others):
    settings = {**DRAFT, "seed": 2, "bacteria.distance": 4, **others}
    run = amoeba.run(settings)
    with amoeba.Simulation(settings) as hunt:
        for time, rows in run.tables["cell"].query("time > 0").groupby("time"):
            # Neighbours turn a cell during its stroke, so its site is asked for where that lay at the start.
            sites = run.receptors[run.receptors["time"] == time]
            offsets = sites["angle"].to_numpy().reshape(len(rows), -1) - rows[["heading"]].to_numpy()
            fronts = np.cos(np.radians(offsets)).argmax(axis=1)
            headings = [cell.angles[front] for cell, front in zip([hunt.senses, *hunt.senses.others], fronts)]
            senses = hunt.step(heading=headings if others else headings[0])
            cells = [senses, *senses.others]
            assert senses.time == time
            np.testing.assert_array_equal([cell.position for cell in cells], rows[["x", "y"]])
            np.testing.assert_array_equal(np.concatenate([cell.bound for cell in cells]), sites["bound"])
            np.testing.assert_array_equal(np.concatenate([cell.angles for cell in cells]), sites["angle"])
    assert hunt.done and senses.caught == run.caught == (0 if others else 1)
    assert hunt.result().summary == run.summary


def test_a_heading_between_two_sites_is_taken_as_given():
    with amoeba.Simulation({"cycles": 1}) as hunt:
        senses = hunt.step(5)
    x, y = senses.position
    assert senses.heading == 5 and np.degrees(np.arctan2(y, x)) == pytest.approx(5, abs=1e-9)


def test_what_a_solver_refuses_is_bad_input(tmp_path):
    thin = {"signal.diffusion": 0.001}
    for start in (amoeba.run, amoeba.sweep):
        with pytest.raises(amoeba.InputError, match="signal.diffusion = 0.001"):
            start(thin, out=tmp_path / "out")
    with pytest.raises(amoeba.InputError, match="signal.diffusion = 0.001"):
        amoeba.Simulation(thin)
    assert not (tmp_path / "out").exists()


def test_a_refused_step_changes_nothing():
    with amoeba.Simulation({**DRAFT, "cycles": 1}) as hunt:
        for heading in (np.nan, np.inf, "90", None, [], [0, 90], np.zeros((2, 2))):
            with pytest.raises(amoeba.InputError):
                hunt.step(heading)
        senses = hunt.step(np.float32(-90))
        assert (senses.time, senses.heading) == (1, 270)
        with pytest.raises(amoeba.InputError, match="the hunt ended"):
            hunt.step(0)
    with pytest.raises(amoeba.AmoebaError, match="closed"):
        hunt.step(0)


def test_the_manual(capsys):
    page = (Path(__file__).parents[2] / "docs/python.md").read_text(encoding="utf-8")
    exec("".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)), {})
    assert capsys.readouterr().out.count("caught") == 2
