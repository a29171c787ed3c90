"""Settles whether a box with one side on the plane y = 0 is half a barge or a whole one."""

from forefoot.hull.drawing import Findings, Hints

BEAM_TOLERANCE = 0.02


def is_half_of_box(axis: str, breadth: float, usual: str, hints: Hints, findings: Findings) -> bool:
    """Whether a box of this `breadth` in m is one half of the hull.

    The ship's beam decides, if it is given. Otherwise the `usual` reading, "one" or "both", is taken with a warning.
    """
    beams = {"one": 2 * breadth, "both": breadth}
    for sides, beam in beams.items():
        if hints.beam and abs(beam / hints.beam - 1) < BEAM_TOLERANCE:
            return bool(findings.take(hints, "sides", sides, f"to fit {hints.name('beam')}") == "one")
    findings.warnings.append(
        f"It has a flat side on {axis} = 0, so it could be one half of a hull {beams['one']:.4g} m wide, or both sides "
        f"of a hull {beams['both']:.4g} m wide. The beam was taken as {beams[usual]:.4g} m. "
        f"Set {hints.name('sides')} to one or both."
    )
    return bool(findings.take(hints, "sides", usual, "a guess") == "one")
