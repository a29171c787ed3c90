"""Scatter diagrams, their periods, and spreading."""

import re
from math import gamma

import numpy as np
import pytest
from support.shared_data import shared_file

from forefoot.errors import InputError
from forefoot.formats.scatter.reader import read_scatter
from forefoot.seakeeping.sea.scatter import built_in_diagrams, peak_period
from forefoot.seakeeping.sea.spreading import directions
from forefoot.seakeeping.spectra import jonswap, pierson_moskowitz


def cells(diagram):
    return sorted(zip(diagram.height.tolist(), diagram.period.tolist(), diagram.count.tolist(), strict=True))


@pytest.mark.parametrize(("revision", "kind"), [(1, "tz"), (2, "t0m1")])
def test_the_iacs_diagrams_are_the_published_ones(revision, kind):
    ours = built_in_diagrams()[f"iacs-rec34-rev{revision}"]
    assert (ours.count.sum(), ours.kind) == (pytest.approx(1e5), kind)
    assert cells(ours) == cells(read_scatter(shared_file(f"validation/scatter/iacs_rec34_rev{revision}.csv"))[0])


@pytest.mark.parametrize(
    ("kind", "over_peak"),
    [
        ("tz", (1.25 * np.pi) ** -0.25),
        ("t1", 1.25**-0.25 / gamma(0.75)),
        ("t0m1", 1.25**-0.25 * gamma(1.25)),
        ("tp", 1),
    ],
)
def test_periods_of_pierson_moskowitz_follow_from_its_moments(kind, over_peak):
    assert peak_period(pierson_moskowitz, 3.0, 8.0, kind, 1.0) == pytest.approx(8.0 / over_peak, rel=1e-4)


@pytest.mark.parametrize("enhancement", [1.5, 3.3, 6.0])
def test_jonswaps_zero_crossing_period_is_that_of_dnv_rp_c205(enhancement):
    over_peak = np.polyval([0.0003341, -0.006230, 0.05037, 0.6673], enhancement)
    assert peak_period(jonswap, 3.0, 8.0, "tz", enhancement) == pytest.approx(8.0 / over_peak, rel=0.005)


@pytest.mark.parametrize("exponent", [2, 3, 6])
def test_spreading_has_the_moments_of_its_cosine_power(exponent):
    shares = directions(180, exponent, 15)
    assert sum(shares.values()) == pytest.approx(1)
    along = sum(share * np.cos(np.radians(heading)) ** 2 for heading, share in shares.items())
    assert along == pytest.approx((exponent + 1) / (exponent + 2), rel=1e-3)
    assert directions(210, 0, 15) == {150: 1}


@pytest.mark.parametrize(
    "text",
    [
        "North Sea, per mille\nHs \\ Tz,5.5,6.5,Sum\n0.5,10,,10\n1.5,20,70,90\nTotal,30,70,100\nFrom a buoy",
        "Tz (s) / Hs (m);0-1;1-2\n5-6;10,0;20,0\n6-7;-;70,0",
        "Hs (m)\tTz (s)\tProbability (%)\n0.5\t5.5\t10\n1.5\t5.5\t20\n1.5\t6.5\t70\n0.5\t6.5\t0",
    ],
    ids=["heights in rows", "classes in columns", "listed"],
)
def test_layouts_of_a_users_diagram(tmp_path, text):
    (path := tmp_path / "seas.csv").write_text(text)
    diagram = read_scatter(path)[0]
    assert (cells(diagram), diagram.kind) == ([(0.5, 5.5, 10), (1.5, 5.5, 20), (1.5, 6.5, 70)], "tz")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Hs,5.5,6.5\n0.5,1,-2\n1.5,1,1", "cell C2: a count of -2 cannot be right"),
        ("Hs,5.5,6.5\n0.5,1,x\n1.5,1,1", 'cell C2: "x" is not a number'),
        ("Hs,5.5,6.5\n0.5,1,2\nl.5,7,1", 'cell A3: "l.5" is not a class'),
        ("Hs,5.5,6.5\n0.5,1,2\n0.5,1,1", "cell B3: this height and period came before"),
        ("Hs,5.5,6.5\n50,1,2\n150,1,1", "a height of 50 cannot be right"),
        (",0.5,1.5\n5.5,1,2\n6.5,1,1", "too steep to exist"),
        ("Hs (ft),5.5,6.5\n2,1,2\n4,1,1", "give the heights in m"),
        ("Hs 5.5 6.5 7.5\n0.5 1 2 3\n1.5     1 1", "line 3: 3 values stand under 4 headings. Put a dash"),
        ("Hs;5-6;6-7\n0-1;1.186;634\n1-2;12;5", 'cell B2: "1.186" could be 1.186 or 1186. Set decimal_mark'),
        ("0.5,1,2\n1.5,1,1", "it needs a header of periods"),
        ("Hs,5.5,6.5\n0.5,0,0\n1.5,0,0", "no sea state occurs"),
    ],
)
def test_faults_in_a_users_diagram(tmp_path, text, message):
    (path := tmp_path / "seas.csv").write_text(text)
    with pytest.raises(InputError, match=re.escape(message)):
        read_scatter(path)


@pytest.mark.parametrize("opening", ["H1/3 \\ T1/3", "Table T1\nHs", "# converted from Tz\nHs"])
def test_a_period_is_not_guessed(tmp_path, opening):
    (path := tmp_path / "seas.csv").write_text(f"{opening},5.5,6.5\n0.5,1,2\n1.5,1,1")
    assert read_scatter(path)[0].kind is None
