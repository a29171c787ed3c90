"""One scatter diagram, typed in the ways that people and programs type it."""

import datetime
import re

import openpyxl
import pytest
from support.hulls.offsets import hard_chine_offsets, write_study

from forefoot.errors import InputError
from forefoot.formats.scatter.reader import read_scatter
from forefoot.study.inputs.service.climate import read_climate
from forefoot.study.inputs.settings import Settings
from forefoot.study.schema.validation import read_study

COUNTS = [[12, 21, 4], [3, 34, 16], [0, 2, 8]]
SHARES = {
    (0.5 + row, 6.5 + column): count / 100
    for row, counts in enumerate(COUNTS)
    for column, count in enumerate(counts)
    if count
}
PLAIN = "Hs \\ Tp,6-7,7-8,8-9\n0-1,12,21,4\n1-2,3,34,16\n2-3,0,2,8\n"
BODY = PLAIN.partition("\n")[2]
THOUSANDS = "Hs \\ Tp\t6-7\t7-8\t8-9\n0-1\t1.200\t2.100\t400\n1-2\t300\t3.400\t1.600\n2-3\t0\t200\t800\n"


def labelled(periods, heights, corner="Hs \\ Tp", separator=";"):
    rows = [[corner, *periods], *([height, *counts] for height, counts in zip(heights, COUNTS, strict=True))]
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def read(folder, text, decimal_mark=None):
    path = folder / "seas.csv"
    path.write_text(text, encoding="utf-8")
    return read_scatter(path, decimal_mark)


def shares(diagram):
    seas = zip(diagram.height.tolist(), diagram.period.tolist(), strict=True)
    return dict(zip(seas, (diagram.count / diagram.count.sum()).tolist(), strict=True))


def workbook(folder, rows, change=lambda sheet: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(folder / "seas.xlsx")
    return folder / "seas.xlsx"


LAYOUTS = {
    "open": labelled(["<7", "7-8", ">8"], ["0-1", "1-2", ">2"]),
    "open by signs": labelled(["\u2264 7", "7 \u2013 8", "8+"], ["<=1", "1 to 2", "\u22652"]),
    "open by words": labelled(["under 7", "7..8", "8 and over"], ["below 1", "1~2", "2-"]),
    "open by middles": labelled(["<7", 7.5, 8.5], [0.5, 1.5, ">2"]),
    "open with spaces": labelled(["< 7", "7-8", "> 8"], ["< 1", "1-2", "> 2"], separator=" "),
    "units": labelled(["6-7 s", "7-8s", ">8 s"], ["0.5 m", "1,5m", "2.5 (m)"]),
    "intervals": labelled(["[6, 7)", "[7, 8)", "[8, inf)"], ["(0.0, 1.0]", "(1.0, 2.0]", "(2.0, 3.0]"]),
    "inequalities": labelled(["Tp<7", "7<=Tp<8", "Tp>=8"], ["0 < Hs \u2264 1", "1<Hs<2", "Hs > 2"]),
    "dates": labelled(["7-Jun", "08-Jul", "Aug-09"], ["0-1", "2-Jan", "3-Feb"]),
    "per cent": "Hs \\ Tp,6-7,7-8,8-9\n0-1,12%,21%,4%\n1-2,3%,34%,16%\n2-3,0,2%,8%\n",
    "per cent and spaces": "Hs \\ Tp 6-7 7-8 8-9\n0-1 12,0 % 21,0 % 4,0 %\n1-2 3,0 % 34,0 % 16,0 %\n2-3 - 2 % 8 %\n",
    "two-line corner": "Tp (s),6-7,7-8,8-9\nHs (m),,,\n" + BODY,
    "two-line corner, turned": "Hs (m),0-1,1-2,2-3\nTp (s)\n6-7,12,3,0\n7-8,21,34,2\n8-9,4,16,8\n",
    "corner of two lines in a cell": '"    Tp\nHs",6-7,7-8,8-9\n' + BODY,
    "corner names the columns": "Tp (s),6-7,7-8,8-9\n" + BODY,
    "title over the columns": ",Tp (s)\nHs (m),6-7,7-8,8-9\n" + BODY,
    "titles above, turned": "Tp (s),Hs (m)\n,0-1,1-2,2-3\n6-7,12,3,0\n7-8,21,34,2\n8-9,4,16,8\n",
    "title beside": ",,Tp (s)\n,,6-7,7-8,8-9\nHs (m),0-1,12,21,4\n,1-2,3,34,16\n,2-3,0,2,8\n",
    "blank margin": "".join(f",,{line}\n" for line in PLAIN.splitlines()),
    "no corner, spaces": "Tp\n   6.5 7.5 8.5\n0.5 12 21 4\n1.5 3 34 16\n2.5 0 2 8\n",
    "header below": "2-3,0,2,8\n1-2,3,34,16\n0-1,12,21,4\nHs \\ Tp,6-7,7-8,8-9\n",
    "header in a comment": "# Hs/Tp,6.5,7.5,8.5\n" + BODY,
    "particulars": "Years,1990,2020\nPosition,56.5,N,3.2,E\n" + PLAIN + "Records,8760\n",
    "ends in two columns": "Hs from,to / Tp,6-7,7-8,8-9\n0,1,12,21,4\n1,2,3,34,16\n2,3,0,2,8\n",
    "ends in two rows": "Hs \\ Tp,6,7,8\n,7,8,9\n" + BODY,
    "classes and middles": "Hs \\ Tp,mid,6-7,7-8,8-9\n0-1,0.5,12,21,4\n1-2,1.5,3,34,16\n2-3,2.5,0,2,8\n",
    "bare sums": "Hs \\ Tp,6-7,7-8,8-9,\n0-1,12,21,4,37\n1-2,3,34,16,53\n2-3,0,2,8,10\n,15,57,28,100\n",
    "sums first": "Hs \\ Tp,All,6-7,7-8,8-9\nAll,100,15,57,28\n0-1,37,12,21,4\n1-2,53,3,34,16\n2-3,10,0,2,8\n",
    "bare sums outside": "100,,15,57,28\n,Hs \\ Tp,6-7,7-8,8-9\n37,0-1,12,21,4\n53,1-2,3,34,16\n10,2-3,0,2,8\n",
    "sums above": "Sum,15,57,28\n" + PLAIN,
    "sums in German": "Hs \\ Tp,6-7,7-8,8-9,Summe\n0-1,12,21,4,37\n1-2,3,34,16,53\n2-3,0,2,8,10\n\u03a3,15,57,28,100\n",
    "running sums": "Hs \\ Tp,6-7,7-8,8-9,Sum,Kum.\n0-1,12,21,4,37,0.37\n1-2,3,34,16,53,0.9\n2-3,0,2,8,10,1\n",
    "remarks and units": "Hs \\ Tp,6-7,7-8,8-9,Remarks\nm,s,s,s\n0-1,12,21,4,calm\n1-2,3,34,16\n2-3,0,2,8\n",
    "means": PLAIN + "Mean Hs,0.7,1.2,1.6\n",
    "bare sums, spaces": "Hs\\Tp 6-7 7-8 8-9\n0-1 12 21 4 37\n1-2 3 34 16 53\n2-3 0 2 8 10\n 15 57 28 100\n",
    "thousands by commas": THOUSANDS.replace(".", ",").replace("6-7\t7-8\t8-9", "6.5\t7.5\t8.5"),
    "thousands by spaces": THOUSANDS.replace(".", " "),
    "listed classes": "Hs,Tp,Frequency\n<1,<7,12%\n<1,7-8,21%\n<1,>8,4%\n1-2,<7,3%\n1-2,7-8,34%\n1-2,>8,16%\n"
    ">2,7-8,2%\n>2,>8,8%\nTotal,,100%\n",
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_one_diagram_however_it_is_typed(tmp_path, name):
    diagram, _, warnings = read(tmp_path, LAYOUTS[name])
    assert shares(diagram) == pytest.approx(SHARES)
    assert diagram.kind == "tp"
    assert warnings == []


def test_an_open_class_is_noted(tmp_path):
    assert 'The open class ">2" was taken as 2 to 3, like its neighbour.' in read(tmp_path, LAYOUTS["open"])[1]


def test_an_open_class_stops_at_zero(tmp_path):
    diagram = read(tmp_path, labelled([6.5, 7.5, 8.5], ["<0.5", "0.5-1.5", "1.5-2.5"]))[0]
    assert sorted(set(diagram.height)) == [0.25, 1, 2]


def test_sums_that_do_not_add_up_draw_a_warning(tmp_path):
    (warning,) = read(tmp_path, PLAIN + "Total,15,75,28\n")[2]
    assert "cell A5: the counts do not add up" in warning


@pytest.mark.parametrize("separator", ["\t", ";", " "])
@pytest.mark.parametrize(("thousands", "decimal_mark"), [(".", "comma"), (",", "point")])
def test_thousands_need_the_decimal_mark(tmp_path, separator, thousands, decimal_mark):
    text = THOUSANDS.replace(".", thousands).replace("\t", separator)
    with pytest.raises(InputError, match=r"line 2, cell B2: .* could be 1.2 or 1200\. Set decimal_mark"):
        read(tmp_path, text)
    assert shares(read(tmp_path, text, decimal_mark)[0]) == pytest.approx(SHARES)


def test_three_decimals_are_no_thousands(tmp_path):
    for row in ("12.000,21.000,4.000", "12.125,20.875,4"):
        assert read(tmp_path, PLAIN.replace("12,21,4", row))[0].count.sum() == 100


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PLAIN.replace("1-2", ""), "cell A3: this cell is blank, and should be a class"),
        (PLAIN.replace("2-3", ""), "cell A4: this cell is blank"),
        (PLAIN.replace("0-1", ""), "cell A2: this cell is blank"),
        (PLAIN.replace("6-7", ""), "cell B1: this cell is blank"),
        (PLAIN.replace("7-8", "7--8"), 'cell C1: "7--8" is not a class'),
        (PLAIN.replace("8-9", ""), "cell D1: this cell is blank"),
        (PLAIN.replace("8-9", "8-9,9-10").replace(",", " "), "line 2: 4 values stand under 5 headings"),
        (PLAIN.replace("12", "1e308"), 'cell B2: "1e308" is too large'),
        (PLAIN.replace("12", "12%"), 'cell C2: "21" has no per cent sign'),
        (labelled([6.5, 7.5, 8.5], ["<1", "<2", "<3"]), 'cell A2: the class "<1" is open'),
        (labelled([6.5, 7.5, 8.5], ["0.5", "1-May", "2-May"]), 'cell A3: "1-May" is a date'),
        (labelled([6.5, 7.5, 8.5], ["0-3 ft", "3-6 ft", "6-9 ft"]), "cell A2: give the heights in m"),
        (PLAIN + "Winter\n" + PLAIN, 'cell A6: "Hs \\ Tp" is not a class'),
        ("Hs,Tp,count\n0.5,6.5,1.200\n1.5,6.5,400\n", '"1.200" could be 1.2 or 1200'),
    ],
)
def test_a_doubt_is_named_by_its_cell(tmp_path, text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read(tmp_path, text)


def test_a_workbook_with_dates_percent_formats_and_a_split_corner(tmp_path):
    def dress(sheet):
        for row in sheet["B2:D3"]:
            for cell in row:
                cell.number_format = "0.0%"

    heights = ["0-1", datetime.datetime(2024, 1, 2), datetime.datetime(2024, 3, 2)]
    rows = [[height, *(count / 100 for count in counts)] for height, counts in zip(heights, COUNTS, strict=True)]
    diagram = read_scatter(workbook(tmp_path, [["       Tp\nHs", 6.5, "7.5", 8.5], *rows], dress))[0]
    assert shares(diagram) == pytest.approx(SHARES)


def test_merged_cells_give_a_height_to_each_row_but_not_a_count_to_each_class(tmp_path):
    rows = [["Hs", "Tp", "Count"], [0.5, 6.5, 1], [None, 7.5, 3], [1.5, 6.5, 4]]
    path = workbook(tmp_path, rows, lambda sheet: sheet.merge_cells("A2:A3"))
    assert shares(read_scatter(path)[0]) == {(0.5, 6.5): 0.125, (0.5, 7.5): 0.375, (1.5, 6.5): 0.5}
    path = workbook(
        tmp_path, [line.split(",") for line in PLAIN.splitlines()], lambda sheet: sheet.merge_cells("B2:C2")
    )
    with pytest.raises(InputError, match="cell C2: one count is merged"):
        read_scatter(path)


@pytest.mark.parametrize("table", ["sea", "legs.out"])
def test_a_study_gives_the_decimal_mark(tmp_path, table):
    (tmp_path / "seas.txt").write_text(THOUSANDS)
    path = write_study(tmp_path, hard_chine_offsets(), 30, 1.6)
    keys = f'[{table}]\nscatter = "seas.txt"\ndecimal_mark = "comma"\n'
    path.write_text(re.sub(r"\[sea\][^\[]*", keys, path.read_text()))
    climate = read_climate(Settings(path, read_study(path), "mine"), 30)
    assert climate.share == pytest.approx(list(SHARES.values()))
