"""The topics that follow from a hull's motions, by their key in the summary.

A reader checks the topic's keys and returns its analysis, or None if the study does not ask for the topic.
The results of topic NAME are shown by the modules in viz/topics/ and the template viz/templates/NAME.html.
"""

from forefoot.study.topics.deck_wetness import read_wetness
from forefoot.study.topics.operability.topic import read_operability
from forefoot.study.topics.performance.topic import read_performance
from forefoot.study.topics.tank_records.topic import read_tank_records
from forefoot.study.topics.wet_deck import read_wet_deck

TOPICS = {
    "performance": read_performance,
    "wet_deck": read_wet_deck,
    "wetness": read_wetness,
    "operability": read_operability,
    "tank_records": read_tank_records,
}
