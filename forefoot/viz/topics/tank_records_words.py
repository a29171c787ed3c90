"""Measured time histories against the predicted motions."""

from collections.abc import Mapping

from forefoot.loads.service.case_names import case_label
from forefoot.records import Record
from forefoot.wording import figure

MOST_RUNS = 3


def sentences(records: Mapping[str, Record]) -> list[str]:
    """One for each run, or of many, for those that agree least."""
    runs = [(hull, run) for hull, record in records.items() for run in record["runs"]]
    if len(runs) <= MOST_RUNS:
        return [_sentence(*each) for each in runs]
    runs.sort(key=lambda each: -max(channel["rao_difference"] or 0.0 for channel in each[1]["channels"]))
    opening = f"Of {len(runs)} tank records, these {MOST_RUNS} differ most from the prediction."
    return [opening, *(_sentence(*each) for each in runs[:MOST_RUNS])]


def _sentence(hull: str, run: Record) -> str:
    judged = [each for each in run["channels"] if each["rao_difference"] is not None]
    others = [each["name"] for each in run["channels"] if each["rao_difference"] is None]
    parts = []
    if judged:
        differences = _listed([f"{100 * each['rao_difference']:.0f} % in {each['name']}" for each in judged])
        parts.append(f"the predicted RAOs differ from the record's by an RMS of {differences}")
    if others:
        parts.append(f"the wave explains too little of the {_listed(others)} for a comparison")
    sea = f"Hs {figure(run['hs_m'])} m, Tp {figure(run['tp_s'])} s"
    return f'Hull {hull}, record "{run["name"]}" ({case_label(run)}, {sea}): {"; ".join(parts)}.'


def _listed(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), items[-1]]))
