"""The keys of a Series 64 hull, and of its resistance and stability."""

from typing import Annotated

from pydantic import Field

from forefoot.study.schema.base import Positive, Table, key, required


class SeriesTable(Table):
    """Sizes a hull of [Series 64](../how-to/series64.md) and gives it lines, in place of `lpp_m` and `draught_m`."""

    displacement_t: Positive = required("Of the whole vessel. Each hull of a catamaran takes half")
    block_coefficient: Annotated[float, Field(ge=0.3, le=0.6)] = required("Tested from 0.35 to 0.55")
    length_beam_ratio: Annotated[float, Field(ge=6, le=25)] = required("Of one hull. Tested from 8.45 to 18.26")
    beam_draught_ratio: Annotated[float, Field(ge=1.5, le=5)] = required("Of one hull. Tested from 2 to 4")


class PerformanceTable(Table):
    """[Resistance, stability and motions](../how-to/series64.md), side by side. A Series 64 hull has them
    without this table, and no other hull has resistance.
    """

    viscosity_m2_s: Annotated[float, Field(ge=0.7e-6, le=2e-6)] | None = key(
        "Kinematic, of the sea", None, "1.18831e-6, at 15 °C"
    )
    correlation_allowance: Annotated[float, Field(ge=-0.001, le=0.002)] = key("Added to the friction coefficient", 0.0)
    convert_friction_line: bool = key("Moves the series' residuary resistance from Schoenherr's line to ITTC-57", True)
    form_factors: bool = key(
        "Scales viscous form drag with friction. Otherwise all the residue scales with weight", True
    )
    bilge_factor: Annotated[float, Field(ge=0.7, le=1)] | None = key(
        "k in the IMO roll angle: 0.7 for a sharp bilge or large bilge keels", None, "1, for a bare round bilge"
    )
