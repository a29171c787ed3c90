"""Gathers the warnings of every stage, and adds those about the mesh and about a comparison of hulls."""

from collections.abc import Iterable, Mapping

from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.hull.ship import Ship
from forefoot.records import Record
from forefoot.study.hull_input import HullInput, MeshInput
from forefoot.study.hull_result import HullResult
from forefoot.study.inputs.ship.offset_warnings import offsets_warnings
from forefoot.study.inputs.structure.design import ELEMENTS_PER_PANEL
from forefoot.study.modelling import Structure

RULE_SIZED = ("structure.", "plates.", "profiles.")

COARSE_MESH = WarningKind("coarse-mesh", Severity.SERIOUS, "The working mesh has too few elements across a panel.")
STEM_LEFT_OUT = WarningKind("stem-left-out", Severity.CAUTION, "The model stops short of the stem.")
STRUCTURES_DIFFER = WarningKind(
    "structures-differ", Severity.CAUTION, "The hulls that are compared got different default scantlings."
)


def hull_warnings(result: HullResult) -> list[StudyWarning]:
    """The warnings of every stage that was run, each once."""
    warnings = input_warnings(result.given)
    if result.motions:
        warnings += result.motions.warnings
    for topic in result.topics.values():
        warnings += topic.warnings
    if result.structure:
        warnings += mesh_warnings(result.structure, result.given.ship)
    if result.assessment:
        warnings += result.assessment.warnings
    return list(dict.fromkeys(warnings))


def input_warnings(hull: HullInput) -> list[StudyWarning]:
    return [*hull.settings.warnings, *offsets_warnings(hull.settings, hull.ship)]


def mesh_warnings(structure: Structure, ship: Ship) -> list[StudyWarning]:
    forebody = structure.forebody
    warnings = list(structure.given.warnings)
    size = structure.given.mesh_size
    if round(forebody.panel_width / size) < ELEMENTS_PER_PANEL:
        message = (
            f"A {size:g} m mesh has fewer than {ELEMENTS_PER_PANEL} elements between frames. Its plate "
            "bending stress is too low, and it may pick the wrong details to refine."
        )
        warnings.append(COARSE_MESH(message))
    end = forebody.mesh.points[:, 0].max()
    stem = ship.hull.x[-1]
    if stem - end > 2 * forebody.frame_spacing:
        cause = "is too thin to plate, or overhangs a bulb" if forebody.has_frames else "is not assessed"
        message = f"The model ends at x = {end:.1f} m. The hull ahead of that, to {stem:.1f} m, {cause}."
        warnings.append(STEM_LEFT_OUT(message))
    return warnings


def gathered(by_hull: Mapping[str, list[StudyWarning]]) -> list[StudyWarning]:
    """Each warning once, with the hulls that it concerns unless that is all of them."""
    concerned: dict[StudyWarning, list[str]] = {}
    for name, warnings in by_hull.items():
        for warning in warnings:
            concerned.setdefault(warning, []).append(name)
    return [
        warning if len(names) == len(by_hull) else warning.prefixed(f"Hull {', '.join(names)}: ")
        for warning, names in concerned.items()
    ]


def drawing_warnings(drawn: Record) -> list[StudyWarning]:
    """The warnings that the charts added to the dump of a summary that they were `drawn` from."""
    return [warning for warning in drawn["warnings"] if isinstance(warning, StudyWarning)]


def comparison_warnings(hulls: Iterable[HullInput]) -> list[StudyWarning]:
    """A warning if the hulls got different default scantlings, so that structures are compared as well as shapes."""
    used = [hull.settings.used for hull in hulls if isinstance(hull, MeshInput)]
    if not used:
        return []
    differing = []
    for name, setting in used[0].items():
        assumed = {str(of_hull[name].value) for of_hull in used if name in of_hull and of_hull[name].assumed}
        if name.startswith(RULE_SIZED) and len(assumed) > 1:
            differing.append(setting.key)
    if not differing:
        return []
    message = f"The hulls were given different defaults for {', '.join(differing)}. Set these to compare shape alone."
    return [STRUCTURES_DIFFER(message)]
