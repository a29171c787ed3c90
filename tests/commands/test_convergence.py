import csv

import pytest
from support.studies.hot_spot_convergence import HULLS, beyond_screening, halving, study_of
from support.studies.stages import workboat_study

import forefoot

SHORT = '[structure]\nbulkheads = [{frame = 48, support = "pinned"}]\n'
BY_TIER = [
    pytest.param(hull, marks=pytest.mark.validation if hull == "hard chine" else pytest.mark.long) for hull in HULLS
]


@pytest.mark.validation
def test_the_command_tabulates_and_plots_each_mesh(tmp_path):
    results = forefoot.converge(workboat_study(tmp_path, SHORT), tmp_path / "out", sizes=[0.0675, 0.135])
    assert results.summary["files"] == ["convergence.csv", "convergence.png", "summary.json"]
    with (results.folder / "convergence.csv").open() as file:
        coarse, fine = csv.DictReader(file)
    assert (coarse["size_m"], fine["size_m"]) == ("0.135", "0.0675")
    assert int(fine["shells"]) == pytest.approx(4 * int(coarse["shells"]), rel=0.15)
    assert float(coarse["same_place_range_mpa"]) == pytest.approx(float(fine["stress_range_mpa"]), rel=0.05)
    assert "from a 0.135 to a 0.0675 m mesh" in results.summary["verdict"][0]


@pytest.mark.parametrize("sizes", [[0.1], [0.1, 0.1], [0.1, -0.2], [0.1, float("nan")]])
def test_sizes_that_show_nothing_are_refused(tmp_path, sizes):
    with pytest.raises(forefoot.InputError, match="two or more different, positive sizes"):
        forefoot.converge(workboat_study(tmp_path), tmp_path / "out", sizes=sizes)


@pytest.mark.parametrize("hull", BY_TIER)
def test_halving_the_mesh_moves_the_worst_range_by_under_5_percent(tmp_path, hull):
    for coarse, fine in halving(tmp_path, hull):
        assert coarse["life_years"] == pytest.approx(fine["life_years"], rel=1.05**3 - 1)
        assert coarse["stress_range_mpa"] == pytest.approx(fine["stress_range_mpa"], rel=0.05)
        assert coarse["same_place_range_mpa"] == pytest.approx(fine["stress_range_mpa"], rel=0.05)


@pytest.mark.parametrize("hull", BY_TIER)
def test_refinement_finds_no_worse_detail_than_screening_picked(tmp_path, hull):
    assert beyond_screening(*study_of(tmp_path, hull)[:2], more=30)[2] < 1
