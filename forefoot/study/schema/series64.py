"""The keys of a Series 64 hull, and of its resistance and stability."""

from typing import Annotated

from pydantic import Field

from forefoot.study.schema.base import Positive, Table, key, required


class SeriesTable(Table):
    """A hull of [Series 64](../how-to/series64.md). This table gives its size and its lines, and replaces `lpp_m` and
    `draught_m`.
    """

    displacement_t: Positive = required("Displacement of the whole vessel. Each hull of a catamaran carries half")
    block_coefficient: Annotated[float, Field(ge=0.3, le=0.6)] = required(
        "Block coefficient. The series was tested from 0.35 to 0.55"
    )
    length_beam_ratio: Annotated[float, Field(ge=6, le=25)] = required(
        "Length divided by the beam of one hull. The series was tested from 8.45 to 18.26"
    )
    beam_draught_ratio: Annotated[float, Field(ge=1.5, le=5)] = required(
        "Beam of one hull divided by its draught. The series was tested from 2 to 4"
    )


class PerformanceTable(Table):
    """Asks for a comparison of [resistance, stability and motions](../how-to/series64.md). A Series 64 hull gets the
    comparison without this table. Only a Series 64 hull has resistance.
    """

    viscosity_m2_s: Annotated[float, Field(ge=0.7e-6, le=2e-6)] | None = key(
        "Kinematic viscosity of the sea water", None, "1.18831e-6, at 15 °C"
    )
    correlation_allowance: Annotated[float, Field(ge=-0.001, le=0.002)] = key(
        "Correlation allowance, which is added to the friction coefficient", 0.0
    )
    convert_friction_line: bool = key(
        "Whether the residuary resistance of the series is converted from Schoenherr's friction line to ITTC-57", True
    )
    form_factors: bool = key(
        "Whether viscous form drag scales with friction. If not, all residuary resistance scales with weight", True
    )
    bilge_factor: Annotated[float, Field(ge=0.7, le=1)] | None = key(
        "Factor k in the IMO roll angle. Use 0.7 for a sharp bilge or large bilge keels",
        None,
        "1, for a bare round bilge",
    )
