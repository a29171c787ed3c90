"""Yield criteria in the style of the IACS Common Structural Rules, for static plus dynamic load (S+D)."""

from forefoot.rules.allowable import Allowable
from forefoot.units import MPA

NOMINAL_YIELD = 235 * MPA
SHORTEST_BULK_CARRIER = 90.0
COARSE_MESH, FINE_MESH = "Pt 1 Ch 7 Sec 2 [5.2]", "Pt 1 Ch 7 Sec 3 [6.2]"
# The fine-mesh factors take the fatigue factor as 1: no credit for a detail that passes the rule's fatigue check.
PERMISSIBLE_UTILISATION = (
    ("membrane", 1.0, COARSE_MESH),
    ("axial", 1.0, COARSE_MESH),
    ("fine-weld", 1.5, FINE_MESH),
    ("fine-plate", 1.7, FINE_MESH),
)
CAUTION = (
    "The check is CSR-style and gives no class verdict: the CSR cover bulk carriers from 90 m and oil tankers from "
    "150 m, under their own load cases and corrosion additions. The limit 235/k and the coarse-mesh factor agree with "
    "extracts of the 2019 text. The fine-mesh factors are from Korean Register's rules of the same wording. Those "
    "factors and the CSR's range of lengths are not verified against the published rule."
)


def allowables(length: float, material_factor: float) -> tuple[Allowable, ...]:
    """Multiples of the nominal yield stress 235/k."""
    too_short = f" At {length:g} m this ship is below both lengths." if length < SHORTEST_BULK_CARRIER else ""
    return tuple(
        Allowable(
            stress=factor * NOMINAL_YIELD / material_factor,
            source="IACS Common Structural Rules",
            caution=CAUTION + too_short,
            demand=demand,
            clause=clause,
            edition="January 2019",
        )
        for demand, factor, clause in PERMISSIBLE_UTILISATION
    )
