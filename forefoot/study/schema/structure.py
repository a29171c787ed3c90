"""The keys that lay out and size the generated structure."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from forefoot.errors import InputError
from forefoot.structure.design.profiles import parse_profile, split_profile
from forefoot.structure.design.scantlings import Support
from forefoot.study.schema.base import Positive, Table, Thickness, key, required
from forefoot.study.schema.likely_units import SLIPS

SIZED = "from the rule"
# In mm: the least and the greatest of a profile's heights, and of its thicknesses.
PROFILE_HEIGHTS = (20.0, 10_000.0)
THICKNESSES = (2.0, 200.0)
MOST_FRAMES = 1_000_000


def _check_profile_unit(name: str) -> None:
    kind, sizes = split_profile(name)

    def is_usual(scale: float) -> bool:
        largest = scale * max(sizes)
        smallest = scale * min(sizes)
        return PROFILE_HEIGHTS[0] <= largest <= PROFILE_HEIGHTS[1] and THICKNESSES[0] <= smallest <= THICKNESSES[1]

    # A size of zero is a matter of proportions, which `parse_profile` words better.
    if is_usual(1.0) or not min(sizes):
        return
    advice = "Give its sizes in mm."
    for unit, scale in SLIPS["mm"].items():
        if is_usual(scale):
            advice = f'If it is in {unit}, give "{kind} {"x".join(f"{size * scale:.6g}" for size in sizes)}", in mm.'
            break
    raise InputError(
        f"is outside the sizes of profiles, which are {PROFILE_HEIGHTS[0]:g} to {PROFILE_HEIGHTS[1]:g} mm high and "
        f"{THICKNESSES[0]:g} to {THICKNESSES[1]:g} mm thick. {advice}"
    )


def _profile(name: str) -> str:
    try:
        _check_profile_unit(name)
        parse_profile(name)
    except InputError as error:
        raise ValueError(str(error).removeprefix(f'"{name}" ').rstrip(".")) from None
    return name


ProfileName = Annotated[str, AfterValidator(_profile)]


class BulkheadTable(Table):
    """As in `bulkheads = [{ frame = 69, support = "pinned" }]`."""

    frame: Annotated[int, Field(ge=-MOST_FRAMES, le=MOST_FRAMES)] = required("Its frame number")
    support: Support = required("See [Supports](../theory/structure.md#supports)")


class StructureTable(Table):
    """The arrangement of the [generated forebody](../theory/structure.md)."""

    extent: Literal["forebody", "ship"] = key("How much of the hull is modelled", "forebody")
    frame_spacing_m: Annotated[float, Field(ge=0.2, le=2.5)] | None = key(
        "Frame n is n spacings from the aft perpendicular", None, "L/500 + 0.48, at most 1"
    )
    web_frame_every: Annotated[int, Field(ge=1, le=MOST_FRAMES)] | None = key(
        "In frames, from the first bulkhead", None, "about every 3 m"
    )
    bulkheads: Annotated[list[BulkheadTable], Field(min_length=1)] | None = key(
        "The first is the model's aft end", None, "pinned at 0.65 L, rollers up to 0.93 L, at most 30 m apart"
    )
    double_bottom_height_m: Positive | None = key(
        "Above the keel amidships", None, "0.35 + 0.045 B, from 0.6 m to 0.35 D"
    )
    girder_spacing_m: Positive | None = key("Of the bottom girders", None, "L/250 + 0.9")
    stringer_heights_m: list[float] | None = key(
        "Above the baseline; `[]` for none", None, "evenly, at most 2.6 m apart"
    )
    bracket_leg_m: Positive | None = key("The length of a bracket's legs", None, "D/12, at least half a frame space")
    pillars: bool | None = key("Whether pillars carry the deck", None, "true, but for a demihull under 4 m wide")
    wet_deck_girder_spacing_m: Positive | None = key(
        "Of a [catamaran's](../theory/structure.md#catamarans) wet deck girders", None, "three frame spaces"
    )


class PlatesTable(Table):
    """Gross thicknesses. What is left out is [sized from the rule](../theory/structure.md#rule-sizing)."""

    bottom_mm: Thickness | None = key("Bottom shell aft of 0.7 L", None, SIZED)
    bottom_forward_mm: Thickness | None = key("Bottom shell ahead of 0.7 L", None, SIZED)
    side_mm: Thickness | None = key("Side shell", None, SIZED)
    inner_bottom_mm: Thickness | None = key("Inner bottom", None, SIZED)
    deck_mm: Thickness | None = key("Deck", None, SIZED)
    bulkhead_mm: Thickness | None = key("Bulkheads", None, SIZED)
    centre_girder_mm: Thickness | None = key("Centre girder", None, SIZED)
    side_girder_mm: Thickness | None = key("Side girders", None, SIZED)
    floor_mm: Thickness | None = key("Floors", None, SIZED)
    bracket_mm: Thickness | None = key("Brackets", None, SIZED)
    wet_deck_mm: Thickness | None = key("A catamaran's wet deck", None, SIZED)
    wet_deck_girder_mm: Thickness | None = key("Its girders", None, SIZED)
    cross_beam_mm: Thickness | None = key("Its cross beams", None, SIZED)
    closing_plate_mm: Thickness | None = key("The plate at its fore end", None, SIZED)


class ProfilesTable(Table):
    """Each is a [profile](study-file.md#profiles), such as `"L 120x120x12"`."""

    frame: ProfileName | None = key("Ordinary frames", None, SIZED)
    web_frame: ProfileName | None = key("Web frames", None, SIZED)
    stringer: ProfileName | None = key("Side stringers", None, SIZED)
    deck_beam: ProfileName | None = key("Deck beams at ordinary frames", None, SIZED)
    strong_beam: ProfileName | None = key("Deck beams at web frames", None, SIZED)
    deck_girder: ProfileName | None = key("Deck girders", None, SIZED)
    bulkhead_stiffener: ProfileName | None = key("Bulkhead stiffeners", None, SIZED)
    bulkhead_girder: ProfileName | None = key("Bulkhead girders", None, SIZED)
    pillar: ProfileName | None = key("Pillars", None, SIZED)
    wet_deck_stiffener: ProfileName | None = key("The stiffeners of a catamaran's wet deck", None, SIZED)
    girder_stiffener: ProfileName | None = key("The upright stiffeners of its girders", None, "`wet_deck_stiffener`")


class ZoneTable(Table):
    """Other sizes for [a stretch of frames](../theory/structure.md#zones). A later zone overrides an earlier one,
    and a hull's own come last.
    """

    from_frame: int = required("The first frame")
    to_frame: int = required("Plating runs up to this frame. The members on it are not in the zone")
    plates: PlatesTable = key("Thicknesses", PlatesTable(), "as outside the zone")
    profiles: ProfilesTable = key("Profiles", ProfilesTable(), "as outside the zone")
    bracket_leg_m: Positive | None = key("The length of a bracket's legs", None, "as outside the zone")
