"""The stages of a study, in order: structure, motions, loads and stress, and then fatigue and class checks."""

from collections.abc import Mapping
from dataclasses import replace

from forefoot.assessment.assess import Assessment, assess
from forefoot.assessment.load_plan import plan_loads
from forefoot.assessment.loaded_model import LoadedModel, load_model
from forefoot.loads.motions import Motions, find_motions
from forefoot.runtime.parallel import in_parallel
from forefoot.runtime.stages import Stages
from forefoot.runtime.stopwatch import Stopwatch
from forefoot.study.hull_input import FullInput, MotionInput
from forefoot.study.hull_result import HullResult
from forefoot.study.inputs.assessment.options import without_dynamics_if_large
from forefoot.study.memory_estimate import check_memory, explain_memory_error
from forefoot.study.modelling import Structure, build_structures, ship_model


def analyse(hulls: Mapping[str, FullInput], stages: Stages, watch: Stopwatch) -> dict[str, HullResult]:
    """The whole chain. Hulls go through a stage side by side, but are factorised in turn to bound the memory."""
    names = ", ".join(hulls)
    with watch.stage("mesh", f"{names}: meshing the forebody"):
        check_memory(list(hulls.values()), stages)
        structures = build_structures(hulls, stages)
    results = analyse_motions(hulls, stages, watch)
    loaded = {}
    with explain_memory_error(list(hulls.values()), stages):
        for name, hull in hulls.items():
            motions = results[name].motions
            assert motions
            message = (
                f"{name}: stress on {len(structures[name].gross.shells):,} shells, with {hull.options.solver.name}"
            )
            with watch.stage("stress_and_fatigue", message):
                loaded[name] = solve_hull(hull, structures[name], motions, stages)
        with watch.stage("refinement_and_checks", f"{names}: hot spots and class checks"):
            assessments = in_parallel(lambda name: assess_hull(hulls[name], loaded[name]), hulls)
    return {
        name: replace(results[name], structure=structures[name], assessment=assessment)
        for name, assessment in zip(hulls, assessments, strict=True)
    }


def analyse_motions(hulls: Mapping[str, MotionInput], stages: Stages, watch: Stopwatch) -> dict[str, HullResult]:
    """Motions, slam statistics and the side topics."""

    def of_hull(hull: MotionInput) -> HullResult:
        motions = find_motions(hull.service, hull.slamming, stages)
        return HullResult(hull, motions=motions, topics={name: find(motions) for name, find in hull.topics.items()})

    with watch.stage("motions", f"{', '.join(hulls)}: motions and slam statistics"):
        return dict(zip(hulls, in_parallel(of_hull, hulls.values()), strict=True))


def solve_hull(hull: FullInput, structure: Structure, motions: Motions, stages: Stages) -> LoadedModel:
    """The load sets, and the stress under them on the working mesh."""
    options = without_dynamics_if_large(hull.settings, hull.options, len(structure.forebody.mesh.points))
    model = ship_model(hull, structure, motions)
    loads = plan_loads(model, options, stages)
    with hull.settings.add_error_context():
        return load_model(model, options, loads, stages)


def assess_hull(hull: FullInput, loaded: LoadedModel) -> Assessment:
    """Hot spots, lives and class checks."""
    with hull.settings.add_error_context():
        return assess(loaded)
