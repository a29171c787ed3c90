"""How far the worst hot spot depends on the working mesh, and on which details screening picks."""

from dataclasses import replace

import numpy as np
from support.studies.stages import demo_study, solved, workboat_study
from support.studies.twin_structures import twin_study

import forefoot
from forefoot.assessment.fatigue.hot_spot_search import HotSpotSearch
from forefoot.assessment.fatigue.screening import Peak
from forefoot.assessment.worst_case import ALL_CASES

HULLS = ("U", "V", "hard chine", "catamaran")


def study_of(folder, hull):
    """The study, the hull's name in it, and its mesh size."""
    if hull == "hard chine":
        return workboat_study(folder, speeds=(8, 14)), "mine", 0.135
    if hull == "catamaran":
        return twin_study(folder, "boat", speeds=(8, 14)), "mine", 0.1325
    other = {"U": "[hulls.V]\nshape = 0.0", "V": "[hulls.U]\nshape = 1.0"}[hull]
    return demo_study(folder, {other: ""}, 0.12, "[8, 12, 16]"), hull, 0.12


def halving(folder, hull):
    """For each case, its rows on its own mesh and on half of that."""
    study, name, size = study_of(folder, hull)
    rows = forefoot.converge(study, folder / "out", sizes=[size, size / 2]).summary["hulls"][name]["convergence"]
    return list(zip(rows[::2], rows[1::2], strict=True))


def beyond_screening(study, name, more):
    """Refine `more` further details of each kind of peak, next worst first.

    Returns how many screening picked, how many were added, and the added ones' worst damage over the result's.
    """
    loaded = solved(study, name)
    damage_model = replace(loaded.damage_model, options=replace(loaded.options.fatigue, hot_spots=1))
    search = HotSpotSearch(loaded.solution, damage_model, loaded.model.motions)
    search.run()
    picked = len(search.refinements)
    cases = [*range(damage_model.case_count), ALL_CASES]
    worst = np.array([search.damage(case).max() for case in cases])
    nearness = _columns(search.screened) / worst
    for peak in (Peak.ALONG_WELD, Peak.IN_BEAM, Peak.AT_CORNER):
        for _ in range(more):
            if (left := search.waiting & (search.screening.peak == peak)).any():
                row = int(np.where(left, nearness.max(axis=1), -1).argmax())
                search.refine([row], cases[nearness[row].argmax()])
    first = search.refinements[:picked]
    added = [refinement for refinement in search.refinements[picked:] if refinement.detail]
    return picked, len(added), max(float((_elsewhere(search, own, first) / worst).max(initial=0)) for own in added)


def _columns(damage):
    return np.column_stack([damage.by_case, damage.overall])


def _elsewhere(search, refinement, earlier):
    """A zone can climb a weld to a peak that is already known. This is its damage outside the earlier zones."""
    weld = search.screening.weld
    points = refinement.detail.read_outs.locations.position
    known = np.zeros(len(points), bool)
    for other in earlier:
        if other.detail and weld[other.row] == weld[refinement.row]:
            known |= np.linalg.norm(points - other.detail.zone.centre, axis=1) < other.detail.zone.radius
    return _columns(refinement.detail.damage)[~known]
