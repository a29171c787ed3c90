import numpy as np

from forefoot.fatigue.hot_spots import rank_hot_spots


def test_a_broad_peak_does_not_hide_a_far_lesser_one():
    x = np.linspace(0, 100, 100_001)
    damage = np.maximum(1 - np.abs(x - 10) / 10, 0) + 1e-3 * np.maximum(1 - np.abs(x - 80), 0)
    assert x[rank_hot_spots(damage, x[:, None], radius=15, count=3)].tolist() == [10, 80]
