"""What reinforcing found, in sentences."""

from collections.abc import Mapping

from forefoot.records import Record
from forefoot.viz.formatting import limit_label, years
from forefoot.wording import figure


def reinforcement_verdict(hulls: Mapping[str, Record], life: float, design_factor: float) -> list[str]:
    target = f"{life:g} years" + (f" with a design fatigue factor of {design_factor:g}" if design_factor != 1 else "")
    sentences = [_outcome(name, hull, target) for name, hull in hulls.items()]
    sentences += [_comparison(name, hull, each) for name, hull in hulls.items() for each in hull["uniform"]]
    if not any(hull["reached"] for hull in hulls.values()):
        sentences.append("No study file was written.")
    return sentences


def remark(name: str, hull: Record, life: float) -> str:
    """For the new study file."""
    if not hull["reached"]:
        return (
            f"Hull {name} is as it was, and FAILS: no reinforcement was found for {life:g} years and the class checks."
        )
    if not hull["changes"]:
        return f"Hull {name} needs no more steel for {life:g} years."
    return f"Hull {name}, reinforced for {life:g} years with {figure(hull['reinforced']['added_steel_t'])} t of steel."


def designs_of(hull: Record) -> list[tuple[str, Record]]:
    """Each design that had a full analysis and is reported, with its label."""
    designs = [("As given", hull["as_given"])]
    if hull["changes"]:
        designs.append(("Reinforced", hull["reinforced"]))
    if not hull["reached"]:
        designs.append(("Nearest, and fails", hull["nearest"]))
    for each in hull["uniform"]:
        plates = f"very plate + {each['extra_mm']} mm" + ", not enough" * (not each["reached"])
        designs.append((f"Those profiles, e{plates}" if each["with_profiles"] else f"E{plates}", each))
    return designs


def _outcome(name: str, hull: Record, target: str) -> str:
    given = hull["as_given"]
    if not hull["reached"]:
        return f"Hull {name}: {target} and the class checks are out of reach. {_obstacle(hull)}"
    if not hull["changes"]:
        return (
            f"Hull {name} needs no more steel for {target}. Its life is {_life(given)}, and it passes the class checks."
        )
    found = hull["reinforced"]
    return (
        f"Hull {name} needs {figure(found['added_steel_t'])} t more steel for {target}, on the "
        f"{figure(given['steel_mass_t'])} t of its model. Its life goes from {_life(given)} to {_life(found)}, and it "
        "passes the class checks."
    )


def _obstacle(hull: Record) -> str:
    governs, nearest = hull["governs"], hull["nearest"]
    if governs["limit"] == "life":
        what = f"Fatigue of the {nearest['worst_hot_spot']['place']} governs."
    else:
        check = nearest["worst_check"]
        what = f"The {check['member']} governs, at {check['utilisation']:.2f} of its limit ({limit_label(check)})."
    size = f"{governs['size']:g} mm" if governs["key"].endswith("_mm") else governs["size"]
    why = (
        "the last size in stock that fits" if governs["is_last_in_stock"] else "and the search found no size to cure it"
    )
    return (
        f"{what} From frame {governs['from_frame']} to {governs['to_frame']} the {governs['group']} is then {size}, "
        f"{why}. The nearest design adds {figure(nearest['added_steel_t'])} t, and lasts {_life(nearest)}."
    )


def _comparison(name: str, hull: Record, found: Record) -> str:
    profiles = "the reinforced profiles and " * found["with_profiles"]
    start = f"Hull {name}, with {profiles}every plate {found['extra_mm']} mm thicker,"
    mass, failed = figure(found["added_steel_t"]), found["failed_checks"]
    if not found["reached"]:
        cause = f"lasts only {_life(found)}" if found["usage"] > 1 else f"fails {failed} of the class checks"
        place = found["worst_hot_spot"]["place"] if found["usage"] > 1 else found["worst_check"]["member"]
        return f"{start} is at the end of the stock and {mass} t heavier, and still {cause}: the {place} governs."
    ratio = figure(found["added_steel_t"] / hull["reinforced"]["added_steel_t"], 2)
    checks = f"but fails {failed} of the class checks" if failed else "and passes the class checks"
    sentence = f"{start} reaches that life {checks}. That takes {mass} t: {ratio} times as much."
    if found["beam_governs_life"] and not found["with_checks"]:
        sentence += f" A beam governs it, the {found['worst_hot_spot']['members'][0]}, and plating is a poor cure."
    return sentence


def _life(design: Record) -> str:
    life = design["life_years"]
    return f"{figure(life) if life is not None and life < 100 else years(life)} years"
