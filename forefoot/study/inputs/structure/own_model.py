"""The user's own model in place of the generated forebody: what is loaded, what is held, and whether it fits."""

from dataclasses import replace

import numpy as np

from forefoot.errors import InputError, located, suggestion
from forefoot.fem.model import place
from forefoot.fem.soundness import check_elements, check_supports
from forefoot.formats.decks.deck import Deck
from forefoot.formats.decks.doubts import model_warnings
from forefoot.hull.ship import Ship
from forefoot.structure.geometry.framework import Member, plain
from forefoot.structure.mesh import Mesh, centreline_of_half
from forefoot.structure.model import HELD, StructuralModel
from forefoot.structure.user_mesh.facing import faced
from forefoot.structure.user_mesh.stiffening import stood_on_plating
from forefoot.study.inputs.settings import Settings
from forefoot.study.inputs.ship.particulars import panel_width
from forefoot.study.inputs.structure.model_file import BARE, model_path, read_model_file, refuse_sections
from forefoot.units import MM, Array

ON_PLANE = 1 * MM
# Shares of the draught by which wetted plating may lie off the hull's lines: any of it unremarked, and half of it.
NEAR_LINES, ON_ANOTHER_HULL = 0.02, 0.05
# A model is meant as half a ship if one side of it is within this share of the other from the centreline.
NEAR_CENTRELINE = 0.05
SAMPLED_NODES = 400
NAMED_MEMBERS = 5


def read_own_model(settings: Settings, ship: Ship, spacing: float) -> tuple[StructuralModel, tuple[str, ...]]:
    path = model_path(settings)
    deck, is_bare = read_model_file(settings, path), path.suffix.lower() in BARE
    gross, centreline = _mesh_of(deck), centreline_of_half(deck.model.points)
    wetted, hold = (_shells_named(settings, deck, gross, key) for key in ("wetted", "hold"))
    fixed = deck.model.fixed | _supports(settings, gross.points)
    with located(f"{path}:"):
        check_elements(replace(deck.model, beams=deck.model.beams.take([])))
        mesh = faced(gross, wetted, hold, ship.depth)
        if is_bare:
            mesh = stood_on_plating(mesh, wetted, centreline)
        forebody = StructuralModel(
            deck.model, mesh, spacing, panel_width(settings, ship), False, wetted, hold, fixed[:, 0]
        ).with_mesh(mesh, fixed)
        warnings = [
            *deck.warnings,
            *model_warnings(deck),
            *_without_weight(deck),
            *_fit_to_lines(forebody, ship),
            *_unused_keys(settings, is_bare, bool(hold.any())),
        ]
        try:
            check_supports(forebody.model)
        except InputError as error:
            raise InputError(f"{error} Supports can be added by [model] supports.") from None
        _check_symmetry(mesh.points, fixed)
        aft_end = mesh.points[:, 0] < mesh.points[:, 0].min() + ON_PLANE
        forebody = replace(forebody, cut=forebody.cut | (forebody.held & aft_end))
        if not (forebody.wetted & ~forebody.near_support(mesh.points)[mesh.shells.nodes].any(axis=1)).any():
            raise InputError("all its wetted plating is next to a support, so none can be assessed.")
    return forebody, tuple(warnings)


def refuse_own_model_keys(settings: Settings) -> None:
    """Without a file, the keys that describe one would be passed over."""
    hulls = settings.study.hulls
    own, common = hulls[settings.hull].model.model_fields_set, settings.study.model.model_fields_set
    if own or (common and not any(hull.model.file for hull in hulls.values())):
        raise settings.error("model", min(own or common), "describes your own model, but no file is given.")
    refuse_sections(settings)


def _mesh_of(deck: Deck) -> Mesh:
    model = deck.model
    # A section of unknown shape gets the wall of a thin open one with its area and torsion constant.
    unknown = np.clip([np.sqrt(3 * s.torsion_constant / s.area) for s in model.beams.sections], 5 * MM, 50 * MM)
    wall = np.array([profile.wall if profile else guess for profile, guess in zip(deck.profiles, unknown, strict=True)])
    members, beams = tuple(map(Member.named, deck.members)), model.beams
    return Mesh(
        model.points,
        model.shells,
        beams,
        members,
        deck.shell_member,
        deck.beam_member,
        wall[beams.section],
        deck.profiles,
    )


def _shells_named(settings: Settings, deck: Deck, mesh: Mesh, key: str) -> Array:
    """A name is that of a set, of a member, or of a kind of member."""
    known = {plain(name): np.isin(np.arange(len(mesh.shells)), rows) for name, rows in deck.shell_sets.items()}
    for number in np.unique(mesh.shell_member):
        for name in mesh.members[number].selectors:
            known[name] = known.get(name, False) | (mesh.shell_member == number)
    known = {name: shells for name, shells in known.items() if shells.any()}
    if key == "wetted" and settings.given("model", key) is None:
        raise settings.error("model", key, f"is missing. It lists the shell plating. {suggestion('', known)}")
    chosen = np.zeros(len(mesh.shells), bool)
    for name in settings.get("model", key):
        if plain(name) not in known:
            raise settings.error("model", key, f'has "{name}", which names no shells. {suggestion(plain(name), known)}')
        chosen |= known[plain(name)]
    return chosen


def _supports(settings: Settings, points: Array) -> Array:
    fixed = np.zeros((len(points), 6), bool)
    for plane in settings.get("model", "supports"):
        apart = np.abs(points[:, 0] - plane.x_m)
        if apart.min() > ON_PLANE:
            cause = (
                f"has x_m = {plane.x_m:g}, where there is no node. The nearest is at {points[apart.argmin(), 0]:g} m."
            )
            raise settings.error("model", "supports", cause)
        fixed[np.flatnonzero(apart <= ON_PLANE)[:, None], HELD[plane.support]] = True
    return fixed


def _check_symmetry(points: Array, fixed: Array) -> None:
    centreline, y = centreline_of_half(points), points[:, 1]
    nearer, further = sorted([y.min(), y.max()], key=abs)
    if not centreline.any() and abs(nearer) < NEAR_CENTRELINE * abs(further):
        raise InputError(f"it is half a ship, but its edge is at y = {nearer:g} m and not 0. Check [model] origin_m.")
    if (loose := centreline & ~(fixed[:, 1] & fixed[:, 3])).any():
        raise InputError(
            f"it is half a ship, but at {place(points[loose][0])} its centreline is not held in y and about x."
        )


def _fit_to_lines(forebody: StructuralModel, ship: Ship) -> list[str]:
    """Pressure is a function of position, so plating that is off the lines would get another place's."""
    nodes = np.unique(forebody.wetted_faces)
    points, hull = forebody.mesh.points[nodes[:: 1 + len(nodes) // SAMPLED_NODES]], ship.hull
    misses = np.zeros(len(points))
    for row, (x, y, z) in enumerate(points):
        station = float(np.clip(x, hull.x[0], hull.x[-1]))
        section = hull.section_at(station)
        across, up = section.at_girth(np.linspace(0, section.girth[-1], 1000))
        misses[row] = np.hypot(
            x - station, np.hypot(across - abs(abs(y) - ship.spacing / 2), up - min(z, section.top)).min()
        )
    if ship.wet_deck:
        in_tunnel = np.abs(points[:, 1]) < ship.spacing / 2
        misses[in_tunnel] = np.minimum(misses, np.abs(points[:, 2] - ship.wet_deck.height))[in_tunnel]
    worst = f"{misses.max():.2f} m off the hull's lines, at {place(points[misses.argmax()])}"
    if np.median(misses) > ON_ANOTHER_HULL * ship.draught:
        raise InputError(
            f"its wetted plating lies up to {worst}. Check [model] units, origin_m and wetted: x runs forward from "
            "the aft perpendicular, and z up from the baseline."
        )
    if misses.max() > NEAR_LINES * ship.draught:
        return [f"The model's wetted plating lies up to {worst}. Slam pressure there is in doubt."]
    return []


def _without_weight(deck: Deck) -> list[str]:
    """A deck that was made for pressure alone may have no density, but a study also applies weight and inertia."""
    model = deck.model
    density = np.r_[model.each(model.shells, "density"), model.each(model.beams, "density")]
    members = np.unique(np.r_[deck.shell_member, deck.beam_member][density == 0])
    if not len(members):
        return []
    names = ", ".join(deck.members[number] for number in members[:NAMED_MEMBERS])
    if len(members) > NAMED_MEMBERS:
        names += f" and {len(members) - NAMED_MEMBERS} more"
    return [f"These members have no density in the deck, so they have no weight or inertia: {names}."]


def _unused_keys(settings: Settings, is_bare: bool, has_hold: bool) -> list[str]:
    tables = [
        "structure",
        "plates",
        "profiles",
        "mesh",
        *([] if has_hold else ["cargo"]),
        *([] if is_bare else ["steel"]),
    ]
    given = [
        f"[{table}] {key}"
        for table in tables
        for owner in (settings.study, settings.study.hulls[settings.hull])
        for key in sorted(getattr(getattr(owner, table, None), "model_fields_set", ()))
        if key not in ("frame_spacing_m", "solver", "yield_mpa", "corrosion_mm")
    ]
    if is_bare and settings.given("model", "circular_section"):
        given.append("[model] circular_section")
    warnings = [f"The model comes from a file, so these are not used: {', '.join(given)}."] if given else []
    return warnings + ([] if has_hold else ["The model carries no cargo, because [model] hold names no plating."])
