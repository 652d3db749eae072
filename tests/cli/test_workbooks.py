""".xlsx and .ods."""
import zipfile

import pytest
from briefly import brief
from workbooks import Raw, archive, ods, xlsx, xlsx_parts

PLAN = [["Release 4"], [], ["Test", "Time (min)", "Needs"], ["a", 1.5, "db"], ["b", 2, ""]]
SETUPS = [["Name", "Seconds"], ["db", 30]]
both = pytest.mark.parametrize("write", [xlsx, ods])


def read(cli, content, *more, status=0):
    (cli.folder / "book").write_bytes(content)
    return cli("import", "book", *more, status=status)


def styled(style, value):
    return Raw(f'<c s="{style}"><v>{value}</v></c>')


@both
def test_the_plan_and_its_setups_are_found_among_the_sheets(cli, write):
    book = write({"Cover": [["Name", "Kim"], ["Date", "May"]], "Empty": [],
                  "Draft": PLAN + PLAN[3:],
                  "Setups": SETUPS, "R&D <1>": PLAN, "Old": [["name", "time"], ["z", 9]]},
                 hidden=["Draft"])
    done = read(cli, book)
    assert brief(done) == ["db 30 setup", "a 90 w1 <db", "b 120 w1"]
    assert "“R&D <1>” was read, and not “Cover”, “Draft”, “Old”; --sheet" in done.stderr
    for chosen in ("Old", "old", "5"):
        assert brief(read(cli, book, "--sheet", chosen)) == ["db 30 setup", "z 9 w1"]
    assert "there are “Cover”, “Draft”" in read(cli, book, "--sheet", "New", status=2).stderr
    assert "sheet “Draft”: row 6, column A" in read(cli, book, "--sheet", "Draft", status=1).stderr


@both
def test_a_workbook_gives_timings_and_keeps_line_breaks(cli, write):
    (cli.folder / "times").write_bytes(write({"S": [["name", "time"], ["two\nlines", 7]]}))
    book = write({"S": [["Test\nname", "Time\n(s)"], ["two\nlines", 1]]})
    assert brief(read(cli, book, "--timings", "times")) == ["two\nlines 7 w1"]


@pytest.mark.parametrize("heading, code, value, seconds", [
    ("Time", 20, 0.0625, 5400), ("Time", 21, 90 / 86400, 90), ("Time", 45, 90 / 86400, 90),
    ("Time", "[h]:mm:ss", 1.5, 129600), ("Time", "[mm]:ss", 0.0625, 5400),
    ("Time", "[$-F400]h:mm:ss\\ AM/PM", 0.0625, 5400), ("Time", "mm:ss.000", 1.25 / 86400, 1.25),
    ("Time", '0.0 "min"', 1.5, 90), ("Time", '[Red]#,##0.00;"days"', 1234.567, 1234.57),
    ("Time (mm:ss)", 20, 0.0625, 90), ("Time (h)", "h:mm", 0.0625, 5400),
])
def test_a_format_says_what_a_number_is(cli, heading, code, value, seconds):
    book = xlsx({"S": [["Test", heading], ["a", styled(1, value)]]}, formats=[code])
    assert brief(read(cli, book)) == [f"a {seconds:g} w1"]


def test_xlsx_cells(cli):
    done = read(cli, xlsx({"S": [
        ["Test", "Time", "Needs"],
        [Raw('<c t="s"><v>0</v></c>'), Raw("<c><f>1+2</f><v>3</v></c>"), "x"],
        ["", "", "y"],
        [Raw('<c t="str"><f>A1</f><v>b_x0021_</v></c>'), Raw('<c t="e"><v>#DIV/0!</v></c>')],
        ["date", styled(1, 45355)], ["unsaved", Raw("<c><f>B2</f></c>")],
        ["x", 3], [Raw('<c r="A8" t="str"><v>y</v></c>'), Raw('<c r="B8"><v>3E0</v></c>')]]},
        strings=["<r><t>ri</t></r><r><t>ch</t></r><rPh><t>kana</t></rPh>"], formats=[14],
        merges=["A2:A3", "B2:B3"]))
    assert brief(done) == ["x 3 setup", "y 3 setup", "rich 3 w1 <x <y", "b! ~3 w1", "date ~3 w1",
                           "unsaved ~3 w1"]
    assert "“#DIV/0!”" in done.stderr and "1 formula was saved without its value" in done.stderr


def test_a_merged_cell_counts_in_each_of_its_rows(cli):
    book = xlsx({"S": [["Test", "Time", "Priority"], ["", "", ""], ["a", 2, "High"], ["b", 3]]},
                merges=["A1:A2", "B1:B2", "C3:C4"])
    assert brief(read(cli, book)) == ["a 2 w4", "b 3 w4"]


def test_ods_cells(cli):
    def time(value, shown):
        return Raw(f'<t:table-cell o:time-value="{value}"><x:p>{shown}</x:p></t:table-cell>')

    assert brief(read(cli, ods({"S": [
        ["Test", "Time", "Priority"],
        [Raw('<t:table-cell><o:annotation><x:p>no</x:p></o:annotation><x:p>a<x:s x:c="2"/>'
             "<x:span>b</x:span></x:p></t:table-cell>"), time("PT01H30M00S", "01:30"),
         Raw('<t:table-cell t:number-rows-spanned="2"><x:p>High</x:p></t:table-cell>')],
        ["c", time("PT00H01M30S", "01:30"), Raw("<t:covered-table-cell/>")],
        ["d", Raw('<t:table-cell t:formula="of:=3/2" o:value-type="float" o:value="1.5">'
                  "<x:p>2 min</x:p></t:table-cell>")],
        Raw('<t:table-row t:number-rows-repeated="1048000">'
            '<t:table-cell t:number-columns-repeated="16384"/></t:table-row>')]}))) == [
        "a  b 5400 w4", "c 90 w4", "d 90 w1"]


def test_no_entity_is_expanded(cli):
    (cli.folder / "private.txt").write_text("private")
    parts = xlsx_parts({"S": [["name", "time"], [Raw('<c t="str"><v>&e;</v></c>'), 1]]})
    sheet = "xl/worksheets/sheet1.xml"
    parts[sheet] = '<!DOCTYPE worksheet [<!ENTITY e SYSTEM "private.txt">]>' + parts[sheet]
    done = read(cli, archive(parts), status=1)
    assert "document type declaration" in done.stderr and "private" not in done.stderr


def test_what_is_no_sound_workbook_is_named(cli):
    parts = xlsx_parts({"S": PLAN})
    sheet = "xl/worksheets/sheet1.xml"
    for content, message in [
            (archive(parts)[:-200], "the workbook is damaged"),
            (archive({**parts, sheet: parts[sheet][:-30]}), "the workbook is damaged"),
            (archive({name: parts[name] for name in parts if name != sheet}), "a sheet is missing"),
            (archive({"word/document.xml": "<d/>"}), "an archive, but no workbook"),
            (xlsx({"S": []}), "the workbook is empty"),
            (b"\xd0\xcf\x11\xe0" + bytes(99), "old Excel workbook (.xls), or one with a password")]:
        assert message in read(cli, content, status=1).stderr


def test_parts_may_be_stored_in_any_order(cli):
    with zipfile.ZipFile(cli.folder / "book", "w") as out:
        for name, content in reversed(xlsx_parts({"S": PLAN, "Setups": SETUPS}).items()):
            out.writestr(name, content)
    assert brief(cli("import", "book")) == ["db 30 setup", "a 90 w1 <db", "b 120 w1"]
