"""Included files, in both dialects: to any depth, in cycles, and as the companions of a deck."""

import pytest
from support.fem.sample_decks import MAT1, nastran_strip, strip, written

from forefoot.errors import InputError
from forefoot.formats.companions import companions
from forefoot.formats.decks.files import read_deck
from forefoot.limits import Limit

DIALECTS = {".inp": ("*INCLUDE, INPUT={}\n", strip()[0]), ".bdf": ("INCLUDE '{}'\n", MAT1 + nastran_strip())}
DEPTH = 1200
each_dialect = pytest.mark.parametrize("suffix", DIALECTS)


def chain(folder, suffix, length, times=1):
    include = DIALECTS[suffix][0]
    return [written(folder, times * include.format(f"{n + 1}{suffix}"), f"{n}{suffix}") for n in range(length)]


@each_dialect
def test_a_long_chain(tmp_path, suffix):
    deck, *others = chain(tmp_path, suffix, DEPTH)
    with pytest.raises(InputError, match=f'1199{suffix}, line 1: the included file "1200{suffix}" does not exist'):
        read_deck(deck)
    last = written(tmp_path, DIALECTS[suffix][1], f"{DEPTH}{suffix}")
    assert len(read_deck(deck, with_loads=False).model.shells) == 40
    assert companions(deck) == [*others, last]


@each_dialect
def test_a_cycle(tmp_path, suffix):
    deck, *others = chain(tmp_path, suffix, 3)
    last = written(tmp_path, DIALECTS[suffix][0].format(f"1{suffix}"), f"3{suffix}")
    with pytest.raises(InputError, match=f'3{suffix}, line 1: "1{suffix}" includes itself'):
        read_deck(deck)
    assert companions(deck) == [*others, last]


def test_files_that_each_include_the_next_twice(tmp_path, monkeypatch):
    monkeypatch.setattr("forefoot.limits.INCLUDES", Limit(200, "includes in a deck"))
    deck, *_ = chain(tmp_path, ".inp", 60, times=2)
    written(tmp_path, "", "60.inp")
    with pytest.raises(InputError, match="includes in a deck are over the limit of 200"):
        read_deck(deck)
    assert len(companions(deck)) == 60


@pytest.mark.parametrize(
    ("suffix", "last"),
    [
        (".inp", "*Include,\n input = sub\\a$b.inc"),
        (".inp", '*NODE, INPUT="sub/a$b.inc"'),
        (".bdf", "include 'sub/\n  a$b.inc' $ the bow"),
    ],
)
def test_a_missing_or_damaged_file_does_not_hide_the_others(tmp_path, suffix, last):
    include = DIALECTS[suffix][0]
    (tmp_path / "sub").mkdir()
    damaged = written(tmp_path, "text, and then \0", "damaged.inc")
    first = written(tmp_path, include.format("beside.inc"), "sub/a$b.inc")
    second = written(tmp_path, "", "sub/beside.inc")
    text = "".join(include.format(name) for name in ("none.inc", "x" * 5000, "damaged.inc")) + last
    assert companions(written(tmp_path, text, f"deck{suffix}")) == [damaged, first, second]
    assert companions(tmp_path / f"absent{suffix}") == []


def test_a_long_chain_of_coordinate_systems(tmp_path):
    """Each lies 1 m along x in the one before it."""
    systems = "".join(f"CORD2R,{n + 1},{n},1.,0.,0.,1.,0.,1.\n,2.,0.,0.\n" for n in range(DEPTH))
    text = f"{MAT1}{systems}GRID,1\nGRID,2,{DEPTH}\nCROD,1,1,1,2\nPROD,1,1,1."
    deck = read_deck(written(tmp_path, text, "deck.bdf"), with_loads=False)
    assert deck.model.points[1] == pytest.approx([DEPTH, 0, 0])
