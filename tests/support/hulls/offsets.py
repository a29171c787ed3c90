"""Hulls for the tests, as rows of x, y, z, and studies of them."""

from functools import cache
from pathlib import Path

import numpy as np

from forefoot.hull.forms.uv_family import FamilyHull, family_hull
from forefoot.hull.lines import Hull
from forefoot.hull.section import Section
from forefoot.hull.ship import Ship


def hull_from(rows):
    x = np.unique(rows[:, 0])
    return Hull(x, tuple(Section.through(*rows[rows[:, 0] == station, 1:].T) for station in x))


def prism(y, z, length=60.0):
    return Hull(np.array([0.0, length / 2, length]), (Section.through(y, z),) * 3)


def wedge(deadrise_deg, half_beam=3.0):
    chine = half_beam * np.tan(np.radians(deadrise_deg))
    return prism([0, half_beam, half_beam], [0, chine, chine + 4])


@cache
def thesis_ship(name):
    return Ship(family_hull(FamilyHull(60, 12, 4, 2.7, 0.612, 0.983, 30.3, {"U": 1.0, "V": 0.0}[name])), 60, 2.7)


def wigley_offsets(length=100.0, beam=10.0, draught=6.25):
    heights = np.r_[np.linspace(0, draught, 41), draught + 2]
    return np.array(
        [
            (x, beam / 2 * (1 - (2 * x / length - 1) ** 2) * (1 - max(1 - z / draught, 0) ** 2), z)
            for x in np.linspace(0, length, 41)
            for z in heights
        ]
    )


def hard_chine_offsets():
    """A 30 m workboat with a transom and sheer, whose chine rises through the inner bottom and the waterline."""
    stations = [  # x, keel height, chine y and z, deck y and z
        (0, 0.3, 2.9, 0.6, 3.2, 3.0),
        (6, 0.1, 3.1, 0.55, 3.4, 3.0),
        (12, 0.0, 3.2, 0.55, 3.5, 3.0),
        (17, 0.0, 3.1, 0.6, 3.5, 3.1),
        (21, 0.0, 2.7, 0.8, 3.3, 3.2),
        (24, 0.0, 2.1, 1.1, 2.9, 3.3),
        (27, 0.15, 1.2, 1.5, 2.1, 3.45),
        (29, 0.8, 0.5, 1.9, 1.3, 3.55),
        (30, 1.6, 0.15, 2.2, 0.8, 3.6),
    ]
    rows = [point for x, keel, cy, cz, dy, dz in stations for point in ((x, 0, keel), (x, cy, cz), (x, dy, dz))]
    return np.array([*rows, (31.4, 0, 3.7)])


def bulbous_offsets():
    """A 60 m hull whose bulb reaches 2.4 m past the stem, under a raked overhang; zeros pad the table."""
    rows = []
    for x in np.r_[np.linspace(0, 51, 18), np.arange(52.5, 62.5, 0.5)]:
        z = 5.5 * np.linspace(0, 1, 36) ** 1.6
        stem = 59.5 + np.maximum(z - 3.0, 0)
        run = np.where(x > 30, (x - 30) / (stem - 30), (30 - x) / 33)
        body = 5 * np.clip(1 - run**2.5, 0, 1) * (1 - np.clip(1 - z / 3.2, 0, 1) ** 4) ** (0.3 + 0.5 * run**2)
        nose = max((x - 58) / 4.4, (58 - x) / 14)
        bulb = 0.95 * np.sqrt(np.clip(1 - nose**2 - ((z - 1.25) / 1.25) ** 2, 0, 1))
        rows += [(x, *point) for point in zip(np.maximum(body, bulb), z, strict=True)]
    return np.array(rows)


def write_study(folder, offsets, lpp, draught, speeds=(12,), hs=3.0, tp=8.0, ship="", extra=""):
    """`offsets` are rows, or the path of a hull file. Slams are static and alone, unless `extra` says otherwise."""
    file = offsets.as_posix() if isinstance(offsets, Path) else "offsets.csv"
    if not isinstance(offsets, Path):
        np.savetxt(folder / file, offsets, fmt="%.4f", delimiter=",", header="x_m,y_m,z_m", comments="")
    study = folder / "study.toml"
    switches = "".join(f"{key} = false\n" for key in ("waves", "entry_angle", "dynamics") if f"{key} = " not in extra)
    extra = (
        extra.replace("[fatigue]\n", f"[fatigue]\n{switches}")
        if "[fatigue]" in extra
        else f"{extra}\n[fatigue]\n{switches}"
    )
    study.write_text(
        f'format = 1\n[ship]\nlpp_m = {lpp}\ndraught_m = {draught}\n{ship}\n[hulls.mine]\nfile = "{file}"\n'
        f"[sea]\nhs_m = {hs}\ntp_s = {tp}\n[operation]\nspeeds_kn = {list(speeds)}\n{extra}\n"
    )
    return study
