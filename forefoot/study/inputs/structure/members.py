"""What a study says of its steel, and of single members in its `[members.NAME]` tables."""

from collections.abc import Iterator, Sequence
from typing import Any

from forefoot.errors import InputError, suggestion
from forefoot.fem.model import Material
from forefoot.structure.design.member_options import MemberOptions
from forefoot.structure.design.profiles import parse_profile
from forefoot.structure.member import Member, plain
from forefoot.study.inputs.settings import DOUBTFUL_VALUE, Setting, Settings
from forefoot.study.schema.assessment import AllowablesTable
from forefoot.study.schema.likely_units import likely_unit
from forefoot.study.schema.model import MemberTable
from forefoot.units import GPA, MM, MPA

# In mm. No thickness measurement shows a smaller loss.
LEAST_CORROSION = 0.05
# In MPa.
HIGHEST_USUAL_ALLOWABLE = 1000.0


def read_steel(settings: Settings) -> Material:
    """The material of `[steel]`."""
    return Material(
        settings.get("steel", "youngs_modulus_gpa") * GPA,
        settings.get("steel", "poisson_ratio"),
        settings.get("steel", "density_kg_m3"),
    )


def member_tables(settings: Settings) -> Iterator[tuple[str, str, MemberTable]]:
    """Each table's heading, the name that it selects, and its content. The hull's own come last."""
    for prefix, owner in (("", settings.study), (f"hulls.{settings.hull}.", settings.study.hulls[settings.hull])):
        for name, table in owner.members.items():
            yield f'[{prefix}members."{name}"]', name, table


def check_member_values(settings: Settings) -> None:
    """Refuses a corrosion allowance that is plainly in another unit, and warns of such an allowable stress."""
    study = settings.study
    _check_corrosion(settings, "[steel]", study.steel.corrosion_mm)
    _check_allowables(settings, "[rules]", study.rules.allowables)
    for heading, _, table in member_tables(settings):
        _check_corrosion(settings, heading, table.corrosion_mm or 0.0)
        _check_allowables(settings, heading, table.allowables)


def _check_corrosion(settings: Settings, heading: str, corrosion: float) -> None:
    if 0 < corrosion < LEAST_CORROSION:
        advice = likely_unit(corrosion, "mm", LEAST_CORROSION, 20.0)
        raise InputError(f"{settings.path}: {heading} corrosion_mm = {corrosion:g} is too little to measure. {advice}")


def _check_allowables(settings: Settings, heading: str, table: AllowablesTable) -> None:
    for key, limit in table.model_dump(exclude_none=True).items():
        if limit > HIGHEST_USUAL_ALLOWABLE:
            advice = likely_unit(limit, "MPa", 20.0, HIGHEST_USUAL_ALLOWABLE)
            settings.warnings.append(
                DOUBTFUL_VALUE(f"{heading} allowables.{key} = {limit:g} is above the strength of steel. {advice}")
            )


def read_members(settings: Settings, members: Sequence[Member]) -> list[MemberOptions]:
    """The options of each member.

    A table for one member overrides a table for its kind. The hull's own table overrides a common one of that name.
    """
    tables = list(member_tables(settings))
    for heading, _, table in tables:
        for key, value in table.model_dump(exclude_unset=True).items():
            settings.used[f"{heading}.{key}"] = Setting(f"{heading} {key}", value, None)
    steel = {key: settings.get("steel", key) for key in ("yield_mpa", "corrosion_mm")}
    inputs = []
    for member in members:
        values: dict[str, Any] = dict(steel)
        limits = settings.study.rules.allowables.model_dump(exclude_unset=True)
        for selector in member.selectors:
            for table in (table for _, name, table in tables if plain(name) == selector):
                values |= table.model_dump(exclude_unset=True)
                limits |= table.allowables.model_dump(exclude_unset=True)
        inputs.append(
            MemberOptions(
                yield_stress=values["yield_mpa"] * MPA,
                corrosion=values["corrosion_mm"] * MM,
                weld_curve=values.get("weld_curve"),
                base_curve=values.get("base_curve"),
                allowables_mpa={key.removesuffix("_mpa").replace("_", "-"): limit for key, limit in limits.items()},
                thickness=values["thickness_mm"] * MM if "thickness_mm" in values else None,
                profile=parse_profile(values["profile"]) if "profile" in values else None,
            )
        )
    return inputs


def check_member_names(hulls: Sequence[tuple[Settings, Sequence[Member]]]) -> None:
    """Refuse a table that selects nothing in any hull that it applies to."""
    known: dict[tuple[str, str], set[str]] = {}
    for settings, members in hulls:
        for heading, name, _ in member_tables(settings):
            known.setdefault((heading, name), set()).update(
                selector for member in members for selector in member.selectors
            )
    for (heading, name), selectors in known.items():
        if plain(name) not in selectors:
            kinds = sorted({member.selectors[0] for _, members in hulls for member in members})
            raise InputError(f"{hulls[0][0].path}: {heading} names no member of the model. {suggestion(name, kinds)}")
