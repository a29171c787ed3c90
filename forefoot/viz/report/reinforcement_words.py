"""The verdict and the labels of a reinforcement. Apart from the report, because that is slow to import."""

from collections.abc import Mapping

from forefoot.records import Record
from forefoot.viz.formatting import life_label, limit_label
from forefoot.wording import figure


def reinforcement_verdict(hulls: Mapping[str, Record], life: float, design_factor: float) -> list[str]:
    """The steel that each hull needs for the target `life` in years, and the comparison with thicker plates."""
    target = f"{life:g} years"
    if design_factor != 1:
        target += f" with a design fatigue factor of {design_factor:g}"
    sentences = [_outcome(name, hull, target) for name, hull in hulls.items()]
    sentences += [_comparison(name, hull, design) for name, hull in hulls.items() for design in hull["uniform"]]
    if not any(hull["reached"] for hull in hulls.values()):
        sentences.append("No study file was written.")
    return sentences


def study_file_comment(name: str, hull: Record, life: float) -> str:
    """A comment on one hull for the new study file."""
    if not hull["reached"]:
        return (
            f"Hull {name} is unchanged, and FAILS: no reinforcement was found for {life:g} years and the class checks."
        )
    if not hull["changes"]:
        return f"Hull {name} needs no more steel for {life:g} years."
    return f"Hull {name}, reinforced for {life:g} years with {figure(hull['reinforced']['added_steel_t'])} t of steel."


def designs_of(hull: Record) -> list[tuple[str, Record]]:
    """The label and the record of each design that had a full analysis and is reported."""
    designs = [("As given", hull["as_given"])]
    if hull["changes"]:
        designs.append(("Reinforced", hull["reinforced"]))
    if not hull["reached"]:
        designs.append(("Nearest design (fails)", hull["nearest"]))
    for design in hull["uniform"]:
        label = "Reinforced profiles, every plate" if design["with_profiles"] else "Every plate"
        label += f" + {design['extra_mm']} mm"
        if not design["reached"]:
            label += ", not enough"
        designs.append((label, design))
    return designs


def _outcome(name: str, hull: Record, target: str) -> str:
    original = hull["as_given"]
    if not hull["reached"]:
        return f"Hull {name}: no design was found that lasts {target} and passes the class checks. {_obstacle(hull)}"
    if not hull["changes"]:
        return (
            f"Hull {name} needs no more steel for {target}. The life is {_design_life(original)}, and the hull passes "
            "the class checks."
        )
    reinforced = hull["reinforced"]
    return (
        f"Hull {name} needs {figure(reinforced['added_steel_t'])} t more steel for {target}, in addition to the "
        f"{figure(original['steel_mass_t'])} t of its model. The life changes from {_design_life(original)} to "
        f"{_design_life(reinforced)}, and the hull passes the class checks."
    )


def _obstacle(hull: Record) -> str:
    """The requirement and the member that kept a hull from its target."""
    governs = hull["governs"]
    nearest = hull["nearest"]
    if governs["limit"] == "life":
        limit = f"Fatigue governs: {nearest['worst_hot_spot']['place']}."
    else:
        check = nearest["worst_check"]
        limit = (
            f"The {check['member']} governs, with a utilisation of {check['utilisation']:.2f} ({limit_label(check)})."
        )
    size = f"{governs['size']:g} mm" if governs["key"].endswith("_mm") else governs["size"]
    if governs["is_last_in_stock"]:
        reason = "the last size in stock that fits"
    else:
        reason = "and the search found no size that is sufficient"
    return (
        f"{limit} From frame {governs['from_frame']} to {governs['to_frame']} the {governs['group']} is then {size}, "
        f"{reason}. The nearest design adds {figure(nearest['added_steel_t'])} t, and its life is "
        f"{_design_life(nearest)}."
    )


def _comparison(name: str, hull: Record, uniform: Record) -> str:
    """The result of a `uniform` design, in which every plate is thicker by the same amount."""
    profiles = "the reinforced profiles and " if uniform["with_profiles"] else ""
    subject = f"Hull {name}, with {profiles}every plate {uniform['extra_mm']} mm thicker,"
    mass = figure(uniform["added_steel_t"])
    failed = uniform["failed_checks"]
    if not uniform["reached"]:
        if uniform["usage"] > 1:
            shortfall = f"lasts only {_design_life(uniform)}. First crack: {uniform['worst_hot_spot']['place']}"
        else:
            shortfall = f"fails {failed} of the class checks: the {uniform['worst_check']['member']} governs"
        return f"{subject} is at the limit of the plates in stock and {mass} t heavier, and still {shortfall}."
    ratio = figure(uniform["added_steel_t"] / hull["reinforced"]["added_steel_t"], 2)
    checks = f"but fails {failed} of the class checks" if failed else "and passes the class checks"
    words = (
        f"{subject} reaches the target life {checks}. This design adds {mass} t: {ratio} times as much as the "
        "reinforced design."
    )
    if uniform["beam_governs_life"] and not uniform["with_checks"]:
        beam = uniform["worst_hot_spot"]["members"][0]
        words += f" A beam governs the life ({beam}), and thicker plating helps a beam little."
    return words


def _design_life(design: Record) -> str:
    """A design's life, to three digits below 100 years, so that it can be compared with the target."""
    life = design["life_years"]
    if life is not None and life < 100:
        return f"{figure(life)} years"
    return life_label(life)
