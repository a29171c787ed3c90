"""A 30 m catamaran with wall-sided hulls 2 m wide, so that its tunnel is known exactly."""

import numpy as np

SPACING, BEAM, DRAUGHT, DEPTH, CLEARANCE, FORE_END = 7.0, 2.0, 1.2, 3.4, 1.0, 24.0


def half_breadth(x):
    return BEAM / 2 * np.minimum(1.0, 0.05 + 0.95 * (30 - x) / 6)


def catamaran_study(folder, extra="", scope="seakeeping", speeds=(12,), sea="hs_m = 1.2\ntp_s = 5.5", wet_deck=""):
    rows = [
        f"{x:g},{y:.6f},{z:g}"
        for x in np.linspace(0, 30, 21)
        for y, z in ((0, 0), (half_breadth(x), 0.5), (half_breadth(x), DEPTH))
    ]
    folder.mkdir(exist_ok=True)
    (folder / "offsets.csv").write_text("x_m,y_m,z_m\n" + "\n".join(rows) + "\n")
    (study := folder / "study.toml").write_text(
        f'format = 1\nscope = "{scope}"\n[ship]\nlpp_m = 30\ndraught_m = {DRAUGHT}\n'
        f'[hulls.cat]\nfile = "offsets.csv"\nhull_spacing_m = {SPACING}\n'
        f"[wet_deck]\nclearance_m = {CLEARANCE}\nfore_end_m = {FORE_END}\n{wet_deck}\n"
        f"[structure]\nframe_spacing_m = 0.6\n[operation]\nspeeds_kn = {list(speeds)}\n"
        f'[sea]\nspectrum = "pierson-moskowitz"\n{sea}\n{extra}\n'
    )
    return study
