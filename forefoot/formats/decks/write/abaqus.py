"""A deck for Abaqus/Standard. Its general beam section holds Forefoot's properties and offsets as they are."""

from collections.abc import Iterator

from forefoot.formats.decks.write import keywords
from forefoot.formats.decks.write.job import UNITS, Job, beam_groups, comments, shell_groups
from forefoot.formats.decks.write.keywords import row

OUTPUT = ["*OUTPUT, FIELD", "*NODE OUTPUT", "U, RF", "*ELEMENT OUTPUT", "S, SF"]
RIGID_IN_SHEAR = 1e6  # times the area, for a section whose shear area is infinite


def abaqus_deck(job: Job) -> Iterator[str]:
    """The lines of the deck."""
    model = job.model
    yield from ("*HEADING", "Exported by Forefoot", *comments("**", [*job.notes, UNITS]))
    yield from keywords.nodes(model.points)
    for number, material in enumerate(model.materials, 1):
        yield from keywords.material(f"M{number}", material)

    sets = {}
    for group in shell_groups(job):
        yield from keywords.shells(model, group, {"S4": model.shells.nodes, "S3": model.shells.nodes[:, :3]})
        sets[group.name] = group.material
    across, offset = keywords.section_placing(model)
    for group in beam_groups(job, across, offset):
        first, material, share = group.rows[0], model.materials[group.material], group.share
        section, profile = model.beams.sections[model.beams.section[first]], job.profiles[model.beams.section[first]]
        yield from comments("**", [group.label + (f", {profile.name}" if profile else "")])
        yield from keywords.elements(
            "B31", group.name, len(model.shells) + 1 + group.rows, model.beams.nodes[group.rows]
        )
        density = f", DENSITY={row(material.density)}" if material.density else ""
        yield f"*BEAM GENERAL SECTION, ELSET={group.name}, SECTION=GENERAL{density}"
        properties = section.area, section.inertia_y, 0.0, section.inertia_z, section.torsion_constant
        yield row(*(share * value for value in properties))
        yield from (row(*across[first]), row(material.youngs_modulus, material.shear_modulus))
        yield from ("*CENTROID", row(*offset[first]), "*SHEAR CENTER", row(*offset[first]))
        yield from ("*SECTION POINTS", row(*(section.fibres + offset[first]).round(9).ravel()))
        yield "*TRANSVERSE SHEAR STIFFNESS"
        areas = (min(area, RIGID_IN_SHEAR * section.area) for area in (section.shear_area_z, section.shear_area_y))
        yield row(*(share * material.shear_modulus * area for area in areas))
        sets[group.name] = group.material
    yield from keywords.supports(model.fixed)
    yield from keywords.step(job, sets, OUTPUT)
