"""Warnings that a reader must have beside one hull's numbers."""

from collections.abc import Mapping

import numpy as np

from forefoot.loads.struck import Tunnel
from forefoot.study.analysis import Analysis, Strength, Stress
from forefoot.study.exposure import Exposure
from forefoot.study.folder import Record
from forefoot.study.pressure_mapping import mapping_record, mapping_warnings
from forefoot.study.simulation import simulation_warnings
from forefoot.study.slamming import TOLERATED_PROBABILITY
from forefoot.study.structure_input import ELEMENTS_PER_FRAME_SPACE
from forefoot.study.suspect_offsets import offsets_warnings
from forefoot.units import MPA
from forefoot.viz.labels import case_label

# Slams at the aft cut matter once they reach this share of those at the forefoot.
RATE_AT_CUT = 0.01
UNSAILED_SHARE = 0.2
RULE_SIZED = ("structure.", "plates.", "profiles.")


def hull_warnings(analysis: Analysis, summary: Record) -> list[str]:
    """The warnings of every stage that has been run."""
    warnings = ship_warnings(analysis) + mesh_warnings(analysis)
    if strength := analysis.strength:
        warnings += [*strength.fatigue.warnings, *_service_warnings(strength), *_class_warnings(strength)]
        warnings += stress_warnings(analysis, strength.stress)
    if "time_domain" in summary:
        warnings += simulation_warnings(summary["time_domain"])
    return list(dict.fromkeys(warnings))


def ship_warnings(analysis: Analysis) -> list[str]:
    """The warnings about the input and the motions, which hold on any mesh."""
    warnings = [*analysis.settings.warnings, *offsets_warnings(analysis.settings, analysis.ship)]
    if analysis.motions:
        warnings += [warning for case in analysis.motions.cases for warning in case.warnings]
        if (least := min((each.model.metacentric_height for each in analysis.motions.lateral or ()), default=1.0)) <= 0:
            warnings.append(
                f"GM is {least:.2f} m, so the ship is not stable upright, and has no roll RAOs. Check vcg_m."
            )
    warnings += [warning for finding in analysis.findings.values() for warning in finding.warnings]
    return list(dict.fromkeys(warnings))


def mesh_warnings(analysis: Analysis) -> list[str]:
    """The warnings about the model as last built, if there is one."""
    structure = analysis.structure
    if structure is None:
        return []
    warnings = list(structure.given.warnings)
    spacing = structure.forebody.frame_spacing
    size = structure.given.mesh_size
    if round(spacing / size) < ELEMENTS_PER_FRAME_SPACE:
        warnings.append(
            f"A {size:g} m mesh has fewer than {ELEMENTS_PER_FRAME_SPACE} elements between frames. Its plate "
            "bending stress is too low, and it may pick the wrong details to refine."
        )
    end = structure.forebody.mesh.points[:, 0].max()
    stem = analysis.ship.hull.x[-1]
    if stem - end > 2 * spacing:
        cause = "is too thin to plate, or overhangs a bulb" if structure.forebody.has_frames else "is not assessed"
        warnings.append(f"The model ends at x = {end:.1f} m. The hull ahead of that, to {stem:.1f} m, {cause}.")
    return warnings


def gathered(by_hull: Mapping[str, list[str]]) -> list[str]:
    """Each warning once, with the hulls that it concerns unless that is all."""
    concerned: dict[str, list[str]] = {}
    for name, warnings in by_hull.items():
        for warning in warnings:
            concerned.setdefault(warning, []).append(name)
    return [
        text if len(names) == len(by_hull) else f"Hull {', '.join(names)}: {text}" for text, names in concerned.items()
    ]


def comparison_warnings(analyses: list[Analysis]) -> list[str]:
    """Rule sizing follows each hull, so a comparison may be of structures as well as of shapes."""
    if not analyses[0].structure:
        return []
    used = [analysis.settings.used for analysis in analyses]
    differing = [
        setting.key
        for name, setting in used[0].items()
        if name.startswith(RULE_SIZED)
        and len({str(each[name].value) for each in used if name in each and each[name].assumed}) > 1
    ]
    if not differing:
        return []
    return [f"The hulls were given different defaults for {', '.join(differing)}. Set these to compare shape alone."]


def stress_warnings(analysis: Analysis, stress: Stress) -> list[str]:
    """The warnings about the solution on the working mesh, and about what its lives leave out."""
    exposure = stress.exposure
    sea = exposure.sea
    cut = float(stress.response.forebody.mesh.points[:, 0].min())
    warnings = [*_left_out(exposure, cut), *_yield_warnings(stress), *analysis.solver.warnings]
    if sea.pressure:
        warnings += mapping_warnings(mapping_record(sea.pressure, stress.response))
    if analysis.structure and not exposure.given.refine:
        size = analysis.structure.given.mesh_size
        warnings.append(
            f"Stresses are nodal values on the {size:g} m working mesh, not hot-spot stresses "
            "from a t x t mesh. They are too low, most of all at bracket toes, and lives too long."
        )
    for case in exposure.cases if cut > sea.slams_from else ():
        at_cut = float(np.interp(cut, sea.stations, case.statistics.per_year))
        if at_cut > max(1.0, RATE_AT_CUT * case.statistics.per_year[case.forefoot]):
            warnings.append(
                f"At the model's aft end, x = {cut:.1f} m, the {sea.struck.name} slams more than {RATE_AT_CUT:.0%} as "
                "often as at the bow. Add a bulkhead further aft to assess that plating too."
            )
    if not sea.model.per_velocity_squared and not exposure.given.simple:
        warnings.append(
            f"The {sea.model_name} pressure has no velocity. It is taken as that of the forefoot's extreme slam "
            "(or its mean one, if greater), so life depends on exposure_h. Every place is given the forefoot's slams."
        )
    return warnings


def _left_out(exposure: Exposure, aft_end: float) -> list[str]:
    sea, waves = exposure.sea, exposure.waves
    how = "" if exposure.timing.dynamics else ", applied statically"
    how += "" if sea.climate.is_service else ", in this one sea"
    warnings = []
    if aft_end < sea.slams_from and np.isfinite(sea.decay_length):
        warnings.append("Slams are assessed ahead of midships only. Stern slamming is left out.")
    if exposure.loading.ship.spacing:
        other = "keels" if isinstance(sea.struck, Tunnel) else "wet deck"
        warnings.append(
            f"Stress and life leave out the slams of the {other} (see [wet_deck] assess), and the loads that prise "
            "the hulls apart or twist them. Those often govern a cross structure's beams."
        )
    if waves is None:
        return [*warnings, f"Lives count slam cycles only{how}. Ordinary waves and whipping would shorten them."]
    warnings += [
        f"The life of a case counts slams only{how}. That over all cases adds the waves' damage. Whipping, and a slam "
        "riding on a wave, count only in the simulation of simulate_h. Class checks have no wave loads.",
        *waves.warnings,
    ]
    if waves.loadings[0].held_at is None:
        warnings.append(
            "The model is not the whole hull ahead of its aft end, so its wave stress has no hull-girder bending."
        )
    elif aft_end > sea.slams_from:
        warnings.append(
            f"Wave bending is greatest near midships, and the model starts at x = {aft_end:.1f} m. The hull aft of "
            'that may crack sooner. See [structure] extent = "ship".'
        )
    if sea.imported:
        warnings.append("The imported motions serve the slams. Wave loads have strip theory's, which balance them.")
    return warnings


def _service_warnings(strength: Strength) -> list[str]:
    if (rows := strength.service) is None:
        return []
    damage = rows["damage_per_year"]
    share = damage[rows["slam_probability"] > TOLERATED_PROBABILITY].sum() / max(damage.sum(), 1e-300)
    warning = (
        f"{share:.0%} of the damage comes from seas in which over {TOLERATED_PROBABILITY:.0%} of waves end in a slam. "
        "A master would slow down or turn away, and linear motions overstate such slams. See [operation] slow_down."
    )
    return [warning] if share > UNSAILED_SHARE else []


def _class_warnings(strength: Strength) -> list[str]:
    checks = strength.checks.cases[0]
    warnings = [*strength.checks.warnings, *(check.caution for check in checks if check.caution)]
    if not any(member.corrosion for member in strength.stress.exposure.members):
        warnings.append("Thicknesses are gross. Class rules check net ones: give [steel] corrosion_mm.")
    return warnings


def _yield_warnings(stress: Stress) -> list[str]:
    forebody, readings = stress.response.forebody, stress.response.readings
    limit = np.array([member.yield_stress for member in stress.exposure.members])[readings.member]
    ratio = np.array([case.von_mises for case in stress.cases]) / limit * forebody.assessed[readings.node]
    case, worst = divmod(int(ratio.argmax()), ratio.shape[1])
    if ratio[case, worst] <= 1:
        return []
    where = forebody.describe(readings.node[worst], forebody.mesh.members[readings.member[worst]])
    return [
        f"Stress reaches {stress.cases[case].von_mises[worst] / MPA:.0f} MPa at "
        f"{case_label(stress.exposure.cases[case].case.key)}, above the yield stress of "
        f"{limit[worst] / MPA:.0f} MPa ({where}). The linear solution does not hold there."
    ]
