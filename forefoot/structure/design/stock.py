"""The sizes that a yard can buy or weld up, and which of them can stand in for a lighter one."""

from collections.abc import Mapping
from dataclasses import replace

from forefoot.structure.design.profiles import Profile, parse_profile
from forefoot.units import MM

PLATES_MM = range(3, 51)
# Thicknesses by height, from a mill's table of bulb flats.
BULB_FLATS: dict[float, tuple[float, ...]] = {
    120: (6, 7, 8),
    140: (7, 8, 10),
    160: (7, 8, 9, 11.5),
    180: (8, 9, 10, 11.5),
    200: (9, 10, 11, 12),
    220: (9, 10, 11, 12),
    240: (10, 11, 12),
    260: (10, 11, 12),
    280: (11, 12, 13),
    300: (11, 12, 13),
    320: (12, 13, 14),
    340: (12, 13, 14, 15),
    370: (13, 14, 15, 16),
    400: (13, 14, 15, 16),
    430: (14, 15, 17, 20),
}
# Walls by outside diameter, from published tables of circular hollow sections.
HOLLOW_SECTIONS: dict[float, tuple[float, ...]] = {
    114.3: (5, 6.3, 8, 10),
    139.7: (6.3, 8, 10, 12.5),
    168.3: (6.3, 8, 10, 12.5),
    193.7: (8, 10, 12.5, 16),
    219.1: (8, 10, 12.5, 16, 20),
    244.5: (10, 12.5, 16, 20, 25),
    273: (10, 12.5, 16, 20, 25),
    323.9: (10, 12.5, 16, 20, 25),
    355.6: (12.5, 16, 20, 25),
}
# A welded tee's web is at most so many thicknesses deep, and its flange so many wide.
SLENDEREST_WEB = 50
SLENDEREST_FLANGE = 16
TEE_HEIGHTS_MM = (*range(100, 300, 25), *range(300, 1501, 50))
# Each profile that is offered is at least this much stronger than the last.
LEAST_GAIN = 1.06
WEB_FRAME_SCALES = (1.1, 1.2, 1.35, 1.5, 1.7, 2.0, 2.3, 2.6, 3.0)


def stronger_profiles(original: Profile, deepest: float, plate_width: float, plate_thickness: float) -> list[Profile]:
    """The profiles that can replace the `original`, lightest first.

    None is lower or has a thinner web, and each is the lightest of its strength. Tubes replace a tube, and bulbs
    replace a bulb or a flat bar. Welded tees replace the rest, and go on where bulbs end.
    """

    def worth_having(stock: list[Profile], base: Profile) -> list[Profile]:
        kept = [base]
        for profile in sorted(stock, key=lambda profile: (profile.beam_section().area, -profile.height)):
            fits = (
                original.height <= profile.height <= max(deepest, original.height)
                and profile.web_thickness >= original.web_thickness
            )
            is_stronger = fits and strength(profile, *plating) >= LEAST_GAIN * strength(kept[-1], *plating)
            if is_stronger and profile.beam_section().area > base.beam_section().area:
                kept.append(profile)
        return kept[1:]

    plating = plate_width, plate_thickness
    if original.kind == "tube":
        return worth_having(_listed("tube", HOLLOW_SECTIONS), original)
    bulbs = worth_having(_listed("bulb", BULB_FLATS), original) if original.kind in ("bulb", "flat") else []
    return bulbs + worth_having(_tees(original), (bulbs or [original])[-1])


def strength(profile: Profile, plate_width: float, plate_thickness: float) -> float:
    """A pillar's area, and any other beam's section modulus."""
    if profile.kind == "tube":
        return profile.beam_section().area
    return profile.section_modulus(plate_width, plate_thickness)


def heavier_web_frames(original: Profile) -> list[Profile]:
    """Web frames of thicker plate and of the same depth, so that the hold and the brackets stay as they are."""
    webs = {round(original.web_thickness / MM * scale) for scale in WEB_FRAME_SCALES}
    ladder = []
    for web in sorted(web for web in webs if original.web_thickness / MM + 0.25 < web <= PLATES_MM[-1]):
        flange = min(round(original.flange_thickness * web / original.web_thickness), PLATES_MM[-1]) * MM
        ladder.append(with_web(replace(original, flange_thickness=max(flange, original.flange_thickness)), web * MM))
    return [profile for profile in ladder if profile]


def with_web(original: Profile, thickness: float) -> Profile | None:
    """The same outline, welded up on a web of this thickness. None if it would be too thick to be a profile."""
    width = max(original.flange_width, 2 * thickness)
    if 2 * max(thickness, original.flange_thickness) >= original.height:
        return None
    sizes = (
        (original.height, width, thickness, original.flange_thickness)
        if original.flange_width
        else (original.height, thickness)
    )
    return parse_profile(("T " if original.flange_width else "flat ") + "x".join(f"{size / MM:.5g}" for size in sizes))


def _listed(kind: str, table: Mapping[float, tuple[float, ...]]) -> list[Profile]:
    return [parse_profile(f"{kind} {size:g}x{wall:g}") for size, walls in table.items() for wall in walls]


def _tees(original: Profile) -> list[Profile]:
    """The welded tees whose web and flange are at least those of the `original`."""
    tees = []
    for height in TEE_HEIGHTS_MM:
        least = max(original.web_thickness / MM - 1e-6, height / SLENDEREST_WEB)
        for web in [thickness for thickness in PLATES_MM if thickness >= least][:9:4]:
            for flange in {min(round(web * scale), PLATES_MM[-1]) for scale in (1, 1.25, 1.5, 2)}:
                tees += [
                    parse_profile(f"T {height}x{width}x{web}x{flange}")
                    for width in (80, 100, 120, 150, 200, 250, 300)
                    if 2 * web <= width <= min(SLENDEREST_FLANGE * flange, height)
                    and 4 * flange < height
                    and width * flange * MM**2 >= original.flange_width * original.flange_thickness - 1e-12
                ]
    return sorted(tees, key=lambda tee: tee.name)
