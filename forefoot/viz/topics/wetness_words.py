"""Deck wetness, in words."""

from collections.abc import Mapping

from forefoot.loads.service.case_names import case_label
from forefoot.records import Record
from forefoot.viz.formatting import percent
from forefoot.wording import how_often

# A deck that is wetted less often than this in an hour is no headline.
NOTABLE = 0.01


def sentences(records: Mapping[str, Record]) -> list[str]:
    worst = {name: max(record["cases"], key=lambda case: case["per_hour"]) for name, record in records.items()}
    if all(case["per_hour"] < NOTABLE for case in worst.values()):
        return []
    parts = [
        f"Hull {name} ships water {how_often(case['per_hour'])} at {case_label(case)}, in "
        f"{percent(case['probability'])} % of waves."
        for name, case in worst.items()
    ]
    return [f"Deck wetness at its worst. {' '.join(parts)}"]
