"""The permissible stresses of the BKI Rules for Hull."""

from forefoot.rules.allowable import Allowable
from forefoot.structure.design.roles import Function, Region, kinds_with
from forefoot.units import MPA

EDITION = "2014"
# The rule has no cross structure. It is held to the limits of the double bottom, which is built and loaded as it is.
BOTTOM = (Region.BOTTOM, Region.CROSS_STRUCTURE)
BOTTOM_PLATING = kinds_with((Function.SHELL, Function.DECK), BOTTOM, is_beam=False)
BOTTOM_WEBS = kinds_with((Function.PRIMARY_SUPPORT,), BOTTOM, is_beam=False)
SIDE_WEBS = kinds_with((Function.PRIMARY_SUPPORT,), (Region.SIDE,), is_beam=False)
SIDE_GIRDERS = kinds_with((Function.PRIMARY_SUPPORT,), (Region.SIDE,), is_beam=True)
# Kind of stress, limit in MPa for mild steel, clause, and kinds of member.
DIRECT_CALCULATION = (
    ("membrane", 230.0, "Sec 8 B.8.2", BOTTOM_PLATING + BOTTOM_WEBS),
    ("shear", 100.0, "Sec 8 B.8.2", BOTTOM_WEBS),
    ("membrane", 180.0, "Sec 9 A.5.3", SIDE_WEBS),
    ("fibre", 150.0, "Sec 9 A.5.3", SIDE_GIRDERS),
)
UNVERIFIED = (
    "The BKI limits for direct calculation, and their clause numbers, are not verified against the published rule. "
    "They belong to the rule's own design loads, hull-girder stress included, and give no class verdict."
)


def allowable_stress(length: float, material_factor: float) -> Allowable:
    """18.5 sqrt(L)/k below 90 m, and 175/k from there on."""
    return Allowable(
        stress=(18.5 * length**0.5 if length < 90 else 175.0) / material_factor * MPA,
        source="BKI Rules for Hull (2014), as quoted by Hakim (2015)",
        caution=(
            "The BKI allowable has the form of the hull-girder bending limit. Its value and its clause number are not "
            "verified against the published rule. For local surface stress it is a screening value, and gives no "
            "class verdict."
        ),
        clause="Sec 5 C.1",
        edition=EDITION,
    )


def allowables(length: float, material_factor: float) -> tuple[Allowable, ...]:
    """The screening limit, then those for direct calculation of the bottom, web frames and stringers."""
    direct = (
        Allowable(
            stress=limit / material_factor * MPA,
            source="BKI Rules for Hull",
            caution=UNVERIFIED,
            demand=demand,
            clause=clause,
            edition=EDITION,
            kinds=kinds,
        )
        for demand, limit, clause, kinds in DIRECT_CALCULATION
    )
    return (allowable_stress(length, material_factor), *direct)
