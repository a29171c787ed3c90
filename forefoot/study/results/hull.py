"""Summarises one hull."""

from collections.abc import Sequence
from dataclasses import asdict

from forefoot.assessment.assess import Assessment
from forefoot.assessment.fatigue.wave_damage import WaveDamage
from forefoot.assessment.loads.imported_pressure import PressureMapping
from forefoot.fatigue.read_out import READ_OUTS
from forefoot.hull.ship import Ship
from forefoot.loads.motions import Motions
from forefoot.records import Record
from forefoot.structure.meshing.checks import quality
from forefoot.study.hull_result import HullResult
from forefoot.study.inputs.settings import Setting, Settings
from forefoot.study.modelling import Structure
from forefoot.study.results.dynamics import summarise_dynamics, summarise_simulation
from forefoot.study.results.fatigue import summarise_fatigue
from forefoot.study.results.lifetime import summarise_lifetime
from forefoot.study.results.models.cases import AssessedCaseRecord, CaseRecord, ImportedMotionsRecord
from forefoot.study.results.models.inputs import FileReadRecord, InputRecord
from forefoot.study.results.models.run import AssessedHullRecord, HullRecord
from forefoot.study.results.models.ship import HydrostaticsRecord, MeshRecord
from forefoot.study.results.models.strength import ImportedPressureRecord
from forefoot.study.results.strength import summarise_allowable, summarise_class_checks, summarise_strength
from forefoot.study.results.waves import summarise_waves
from forefoot.units import KPA


def summarise_hull(result: HullResult) -> HullRecord:
    """The hull's entry in summary.json. It is an `AssessedHullRecord` if the result has an assessment."""
    settings = result.given.settings
    # Each side topic gives a dict, which the field of its name validates.
    topics: Record = {name: topic.record for name, topic in result.topics.items()}
    hull = HullRecord(
        hydrostatics=summarise_hydrostatics(result.given.ship),
        mesh=_mesh(result.structure) if result.structure else None,
        cases=_cases(result.motions) if result.motions else None,
        files_read=summarise_files(settings),
        inputs=summarise_inputs(settings),
        **topics,
    )
    return _with_assessment(hull, result.assessment) if result.assessment else hull


def summarise_files(settings: Settings) -> list[FileReadRecord]:
    """The files that were read, by the names that the study gives them."""
    folder = settings.path.parent
    files = []
    for path, notes in settings.notes.items():
        name = path.relative_to(folder) if path.is_relative_to(folder) else path
        files.append(FileReadRecord(file=name.as_posix(), notes=notes))
    return files


def summarise_inputs(settings: Settings) -> list[InputRecord]:
    """The values that were used, in the order of their keys."""
    return [summarise_input(setting) for setting in sorted(settings.used.values(), key=lambda setting: setting.key)]


def summarise_input(setting: Setting) -> InputRecord:
    return InputRecord(key=setting.key, value=setting.value, assumed=setting.assumed)


def summarise_hydrostatics(ship: Ship) -> HydrostaticsRecord:
    afloat = ship.hydrostatics
    return HydrostaticsRecord(
        volume_m3=afloat.volume,
        displacement_t=afloat.volume * ship.water_density / 1e3,
        waterplane_area_m2=afloat.waterplane_area,
        wetted_surface_m2=afloat.wetted_surface,
        largest_section_area_m2=afloat.largest_section_area,
        lcb_m=afloat.lcb,
        lcf_m=afloat.lcf,
        kb_m=afloat.kb,
        bmt_m=afloat.bm_transverse,
        bml_m=afloat.bm_longitudinal,
        waterline_length_m=afloat.waterline_length,
        waterline_beam_m=afloat.waterline_beam,
        block_coefficient=ship.block_coefficient,
    )


def _mesh(structure: Structure) -> MeshRecord:
    mesh = structure.forebody.mesh
    shapes = quality(mesh)
    return MeshRecord(
        size_m=structure.given.mesh_size,
        nodes=len(mesh.points),
        shells=len(mesh.shells),
        beams=len(mesh.beams),
        dof=int((~structure.forebody.model.fixed).sum()),
        triangles=shapes.triangles,
        smallest_angle_deg=shapes.smallest_angle_deg,
        largest_angle_deg=shapes.largest_angle_deg,
        aft_end_m=mesh.points[:, 0].min(),
        fore_end_m=mesh.points[:, 0].max(),
        steel_mass_t=structure.steel_mass / 1e3,
    )


def _cases(motions: Motions) -> list[CaseRecord]:
    return [_case(motions, number) for number in range(len(motions.cases))]


def _case(motions: Motions, number: int) -> CaseRecord:
    slams = motions.cases[number]
    setup = motions.slamming
    is_forward = setup.stations >= setup.aft_limit
    pressure = slams.pressures[setup.model_name] * is_forward
    case = CaseRecord(
        **slams.case.key,
        at_sea_fraction=slams.case.at_sea_fraction,
        time_share=slams.case.share,
        slams_per_year=slams.statistics.per_year[slams.forefoot],
        slam_station_x_m=setup.stations[slams.forefoot],
        slam_surface=setup.surface.name,
        slam_model=setup.model_name,
        slam_pressure_kpa=pressure.max() / KPA,
        slam_pressure_x_m=setup.stations[pressure.argmax()] if pressure.any() else None,
        pressure_by_model_kpa={name: values[is_forward].max() / KPA for name, values in slams.pressures.items()},
        imported_motions=ImportedMotionsRecord(**asdict(slams.comparison)) if slams.comparison else None,
    )
    if not motions.lateral:
        return case
    lateral = motions.lateral[number]
    return CaseRecord(
        **case.keywords(),
        gm_m=lateral.model.metacentric_height,
        roll_period_s=None if lateral.motions is None else lateral.model.roll_period,
    )


def _with_assessment(hull: HullRecord, assessment: Assessment) -> AssessedHullRecord:
    assert hull.mesh
    assert hull.cases
    loaded = assessment.loaded
    service = loaded.model.motions.service
    options = loaded.options.fatigue
    modes = assessment.modes
    waves = assessment.fatigue.damage_model.source(WaveDamage) if loaded.loads.waves else None
    return AssessedHullRecord(
        **hull.keywords(without=("mesh", "cases")),
        mesh=_solved_mesh(hull.mesh, assessment),
        cases=_assessed_cases(hull.cases, assessment),
        solver=loaded.options.solver.name,
        allowable=summarise_allowable(assessment.checks),
        sn_curves=options.standard.source,
        read_out=READ_OUTS[options.read_out].source if options.refine else None,
        lifetime=summarise_lifetime(assessment),
        class_checks=summarise_class_checks(assessment.checks, service),
        waves=summarise_waves(waves) if waves else None,
        dynamics=summarise_dynamics(modes, assessment.whipping, service) if modes else None,
        time_domain=summarise_simulation(assessment.simulation, service) if assessment.simulation else None,
        imported_pressure=_imported_pressure(loaded.pressure_mapping) if loaded.pressure_mapping else None,
    )


def _solved_mesh(mesh: MeshRecord, assessment: Assessment) -> MeshRecord:
    loaded = assessment.loaded
    still_water = loaded.solution.solutions[loaded.loads.still_water[0].name]
    return MeshRecord(
        **mesh.keywords(),
        equilibrium_error=loaded.solution.equilibrium_error,
        steady_reaction_kn=(still_water.reaction(0)[:, :3].sum(axis=0) / 1e3).tolist(),
        refined_details=len(assessment.fatigue.zones),
    )


def _assessed_cases(cases: Sequence[CaseRecord], assessment: Assessment) -> list[AssessedCaseRecord]:
    loaded = assessment.loaded
    motions = loaded.model.motions
    strengths = motions.for_each_case(lambda case: summarise_strength(loaded, assessment.checks, case))
    fatigues = motions.for_each_case(lambda case: summarise_fatigue(assessment.fatigue, case))
    return [
        AssessedCaseRecord(**slams.keywords(), **strength.keywords(), **fatigue.keywords())
        for slams, strength, fatigue in zip(cases, strengths, fatigues, strict=True)
    ]


def _imported_pressure(mapping: PressureMapping) -> ImportedPressureRecord:
    return ImportedPressureRecord(
        velocity_m_s=mapping.velocity,
        source_force_kn=(mapping.source / 1e3).tolist(),
        mapped_force_kn=(mapping.mapped / 1e3).tolist(),
        greatest_force_kn=mapping.greatest_force / 1e3,
        force_error=mapping.force_error,
        force_outside_model=mapping.share_outside,
    )
