import pytest
from hulls import hard_chine_offsets, write_study

import forefoot
from forefoot import plugins

PLUGIN = """
import threading
from forefoot.loads.slam import Slam

class Constant:
    per_velocity_squared = False

    def slam(self, ship, speed, settings):
        assert threading.current_thread() is threading.main_thread()
        return Slam((lambda points: 0 * points[:, 0] + 42e3,))

CONSTANT = Constant()
"""


@pytest.fixture
def third_party(tmp_path, monkeypatch):
    metadata = tmp_path / "yard_models-1.dist-info"
    metadata.mkdir()
    (metadata / "METADATA").write_text("Metadata-Version: 2.1\nName: yard-models\nVersion: 1\n")
    (metadata / "entry_points.txt").write_text(
        "[forefoot.slam_models]\nconstant = yard_models:CONSTANT\nbroken = yard_models:ABSENT\n"
    )
    (tmp_path / "yard_models.py").write_text(PLUGIN)
    monkeypatch.syspath_prepend(tmp_path)


def test_a_study_can_choose_a_third_partys_model_which_needs_no_thread_safety(tmp_path, third_party, monkeypatch):
    monkeypatch.setenv("OMP_NUM_THREADS", "2")
    study = write_study(tmp_path, hard_chine_offsets(), 30, 1.6, extra='[slamming]\nmodel = "constant"')
    (case,) = forefoot.motions(study, tmp_path / "out").summary["hulls"]["mine"]["cases"]
    assert case["slam_pressure_kpa"] == pytest.approx(42)


def test_a_broken_plugin_is_named(third_party):
    with pytest.raises(forefoot.ForefootError, match=r'"broken" \(yard_models:ABSENT\) failed to load'):
        plugins.load("slam_models", "broken")
