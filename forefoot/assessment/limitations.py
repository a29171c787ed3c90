"""Warnings about the solution on the working mesh, and about what its lives leave out."""

import numpy as np

from forefoot.assessment.loaded_model import LoadedModel
from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.fem.solvers import SOLVER_CHANGED
from forefoot.loads.service.case_names import case_label
from forefoot.loads.slamming.surfaces import WetDeckSurface
from forefoot.units import MPA

# Slams at the aft cut matter once they reach this share of those at the forefoot.
RATE_AT_CUT = 0.01

LOADS_LEFT_OUT = WarningKind("loads-left-out", Severity.NOTE, "Says which loads the stresses and lives leave out.")
MODEL_TOO_SHORT = WarningKind("model-too-short", Severity.CAUTION, "The hull aft of the model has notable loads too.")
ABOVE_YIELD = WarningKind("above-yield", Severity.SERIOUS, "The linear solution gives a stress above yield.")
NOT_REFINED = WarningKind("not-refined", Severity.SERIOUS, "Lives come from the working mesh, and are too long.")
RULE_PRESSURE = WarningKind("rule-pressure", Severity.NOTE, "A pressure with no velocity stands for the extreme slam.")


def solution_warnings(loaded: LoadedModel) -> list[StudyWarning]:
    setup = loaded.model.motions.slamming
    fatigue = loaded.options.fatigue
    aft_end = float(loaded.model.forebody.mesh.points[:, 0].min())
    warnings = [
        *_slams_left_out(loaded, aft_end),
        *_waves_left_out(loaded, aft_end),
        *_yield_warnings(loaded),
        *SOLVER_CHANGED.each(loaded.options.solver.warnings),
    ]
    mapping = loaded.pressure_mapping
    if mapping:
        warnings += mapping.warnings
    if not fatigue.refine:
        message = (
            f"Stresses are nodal values on the {loaded.model.mesh_size:g} m working mesh, not hot-spot stresses "
            "from a t x t mesh. They are too low, most of all at bracket toes, and lives too long."
        )
        warnings.append(NOT_REFINED(message))
    if _slams_at_cut(loaded, aft_end):
        message = (
            f"At the model's aft end, x = {aft_end:.1f} m, the {setup.surface.name} slams more than {RATE_AT_CUT:.0%} "
            "as often as at the bow. Add a bulkhead further aft to assess that plating too."
        )
        warnings.append(MODEL_TOO_SHORT(message))
    if not setup.model.per_velocity_squared and not fatigue.simple:
        message = (
            f"The {setup.model_name} pressure has no velocity. It is taken as that of the forefoot's extreme slam "
            "(or its mean one, if greater), so life depends on exposure_h. Every place is given the forefoot's slams."
        )
        warnings.append(RULE_PRESSURE(message))
    return warnings


def _slams_at_cut(loaded: LoadedModel, aft_end: float) -> bool:
    """Whether slams are still frequent at the model's aft end, in some case."""
    setup = loaded.model.motions.slamming
    if aft_end <= setup.aft_limit:
        return False
    for case in loaded.model.motions.cases:
        per_year = case.statistics.per_year
        if np.interp(aft_end, setup.stations, per_year) > max(1.0, RATE_AT_CUT * per_year[case.forefoot]):
            return True
    return False


def _slams_left_out(loaded: LoadedModel, aft_end: float) -> list[StudyWarning]:
    setup = loaded.model.motions.slamming
    messages = []
    if aft_end < setup.aft_limit and np.isfinite(setup.decay_length):
        messages.append("Slams are assessed ahead of midships only. Stern slamming is left out.")
    if loaded.model.ship.spacing:
        other = "keels" if isinstance(setup.surface, WetDeckSurface) else "wet deck"
        messages.append(
            f"Stress and life leave out the slams of the {other} (see [wet_deck] assess), and the loads that prise "
            "the hulls apart or twist them. Those often govern a cross structure's beams."
        )
    return LOADS_LEFT_OUT.each(messages)


def _waves_left_out(loaded: LoadedModel, aft_end: float) -> list[StudyWarning]:
    motions = loaded.model.motions
    how = ""
    if not loaded.options.slam_response.dynamics:
        how += ", applied statically"
    if not motions.service.climate.is_service:
        how += ", in this one sea"
    waves = loaded.loads.waves
    if waves is None:
        return [LOADS_LEFT_OUT(f"Lives count slam cycles only{how}. Ordinary waves and whipping would shorten them.")]
    message = (
        f"The life of a case counts slams only{how}. That over all cases adds the waves' damage. Whipping, and a slam "
        "riding on a wave, count only in the simulation of simulate_h. Class checks have no wave loads."
    )
    warnings = [LOADS_LEFT_OUT(message), *waves.warnings]
    if not waves.has_girder_bending:
        message = "The model is not the whole hull ahead of its aft end, so its wave stress has no hull-girder bending."
        warnings.append(LOADS_LEFT_OUT(message))
    elif aft_end > motions.slamming.aft_limit:
        message = (
            f"Wave bending is greatest near midships, and the model starts at x = {aft_end:.1f} m. The hull aft of "
            'that may crack sooner. See [structure] extent = "ship".'
        )
        warnings.append(MODEL_TOO_SHORT(message))
    if motions.service.imported:
        message = "The imported motions serve the slams. Wave loads have strip theory's, which balance them."
        warnings.append(LOADS_LEFT_OUT(message))
    return warnings


def _yield_warnings(loaded: LoadedModel) -> list[StudyWarning]:
    forebody = loaded.model.forebody
    points = loaded.solution.points
    yield_stress = np.array([member.yield_stress for member in loaded.model.members])[points.member]
    stress = np.array([envelope.von_mises for envelope in loaded.envelopes])
    ratio = stress / yield_stress * forebody.assessed[points.node]
    case, worst = divmod(int(ratio.argmax()), ratio.shape[1])
    if ratio[case, worst] <= 1:
        return []
    where = forebody.describe(points.node[worst], forebody.mesh.members[points.member[worst]])
    message = (
        f"Stress reaches {stress[case, worst] / MPA:.0f} MPa at "
        f"{case_label(loaded.model.motions.service.cases[case].key)}, above the yield stress of "
        f"{yield_stress[worst] / MPA:.0f} MPa ({where}). The linear solution does not hold there."
    )
    return [ABOVE_YIELD(message)]
