"""Settles the units and the scale of a drawing, against the ship's main dimensions."""

import numpy as np

from forefoot.errors import InputError
from forefoot.hull.drawing import DRAUGHTS, HALF_BEAMS, STATIONS, WATERLINES, Drawing, Findings, Hints
from forefoot.hull.preparation.offset_checks import typical_greatest
from forefoot.units import LENGTH_UNITS

GUESSED_UNITS = ("m", "mm", "ft")
# The drawn length over Lpp: the range that is accepted, and the narrower range from which a unit is guessed.
ACCEPTED_LENGTH = (0.6, 1.4)
EXPECTED_LENGTH = (0.9, 1.25)
# The ranges that any ship lies in. Lengths are in m.
LENGTHS = (0.5, 600.0)
BEAM_OVER_LENGTH = (0.02, 1.0)
DEPTH_OVER_LENGTH = (0.01, 0.6)
BEAM_TOLERANCE = 0.1
# The scales that a study accepts, and the longest model in m.
SCALES = (0.01, 1000.0)
LONGEST_MODEL = 30.0
# A preview of a table without dimensions is drawn to these.
NOMINAL_LPP = 100.0
LENGTH_OVER_BEAM = 7.0
BEAM_OVER_DRAUGHT = 2.5


def scales(drawing: Drawing, hints: Hints, findings: Findings) -> tuple[float, float, float]:
    """Metres of the ship for each unit of the drawing's x, y and z."""
    x = np.array([station.x for station in drawing.stations])
    half_beam = typical_greatest([np.abs(station.y).max() for station in drawing.stations])
    depth = typical_greatest([np.ptp(station.z) for station in drawing.stations])
    if drawing.units[0] == STATIONS:
        unit = None
        along = _station_spacing(drawing, hints, findings)
    else:
        unit = length_unit(drawing.source, (x.min(), x.max()), drawing.units[0], drawing.likely_unit, hints, findings)
        along = metres_in(unit, hints, findings)
    length = along * float(np.ptp(x))
    named = [name for name in (drawing.likely_unit, drawing.units[2], unit) if name in LENGTH_UNITS]

    if drawing.units[1] == HALF_BEAMS and not hints.units:
        beam = _dimension(drawing, "beam", round((hints.lpp or NOMINAL_LPP) / LENGTH_OVER_BEAM, 2), hints, findings)
        across = beam / 2
    else:
        named.insert(0, _cross_unit(drawing, 1, named, 2 * half_beam, length, hints, findings))
        across = metres_in(named[0], hints, findings)
    if drawing.units[2] == DRAUGHTS and not (hints.units and drawing.units[1] == HALF_BEAMS):
        up = _dimension(drawing, "draught", round(2 * half_beam * across / BEAM_OVER_DRAUGHT, 2), hints, findings)
    elif drawing.units[2] == WATERLINES or hints.waterline_spacing:
        if hints.waterline_spacing is None:
            raise InputError(
                f"{drawing.source}: its waterlines are numbered, and have no heights. Give "
                f'{hints.name("waterline_spacing")}, or write each heading with its unit, as in "WL 2 m".'
            )
        up = findings.take(hints, "waterline_spacing", None, "")
    else:
        unit = _cross_unit(drawing, 2, named, depth, length, hints, findings)
        up = metres_in(unit, hints, findings)
        if drawing.needs_fairing and drawing.units[2] is None:
            findings.take(hints, "waterline_spacing", up, f"the headings are heights in {unit}")
    for name, axis, size, (low, high) in (
        ("beam", "y", 2 * half_beam * across, BEAM_OVER_LENGTH),
        ("depth", "z", depth * up, DEPTH_OVER_LENGTH),
    ):
        if not low * length < size < high * length:
            raise InputError(
                f"{drawing.source}: a {name} of {size:.4g} m does not fit a length of {length:.4g} m. "
                f"Check the units of {axis}."
            )
    return along, across, up


def metres_in(unit: str, hints: Hints, findings: Findings) -> float:
    """Metres of the ship for one `unit` of the drawing."""
    if hints.scale is not None:
        findings.used.add("scale")
    return LENGTH_UNITS[unit] * (hints.scale or 1.0)


def length_unit(
    source: str, ends: tuple[float, float], stated: str | None, likely: str | None, hints: Hints, findings: Findings
) -> str:
    """The name of the length unit of a hull that runs between these `ends`, in the file's numbers.

    `stated` is the unit that the file declares, and `likely` is a unit that its title mentions.
    """
    scale = hints.scale or 1.0
    extent = scale * (ends[1] - ends[0])

    def fits(unit: str, shares: tuple[float, float]) -> bool:
        low, high = (share * hints.lpp for share in shares) if hints.lpp else LENGTHS
        return bool(low <= extent * LENGTH_UNITS[unit] <= high)

    guess = next((unit for unit in (likely, *GUESSED_UNITS) if unit and fits(unit, EXPECTED_LENGTH)), None)
    if stated:
        basis = "stated in the file"
    elif guess == likely:
        basis = "named in the title"
    elif hints.lpp:
        basis = f"to fit {hints.name('lpp')}"
    else:
        basis = "a guess"
    unit: str = findings.take(hints, "units", stated or guess or likely or "m", basis)
    if not fits(unit, ACCEPTED_LENGTH):
        low, high = (scale * end * LENGTH_UNITS[unit] for end in ends)
        subject = f"{hints.name('lpp')} = {hints.lpp:g} does not fit" if hints.lpp else "No ship is the size of"
        advice = f" It would fit in {guess}: if that is right, set {hints.name('units')} to {guess}." if guess else ""
        if hints.lpp and not guess:
            advice = _scale_advice(ends[1] - ends[0], unit, not (stated or likely or hints.units), hints.lpp, hints)
        scaled = f" at a scale of {scale:g}" if hints.scale else ""
        raise InputError(f"{subject} {source}, whose x runs from {low:.4g} to {high:.4g} m{scaled}.{advice}")
    if not (stated or hints.units or unit == likely):
        if not hints.lpp:
            findings.warnings.append(f"The file states no unit, and {unit} was guessed. Give --lpp or --units.")
        elif unit != "m":
            findings.warnings.append(
                f"The file states no unit, and {unit} was taken to fit {hints.name('lpp')}. "
                f"Set {hints.name('units')} to confirm it."
            )
    return unit


def _scale_advice(extent: float, unit: str, is_guessed: bool, lpp: float, hints: Hints) -> str:
    """A sentence with the scale at which a drawing of this `extent` would be as long as the ship, or none."""
    in_unit = ""
    if is_guessed and extent > max(lpp, LONGEST_MODEL) and extent * LENGTH_UNITS["mm"] < min(lpp, LONGEST_MODEL):
        unit = "mm"
        in_unit = f"{hints.name('units')} to mm and "
    length = extent * LENGTH_UNITS[unit]
    if not SCALES[0] * length <= lpp <= SCALES[1] * length:
        return ""
    return (
        f" If it is a model, set {in_unit}{hints.name('scale')} to the ship's Lpp over the model's: "
        f"{lpp / length:.4g} if the model has no overhangs."
    )


def _station_spacing(drawing: Drawing, hints: Hints, findings: Findings) -> float:
    if hints.station_spacing is None and drawing.perpendiculars is None:
        raise InputError(
            f"{drawing.source}: its stations are numbered, but not from 0 to 10 or 20. Give "
            f"{hints.name('station_spacing')}, or label the perpendiculars AP and FP, or add a column x_m."
        )
    if hints.station_spacing is None and drawing.perpendiculars:
        intervals = drawing.perpendiculars[1] - drawing.perpendiculars[0]
        spacing = _dimension(drawing, "lpp", NOMINAL_LPP, hints, findings) / intervals
        return float(findings.take(hints, "station_spacing", spacing, f"Lpp over {intervals:g}"))
    return float(findings.take(hints, "station_spacing", None, ""))


def _dimension(drawing: Drawing, hint: str, nominal: float, hints: Hints, findings: Findings) -> float:
    """A main dimension that a table of fractions needs. Only a preview may use the `nominal` value."""
    if getattr(hints, hint) is None:
        if not hints.is_preview:
            raise InputError(
                f"{drawing.source}: this table is in fractions of the main dimensions, so it needs {hints.name(hint)}. "
                f"If it is in a unit of length, set {hints.name('units')}."
            )
        findings.warnings.append(f"The table has no size of its own, and is drawn to a nominal one. Give --{hint}.")
    return float(findings.take(hints, hint, nominal, "nominal"))


def _cross_unit(
    drawing: Drawing, axis: int, named: list[str], size: float, length: float, hints: Hints, findings: Findings
) -> str:
    """The unit of y (`axis` 1) or z (`axis` 2). A unit `named` so far is preferred, if it fits.

    Tables often have stations in m and half-breadths in mm.
    """
    stated = drawing.units[axis] if drawing.units[axis] in LENGTH_UNITS else None
    if hints.units and stated in (None, drawing.units[0]):
        findings.used.add("units")
        return hints.units
    if stated:
        return stated
    size *= hints.scale or 1.0
    low, high = (share * length for share in (BEAM_OVER_LENGTH if axis == 1 else DEPTH_OVER_LENGTH))
    if axis == 1 and hints.beam and drawing.units[0] == STATIONS:
        low = hints.beam * (1 - BEAM_TOLERANCE)
        high = hints.beam * (1 + BEAM_TOLERANCE)
    fitting = [unit for unit in dict.fromkeys([*named, *GUESSED_UNITS]) if low < size * LENGTH_UNITS[unit] < high]
    unit = next(iter([*fitting, *named, *GUESSED_UNITS]))
    if set(fitting) & set(named) != {unit}:
        name = "half-breadths" if axis == 1 else "heights"
        findings.warnings.append(
            f"The {name} state no unit of their own, and were taken to be in {unit}. Write it in a title or heading."
        )
    return unit
