"""Shows the topics that follow from the motions. Each has its words, its charts, and its template in the report."""

from collections.abc import Mapping, Sequence
from importlib import import_module
from pathlib import Path

from forefoot.records import Record

TOPICS = ("performance", "operability", "tank_records", "wetness", "wet_deck")


def topics_of(hulls: Mapping[str, Record]) -> dict[str, dict[str, Record]]:
    """For each topic that was studied, the record of each hull that has it."""
    found = {topic: {name: hull[topic] for name, hull in hulls.items() if topic in hull} for topic in TOPICS}
    return {topic: records for topic, records in found.items() if records}


def topic_sentences(hulls: Mapping[str, Record]) -> list[str]:
    return [
        sentence
        for topic, records in topics_of(hulls).items()
        for sentence in import_module(f"forefoot.viz.topics.{topic}_words").sentences(records)
    ]


def draw_topics(
    folder: Path, hulls: Mapping[str, Record], tables: Mapping[str, Mapping[str, Sequence[Record]]]
) -> None:
    """`tables` has each hull's, by their names."""
    for topic, records in topics_of(hulls).items():
        import_module(f"forefoot.viz.topics.{topic}_chart").draw(
            folder, records, {name: tables[name] for name in records}
        )
