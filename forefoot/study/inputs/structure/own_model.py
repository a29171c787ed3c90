"""The user's own model in place of the generated forebody: what is loaded, and what is held."""

from dataclasses import replace

import numpy as np

from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.errors import InputError, located, suggestion
from forefoot.fem.model import FREEDOMS
from forefoot.fem.soundness import check_elements, check_supports
from forefoot.formats.decks.deck import Deck
from forefoot.formats.decks.doubts import model_warnings
from forefoot.hull.ship import Ship
from forefoot.structure.member import Member, plain
from forefoot.structure.mesh import Mesh, centreline_of_half
from forefoot.structure.model import HELD, StructuralModel
from forefoot.structure.user_mesh.checks import check_fit_to_lines, check_symmetry
from forefoot.structure.user_mesh.facing import faced
from forefoot.structure.user_mesh.stiffening import stood_on_plating
from forefoot.study.inputs.settings import UNUSED_KEY, Settings
from forefoot.study.inputs.ship.particulars import frame_spacing, panel_width
from forefoot.study.inputs.structure.model_file import BARE, model_path, read_model_file, refuse_sections
from forefoot.units import MM, Array

ON_PLANE = 1 * MM
NAMED_MEMBERS = 5
# These keys of the generated structure's tables apply to the user's own model too.
KEYS_STILL_USED = ("frame_spacing_m", "solver", "yield_mpa", "corrosion_mm")

OWN_MODEL = WarningKind("own-model", Severity.CAUTION, "Something in the user's own model is doubtful, or is not used.")
OWN_MODEL_SCOPE = WarningKind("own-model-scope", Severity.NOTE, "Says which loads the user's own model does not carry.")
NO_DENSITY = WarningKind("no-density", Severity.CAUTION, "Members of the user's own model have no weight or inertia.")


def read_own_model(settings: Settings, ship: Ship) -> tuple[StructuralModel, tuple[StudyWarning, ...]]:
    """The model in the file that `[model]` names, checked and with the study's supports, and the warnings about it."""
    spacing = frame_spacing(settings, ship)
    path = model_path(settings)
    deck = read_model_file(settings, path)
    is_bare = path.suffix.lower() in BARE
    gross = _mesh_of(deck)
    centreline = centreline_of_half(deck.model.points)
    wetted, hold = (_shells_named(settings, deck, gross, key) for key in ("wetted", "hold"))
    fixed = deck.model.fixed | _supports(settings, gross.points)
    with located(f"{path}:"):
        check_elements(replace(deck.model, beams=deck.model.beams.take([])))
        mesh = faced(gross, wetted, hold, ship.depth)
        if is_bare:
            mesh = stood_on_plating(mesh, wetted, centreline)
        forebody = StructuralModel(
            model=deck.model,
            mesh=mesh,
            frame_spacing=spacing,
            panel_width=panel_width(settings, ship),
            has_frames=False,
            wetted=wetted,
            hold=hold,
            cut=fixed[:, 0],
        ).with_mesh(mesh, fixed)
        warnings = [
            *OWN_MODEL.each([*deck.warnings, *model_warnings(deck)]),
            *_without_weight(deck),
            *check_fit_to_lines(forebody, ship),
            *_unused_keys(settings, is_bare, bool(hold.any())),
        ]
        if not is_bare:
            note = "gives the structure, its materials and supports. Any loads in it are replaced by the study's."
            warnings.insert(0, OWN_MODEL_SCOPE(f"{path.name} {note}"))
        if not hold.any():
            warnings.append(OWN_MODEL_SCOPE("The model carries no cargo, because [model] hold names no plating."))
        try:
            check_supports(forebody.model)
        except InputError as error:
            raise InputError(f"{error} Supports can be added by [model] supports.") from None
        check_symmetry(mesh.points, fixed)
        aft_end = mesh.points[:, 0] < mesh.points[:, 0].min() + ON_PLANE
        forebody = replace(forebody, cut=forebody.cut | (forebody.held & aft_end))
        if not (forebody.wetted & ~forebody.near_support(mesh.points)[mesh.shells.nodes].any(axis=1)).any():
            raise InputError("all its wetted plating is next to a support, so none can be assessed.")
    return forebody, tuple(warnings)


def refuse_own_model_keys(settings: Settings) -> None:
    """Refuses the keys that describe the user's own model, in a study that gives no model file."""
    hulls = settings.study.hulls
    hull_keys = hulls[settings.hull].model.model_fields_set
    common_keys = settings.study.model.model_fields_set
    if hull_keys or (common_keys and not any(hull.model.file for hull in hulls.values())):
        raise settings.error("model", min(hull_keys or common_keys), "describes your own model, but no file is given.")
    refuse_sections(settings)


def _mesh_of(deck: Deck) -> Mesh:
    """The deck's elements, with a member for each of its names."""
    model = deck.model
    # A section of unknown shape gets the wall of a thin open one with its area and torsion constant.
    unknown = np.clip([np.sqrt(3 * s.torsion_constant / s.area) for s in model.beams.sections], 5 * MM, 50 * MM)
    wall = np.array([profile.wall if profile else guess for profile, guess in zip(deck.profiles, unknown, strict=True)])
    return Mesh(
        points=model.points,
        shells=model.shells,
        beams=model.beams,
        members=tuple(map(Member.named, deck.members)),
        shell_member=deck.shell_member,
        beam_member=deck.beam_member,
        beam_thickness=wall[model.beams.section],
        profiles=deck.profiles,
    )


def _shells_named(settings: Settings, deck: Deck, mesh: Mesh, key: str) -> Array:
    """A mask of the shells that a key of `[model]` lists. A name is of a set, a member or a kind of member."""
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
    """The freedoms that `[model] supports` fixes, as (nodes, 6)."""
    fixed = np.zeros((len(points), FREEDOMS), bool)
    for plane in settings.get("model", "supports"):
        apart = np.abs(points[:, 0] - plane.x_m)
        if apart.min() > ON_PLANE:
            cause = (
                f"has x_m = {plane.x_m:g}, where there is no node. The nearest is at {points[apart.argmin(), 0]:g} m."
            )
            raise settings.error("model", "supports", cause)
        fixed[np.flatnonzero(apart <= ON_PLANE)[:, None], HELD[plane.support]] = True
    return fixed


def _without_weight(deck: Deck) -> list[StudyWarning]:
    """A warning of members with no density. A deck for pressure alone needs none, but a study also applies inertia."""
    model = deck.model
    density = np.r_[model.each(model.shells, "density"), model.each(model.beams, "density")]
    members = np.unique(np.r_[deck.shell_member, deck.beam_member][density == 0])
    if not len(members):
        return []
    names = ", ".join(deck.members[number] for number in members[:NAMED_MEMBERS])
    if len(members) > NAMED_MEMBERS:
        names += f" and {len(members) - NAMED_MEMBERS} more"
    return [NO_DENSITY(f"These members have no density in the deck, so they have no weight or inertia: {names}.")]


def _unused_keys(settings: Settings, is_bare: bool, has_hold: bool) -> list[StudyWarning]:
    """A warning that lists the study's keys that the model's file replaces."""
    tables = ["structure", "plates", "profiles", "mesh"]
    if not has_hold:
        tables.append("cargo")
    if not is_bare:
        tables.append("steel")
    unused = [
        f"[{table}] {key}"
        for table in tables
        for owner in (settings.study, settings.study.hulls[settings.hull])
        for key in sorted(getattr(getattr(owner, table, None), "model_fields_set", ()))
        if key not in KEYS_STILL_USED
    ]
    if is_bare and settings.given("model", "circular_section"):
        unused.append("[model] circular_section")
    if not unused:
        return []
    return [UNUSED_KEY(f"The model comes from a file, so these are not used: {', '.join(unused)}.")]
