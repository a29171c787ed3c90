"""The exported demo in real CalculiX, against Forefoot under the same load.

docs/validation/export.md has the figures.
"""

import pytest
from support.fem import ccx

from forefoot.commands.new import STUDY, example_folder

pytestmark = ccx.needs_ccx
HULLS = [pytest.param("U", marks=pytest.mark.validation), pytest.param("V", marks=pytest.mark.long)]


def misses(job, folder):
    plates = ccx.away_from_junctions(job.model)
    assert plates.mean() > 1 / 3
    return ccx.missed_targets(ccx.in_forefoot(job), ccx.in_calculix(job, folder), plates)


@pytest.mark.parametrize("hull", HULLS)
def test_calculix_agrees_on_the_demo(tmp_path, hull):
    assert misses(ccx.exported_job(example_folder("demo") / STUDY, hull), tmp_path) == {}


@pytest.mark.long
@pytest.mark.parametrize("hull", "UV")
def test_calculix_agrees_on_the_plating_alone(tmp_path, hull):
    """Without its beams the deck hangs on the tips of the web frames, where CalculiX's peak is not converged."""
    job = ccx.without_beams(ccx.exported_job(example_folder("demo") / STUDY, hull))
    assert set(misses(job, tmp_path)) <= {"surface peak"}
