"""Studies of operability on a plain barge, whose costly stages are solved once."""

import numpy as np
from support.studies.stages import SHARED_STAGES, sailed, settings_of

from forefoot.study.hull_input import read_motion_input

LPP, DRAUGHT, VCG = 108.0, 4.7, 6.0
OFFSETS = "x_m,y_m,z_m\n" + "".join(f"{x},{y},{z}\n" for x in (0, 54, 108) for y, z in ((0, 0), (10, 3), (10, 10)))


def barge_study(folder, extra, headings=(90,), speeds=(0,), sea="hs_m = 2.0\ntp_s = 8.0", vcg=VCG):
    """`extra` starts within [operation]."""
    (folder / "offsets.csv").write_text(OFFSETS)
    (study := folder / "study.toml").write_text(
        f'format = 1\nscope = "seakeeping"\n[ship]\nlpp_m = {LPP}\ndraught_m = {DRAUGHT}\nvcg_m = {vcg}\n'
        f'[hulls.barge]\nfile = "offsets.csv"\n[sea]\nspectrum = "pierson-moskowitz"\n{sea}\n'
        "[structure]\nframe_spacing_m = 1.0\n[slamming]\ninstants = 5\n"
        f"[operation]\nspeeds_kn = {list(speeds)}\nheadings_deg = {list(headings)}\n{extra}\n"
    )
    return study


def read(study):
    return read_motion_input(settings_of(study, "barge"), SHARED_STAGES)


def analysed(study):
    return sailed(study, "barge")


def operability(study):
    return analysed(study).topics["operability"]


def write_follower(path, headings=(90,), modes=("sway", "heave", "roll", "pitch", "yaw")):
    """A raft that follows the water exactly, at rest, in every wave."""
    frequency = np.geomspace(0.05, 12, 60)
    columns = [f"{mode}{unit}" for mode in modes for unit in ("", "_phase_deg")]
    lines = [",".join(["speed_kn,heading_deg,omega_rad_s", *columns])]
    for heading in headings:
        across, along = np.sin(np.radians(heading)), np.cos(np.radians(heading))
        motion = {"sway": -1j * across, "heave": 1, "roll": -1j * across, "pitch": 1j * along, "yaw": -across * along}
        parts = [f"{part:.9f}" for mode in modes for part in (abs(motion[mode]), np.angle(motion[mode], deg=True))]
        lines += [",".join([f"0,{heading},{each:.9f}", *parts]) for each in frequency]
    path.write_text("\n".join(lines) + "\n")
    return f'[motions]\nfile = "{path.name}"\n'
