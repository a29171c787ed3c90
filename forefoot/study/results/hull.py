"""One hull's entry in summary.json."""

from dataclasses import asdict

from forefoot.assessment.assess import Assessment
from forefoot.assessment.fatigue.wave_damage import WaveDamage
from forefoot.assessment.loads.imported_pressure import PressureMapping
from forefoot.fatigue.read_out import READ_OUTS
from forefoot.hull.ship import Ship
from forefoot.loads.slamming.cases import SlamCase
from forefoot.loads.slamming.setup import SlamSetup
from forefoot.records import Record
from forefoot.structure.meshing.checks import quality
from forefoot.study.hull_result import HullResult
from forefoot.study.inputs.settings import Settings
from forefoot.study.modelling import Structure
from forefoot.study.results.dynamics import dynamics_record, simulation_record
from forefoot.study.results.fatigue import fatigue_of_case
from forefoot.study.results.lifetime import lifetime
from forefoot.study.results.strength import allowable, class_checks, strength_of_case
from forefoot.study.results.waves import waves_record
from forefoot.units import KPA


def hull_summary(result: HullResult) -> Record:
    settings = result.given.settings
    summary: Record = {"hydrostatics": hydrostatics_summary(result.given.ship)}
    if result.structure:
        summary["mesh"] = mesh_summary(result.structure)
    motions = result.motions
    if motions:
        summary["cases"] = [_slamming(case, motions.slamming) for case in motions.cases]
        for case, lateral in zip(summary["cases"], motions.lateral or (), strict=False):
            period = None if lateral.motions is None else lateral.model.roll_period
            case |= {"gm_m": lateral.model.metacentric_height, "roll_period_s": period}
    summary |= {name: topic.record for name, topic in result.topics.items()}
    if result.assessment:
        _add_assessment(summary, result.assessment)
    return summary | {"files_read": files_read(settings), "inputs": inputs_summary(settings)}


def _add_assessment(summary: Record, assessment: Assessment) -> None:
    loaded = assessment.loaded
    motions = loaded.model.motions
    options = loaded.options.fatigue
    still_water = loaded.solution.solutions[loaded.loads.still_water[0].name]
    summary["mesh"] |= {
        "equilibrium_error": loaded.solution.equilibrium_error,
        "steady_reaction_kn": (still_water.reaction(0)[:, :3].sum(axis=0) / 1e3).tolist(),
        "refined_details": len(assessment.fatigue.zones),
    }
    by_case = motions.for_each_case(
        lambda case: strength_of_case(loaded, assessment.checks, case) | fatigue_of_case(assessment.fatigue, case)
    )
    summary["cases"] = [slams | assessed for slams, assessed in zip(summary["cases"], by_case, strict=True)]
    summary |= {
        "solver": loaded.options.solver.name,
        "allowable": allowable(assessment.checks),
        "sn_curves": options.standard.source,
        "read_out": READ_OUTS[options.read_out].source if options.refine else None,
        "lifetime": lifetime(assessment),
        "class_checks": class_checks(assessment.checks, motions.service),
    }
    if loaded.loads.waves:
        summary["waves"] = waves_record(assessment.fatigue.damage_model.source(WaveDamage))
    if assessment.modes:
        summary["dynamics"] = dynamics_record(assessment.modes, assessment.whipping, motions.service)
    if assessment.simulation:
        summary["time_domain"] = simulation_record(assessment.simulation, motions.service)
    mapping = loaded.pressure_mapping
    if mapping:
        summary["imported_pressure"] = _mapping(mapping)


def _mapping(mapping: PressureMapping) -> Record:
    return {
        "velocity_m_s": mapping.velocity,
        "source_force_kn": (mapping.source / 1e3).tolist(),
        "mapped_force_kn": (mapping.mapped / 1e3).tolist(),
        "greatest_force_kn": mapping.greatest_force / 1e3,
        "force_error": mapping.force_error,
        "force_outside_model": mapping.share_outside,
    }


def files_read(settings: Settings) -> list[Record]:
    """By the names that the study gives them."""
    folder = settings.path.parent
    return [
        {"file": (path.relative_to(folder) if path.is_relative_to(folder) else path).as_posix(), "notes": notes}
        for path, notes in settings.notes.items()
    ]


def inputs_summary(settings: Settings) -> list[Record]:
    return [asdict(setting) for setting in sorted(settings.used.values(), key=lambda setting: setting.key)]


def hydrostatics_summary(ship: Ship) -> Record:
    afloat = ship.hydrostatics
    return {
        "volume_m3": afloat.volume,
        "displacement_t": afloat.volume * ship.water_density / 1e3,
        "waterplane_area_m2": afloat.waterplane_area,
        "wetted_surface_m2": afloat.wetted_surface,
        "largest_section_area_m2": afloat.largest_section_area,
        "lcb_m": afloat.lcb,
        "lcf_m": afloat.lcf,
        "kb_m": afloat.kb,
        "bmt_m": afloat.bm_transverse,
        "bml_m": afloat.bm_longitudinal,
        "waterline_length_m": afloat.waterline_length,
        "waterline_beam_m": afloat.waterline_beam,
        "block_coefficient": ship.block_coefficient,
    }


def mesh_summary(structure: Structure) -> Record:
    mesh, model = structure.forebody.mesh, structure.forebody.model
    return {
        "size_m": structure.given.mesh_size,
        "nodes": len(mesh.points),
        "shells": len(mesh.shells),
        "beams": len(mesh.beams),
        "dof": int((~model.fixed).sum()),
        **asdict(quality(mesh)),
        "aft_end_m": float(mesh.points[:, 0].min()),
        "fore_end_m": float(mesh.points[:, 0].max()),
        "steel_mass_t": structure.steel_mass / 1e3,
    }


def _slamming(result: SlamCase, setup: SlamSetup) -> Record:
    forward = setup.stations >= setup.aft_limit
    pressure = result.pressures[setup.model_name] * forward
    return {
        **result.case.key,
        "at_sea_fraction": result.case.at_sea_fraction,
        "time_share": result.case.share,
        "slams_per_year": float(result.statistics.per_year[result.forefoot]),
        "slam_station_x_m": float(setup.stations[result.forefoot]),
        "slam_surface": setup.surface.name,
        "slam_model": setup.model_name,
        "slam_pressure_kpa": float(pressure.max()) / KPA,
        "slam_pressure_x_m": float(setup.stations[pressure.argmax()]) if pressure.any() else None,
        "pressure_by_model_kpa": {
            name: float(values[forward].max()) / KPA for name, values in result.pressures.items()
        },
        **({"imported_motions": asdict(result.comparison)} if result.comparison else {}),
    }
