"""The topics that follow from a hull's motions. Each is read from the study, and is None if that does not ask for it.

A topic's results are shown by viz/NAME_words.py, viz/NAME_chart.py and viz/templates/NAME.html.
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
