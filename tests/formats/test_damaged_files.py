"""A damaged file is refused by name, or draws a warning, or reads as the sound one does."""

from pathlib import Path

import numpy as np
import pytest
from support.corruption import damaged
from support.hulls.files import BEAM, DRAUGHT, LPP, WRITERS, afloat, launch
from support.hulls.surface_files import PANEL_WRITERS
from support.studies.import_files import MOTION_WRITERS, PRESSURE_WRITERS, imported_motions, imported_pressure, workboat

from forefoot.commands.hull import _of_file
from forefoot.errors import InputError

# Enough seeds for every kind of damage, and the many that are run behind the marker.
QUICK, THOROUGH = range(12), range(12, 252)
HULL_WRITERS = WRITERS | PANEL_WRITERS
CAD = (".igs", ".step")
SLOW_TO_READ = (*CAD, ".nc")
EFFORTS = [pytest.param(QUICK, id="quick"), pytest.param(THOROUGH, id="thorough", marks=pytest.mark.long)]


def check_damage(path, read, seeds, tolerance):
    """`read` gives figures and warnings."""
    content, (sound, usual), refused = path.read_bytes(), read(path), 0
    for seed in seeds[::5] if path.suffix in SLOW_TO_READ else seeds:
        changed, how = damaged(content, seed + len(content))
        path.write_bytes(changed)
        try:
            found, warnings = read(path)
        except InputError as error:
            assert path.name in str(error), how
            assert "\n" not in str(error), how
            refused += 1
        else:
            # A control point that has slipped gives a sound surface of another shape. Only the body plan shows that.
            if path.suffix in CAD and "slipped" in how:
                continue
            assert set(warnings) - set(usual) or found == pytest.approx(sound, rel=tolerance), how
    assert refused


@pytest.mark.parametrize("seeds", [pytest.param(QUICK, id="quick", marks=pytest.mark.validation), EFFORTS[1]])
@pytest.mark.parametrize("name", HULL_WRITERS)
def test_hulls(tmp_path, name, seeds):
    def read(path):
        ship, _, warnings = _of_file(path, {"lpp": LPP, "draught": DRAUGHT, "beam": BEAM})
        return afloat(ship), warnings

    check_damage(HULL_WRITERS[name](tmp_path / name, launch()), read, seeds, 0.01)


@pytest.mark.parametrize("seeds", EFFORTS)
@pytest.mark.parametrize("name", MOTION_WRITERS)
def test_motions(tmp_path, name, seeds):
    def read(path):
        (case,) = imported_motions(path)
        return case.variance, case.warnings

    check_damage(MOTION_WRITERS[name](tmp_path / name), read, seeds, 0.05)


@pytest.mark.parametrize("seeds", EFFORTS)
@pytest.mark.parametrize("name", PRESSURE_WRITERS)
def test_pressures(tmp_path, name, seeds):
    def read(path: Path):
        given, warnings = imported_pressure(path, workboat())
        return np.linalg.norm(given.forces[0].force.sum(axis=0)), warnings

    check_damage(PRESSURE_WRITERS[name](tmp_path / name), read, seeds, 0.05)
