from collections import Counter

import numpy as np
import pytest

from forefoot.fatigue.counting import cycles


@pytest.mark.parametrize(
    ("history", "expected"),
    [
        ([-2, 1, -3, 0, 0, 5, -1, 3, -4, 4, -2], {3: 0.5, 4: 1.5, 6: 0.5, 8: 1, 9: 0.5}),
        ([0, 7, 0], {7: 1}),
        ([0, 7], {7: 0.5}),
        ([3, 3, 3], {}),
    ],
    ids=["ASTM E1049", "one slam", "a ramp", "constant"],
)
def test_rainflow(history, expected):
    found = Counter()
    for size, count in zip(*cycles(np.array(history, float)), strict=True):
        found[size] += count
    assert found == expected
