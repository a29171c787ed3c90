"""The list of side topics, which follow from the motions.

A topic NAME has its sentences and charts in `viz/topics/NAME.py`, and its part of the report in
`viz/templates/NAME.html`. Every command imports these modules, so they import matplotlib only when they draw.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

from forefoot.records import Record
from forefoot.viz.charts.style import Tables
from forefoot.viz.topics import operability, performance, tank_records, wet_deck, wetness


@dataclass(frozen=True)
class TopicDisplay:
    """How one topic is shown. Both functions take the topic's summary record for each hull, by the hull's name.

    `sentences` returns the topic's part of the verdict. `draw` saves its charts in a folder, and also takes the CSV
    tables of each hull.
    """

    sentences: Callable[[Mapping[str, Record]], list[str]]
    draw: Callable[[Path, Mapping[str, Record], Mapping[str, Tables]], None]


# By the topic's key in the summary, in the order of the report.
TOPIC_DISPLAYS = {
    "performance": TopicDisplay(performance.sentences, performance.draw),
    "operability": TopicDisplay(operability.sentences, operability.draw),
    "tank_records": TopicDisplay(tank_records.sentences, tank_records.draw),
    "wetness": TopicDisplay(wetness.sentences, wetness.draw),
    "wet_deck": TopicDisplay(wet_deck.sentences, wet_deck.draw),
}


def topics_of(hulls: Mapping[str, Record]) -> dict[str, dict[str, Record]]:
    """For each topic that was studied, the record of each hull that has it."""
    topics = {topic: {name: hull[topic] for name, hull in hulls.items() if topic in hull} for topic in TOPIC_DISPLAYS}
    return {topic: records for topic, records in topics.items() if records}


def topic_sentences(hulls: Mapping[str, Record]) -> list[str]:
    """The sentences of the verdict for all topics that were studied."""
    sentences = []
    for topic, records in topics_of(hulls).items():
        sentences += TOPIC_DISPLAYS[topic].sentences(records)
    return sentences


def draw_topics(folder: Path, hulls: Mapping[str, Record], tables: Mapping[str, Tables]) -> None:
    """Save the charts of all topics that were studied. `tables` holds each hull's tables, by the name of the table."""
    for topic, records in topics_of(hulls).items():
        TOPIC_DISPLAYS[topic].draw(folder, records, {name: tables[name] for name in records})
