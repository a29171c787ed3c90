import numpy as np
import pytest

from forefoot.assessment.comparison import governing_shares
from forefoot.viz.verdict import verdict


def hull(lifetime, *lives):
    cases = [
        {"speed_kn": 8 + 4 * index, "heading_deg": 180, "life_years": life, "utilisation": 0.5, "max_von_mises_mpa": 70}
        | {"hot_spots": [{"place": "floor at frame 94"}] if life else [], "time_share": 1 / len(lives)}
        for index, life in enumerate(lives)
    ]
    check = {"member": "deck", "rule_set": "csr", "stress": "membrane", "demand_mpa": 70, "limit_mpa": 140}
    table = {"failed": 0, "checks": [check | {"utilisation": 0.5}]}
    return {"lifetime": {"life_years": lifetime, "wave_damage_per_year": None}, "cases": cases, "class_checks": table}


@pytest.mark.parametrize(
    ("u", "v", "opening"),
    [
        (hull(10, 10), hull(30, 30), "Hull V lasts 3 times as long as hull U (V: 30 years; U: 10 years)."),
        (hull(11, 11), hull(10, 10), "Hulls U and V last about equally long"),
        (hull(None, None), hull(10, 10), "Hull U lasts far longer than hull V (U: unlimited; V: 10 years)."),
        (hull(None, None), hull(1e9, 1e9), "Slamming does not limit the life"),
        (hull(10, 900, 5), hull(30, 500, 15), "The ranking is reversed at 8 kn, head seas."),
    ],
)
def test_the_ranking_is_worded_as_the_lives_warrant(u, v, opening):
    assert opening in verdict({"U": u, "V": v}, [])[0]


@pytest.mark.parametrize(
    ("shared", "separate", "words"),
    [
        (0.999, 0.96, "are independent. The ranking is reliable."),
        (0.999, 0.9, "with over 99 % if they are equal. The ranking is reliable only if"),
        (0.949, 0.7, "V lasts longer than U with 94 % probability at most. The ranking is not reliable."),
    ],
)
def test_the_ranking_is_called_reliable_only_above_95_per_cent(shared, separate, words):
    chances = [{"hull": "V", "against": "U", "shared_load_error": shared, "separate_load_errors": separate}]
    assert words in verdict({"U": hull(10, 10), "V": hull(30, 30)}, chances)[0]


def test_the_governing_stations_account_for_the_whole_ratio_of_two_peaks():
    x = np.linspace(0, 10, 101)
    one, other = np.exp(-((x - 3) ** 2)) * (x < 9), np.exp(-((x - 5) ** 2) / 3) / 8
    shares = governing_shares(one, other)
    assert np.prod((one / other)[shares > 0] ** shares[shares > 0]) == pytest.approx(8, rel=0.01)
    assert not governing_shares(one * (x < 4), other * (x > 4)).any()


def test_with_waves_the_life_over_all_cases_comes_first():
    record = hull(2, 30)
    record["lifetime"] |= {
        "wave_damage_per_year": 0.375,
        "slam_damage_per_year": 0.125,
        "hot_spots": [{"place": "frame 97"}],
    }
    assert verdict({"U": record}, [])[0].startswith(
        "Hull U. Over all cases, the fatigue life is 2 years. First crack: frame 97. "
        "Waves cause 75 % of the damage at that hot spot. "
        "At 8 kn, head seas, the life under slams alone is 30 years. First crack: floor at frame 94."
    )
