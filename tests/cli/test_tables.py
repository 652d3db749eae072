"""Tables in, as people save them, and tables out."""
import csv
import io
import json

import pytest

LIST = [["name", "kind", "duration (min)", "weight", "requires"],
        ["Compiler", "setup", "2.5", "", ""],
        ["Café db", "setup", "6", "", ""],
        ["Parse", "test", "1.5", "2", "Compiler"],
        ["Query", "test", "4", "0.5", "Compiler;Café db"],
        ["Spelling", "test", "1", "1", ""]]
MATRIX = [["test", "duration (min)", "weight", "Compiler", "Café db"],
          ["setup duration", "", "", "2.5", "6"],
          ["Parse", "1.5", "2", "x", ""],
          ["Query", "4", "0.5", "x", "x"],
          ["Spelling", "1", "1", "", ""]]
ITEMS = {"Compiler": ("setups", 2.5, 1, set()), "Café db": ("setups", 6, 1, set()),
         "Parse": ("tests", 1.5, 2, {"Compiler"}),
         "Query": ("tests", 4, 0.5, {"Compiler", "Café db"}), "Spelling": ("tests", 1, 1, set())}


def text(rows, **dialect):
    out = io.StringIO()
    csv.writer(out, **dialect).writerows(rows)
    return out.getvalue()


def swap(rows, words):
    return [[words.get(cell, cell) for cell in row] for row in rows]


def items(campaign):
    return {item["name"]: (kind, item["duration"], item.get("weight", 1),
                           set(item.get("requires", [])))
            for kind in ("setups", "tests") for item in campaign[kind]}


def read(cli, content, *more, status=0):
    (cli.folder / "t.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
    return cli("import", "t.csv", *more, status=status)


FORMS = {
    "clean": text,
    "bom": lambda rows: text(rows).encode("utf-8-sig"),
    "utf-16 with tabs": lambda rows: text(rows, delimiter="\t").encode("utf-16"),
    "windows-1252": lambda rows: text(rows).encode("cp1252"),
    "one stray byte": lambda rows: "Résumé".encode() + b" d'\xe9t\xe9\n" + text(rows).encode(),
    "decimal commas": lambda rows: text(rows, delimiter=";").replace(".5", ",5"),
    "quoted decimal commas": lambda rows: text([[c.replace(".", ",") for c in r] for r in rows]),
    "sep line": lambda rows: "sep=;\n" + text(rows, delimiter=";"),
    "title": lambda rows: text([["Plan; v2"], ["Time", "10:30"], []] + rows),
    "empty rows": lambda rows: text(rows[:2] + [[], [""] * 5, [" "]] + rows[2:] + [[""] * 5]),
    "carriage returns": lambda rows: text(rows, lineterminator="\r"),
    "all quoted": lambda rows: text(rows, quoting=csv.QUOTE_ALL),
    "columns reversed": lambda rows: text([row[::-1] for row in rows]),
    "empty first column": lambda rows: text([["", *row] for row in rows]),
    "numbered rows": lambda rows: text([[n or "ID", *row] for n, row in enumerate(rows)]),
    "remarks": lambda rows: text([[*row, "ok" if n else "Remarks"] for n, row in enumerate(rows)]),
    "other headings": lambda rows: text([swap(rows, {
        "name": "JOB", "test": "Task", "kind": "Type", "duration (min)": "Time in minutes",
        "weight": "Priority", "requires": "Depends on"})[0], *rows[1:]]),
    "units row": lambda rows: text([swap(rows, {"duration (min)": "duration"})[0],
                                    ["", *["min" if "dur" in c else "" for c in rows[0][1:]]],
                                    *rows[1:]]),
    "units in cells": lambda rows: text(
        swap(rows, {"1.5": "1m30s", "2.5": "0:02:30", "4": "240 s"})),
    "other marks": lambda rows: text(
        swap(rows, {"x": "Yes", "Compiler;Café db": "Compiler, Café db"})),
    "decomposed accent": lambda rows: text(
        swap(rows, {"Compiler;Café db": "Compiler;Cafe\u0301 db"})),
    "total": lambda rows: text(rows + [["Total", "", "15"] if rows is LIST else ["Total", "6.5"]]),
    "footnote": lambda rows: text(rows + [[], ["Ask Kim about these"]]),
    "header again": lambda rows: text(rows[:3] + rows[:1] + rows[3:]),
    "code fence": lambda rows: f"```csv\n{text(rows)}```\n",
    "markdown": lambda rows: "".join(f"| {' | '.join(row)} |\n"
                                     for row in [rows[0], ["---"] * 5, *rows[1:]]),
}


@pytest.mark.parametrize("rows", [LIST, MATRIX], ids=["list", "matrix"])
@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_campaign(cli, rows, form):
    campaign = json.loads(read(cli, FORMS[form](rows)).stdout)
    assert (campaign["unit"], items(campaign)) == ("min", ITEMS)


@pytest.mark.parametrize("content", [
    text([[row[0], *row[2:]] for row in LIST]),
    text([[row[0], *row[2:]] for row in [LIST[0], ["Setups"], *LIST[1:3], ["Tests"], *LIST[3:]]]),
    "".join(";".join(row) + "\n" for row in LIST),
    text(swap(MATRIX, {"test": "", "setup duration": ""})),
    text([MATRIX[0], *MATRIX[2:], MATRIX[1]]),
    text([MATRIX[0], ["Setup time", "8.5", "0", "2.5", "6"], *MATRIX[2:]]),
    text([[n or "ID", *row] for n, row in enumerate(swap(LIST, {"Compiler;Café db": "1, 2"}))]),
], ids=["no kinds", "sections", "unquoted requirements", "no labels", "setup row last",
        "setup row with a sum", "requirements by id"])
def test_other_shapes(cli, content):
    assert items(json.loads(read(cli, content).stdout)) == ITEMS


SMALL = {"db": ("setups", 8, 1, set()), "a": ("tests", 5, 1, {"db"}),
         "b": ("tests", 10, 1, {"db"}), "c": ("tests", 3, 1, set())}
HABITS = {
    "setup beside each test": "Test,Time,Setup,Setup time\na,5,db,8\nb,10,db,8\nc,3,,0\n",
    "setup timed once": "Test,Time,Fixture,Setup time (ms)\na,5,db,\nb,10,db,8000\nc,3,-,\n",
    "setups above": "Setup,Time\ndb,8\n\nTest,Time,Needs\na,5,db\nb,10,db\nc,3,\n",
    "setups below": "Test,Time,Needs\na,5,db\nb,10,db\nc,3,\n\nSetups,Time\ndb,8\n",
    "subtotals": "Test,Time,Needs\ndb,8\nTotal,8\na,5,db\nb,10,db\nSubtotal,15\nc,3\n,3\n"
                 "Grand total,26\n",
    "named subtotals": "Test,Time,Needs\ndb,8\na,5,db\nAuth total,13\nb,10,db\nSubtotal Shop,10\n"
                       "c,3\nTOTAL (s),26\n",
    "setups beside": "Test,Time,Needs,,Setup,Setup time\nc,3,,,db,8\na,5,db\nb,10,db\n",
    "setups beside, lower": "Test,Time,Needs,,Setup,Setup time\nc,3\na,5,db\nb,10,db\n,,,,db,8\n",
    "other columns above": "Plan\nSetup,Setup time (ms),Owner\ndb,8000,Kim\n\n"
                           "Test,Weight,Time (s),Needs\na,1,5,db\nb,1,10,db\nc,1,3\n",
    "other columns below": "Test,Needs,Time\na,db,5\nb,db,10\nc,,3\nFixture,Seconds\ndb,8\n",
    "matrix and setups": "Setup,Time\ndb,8\n\nTest,Time,db\na,5,x\nb,10,x\nc,3\n",
    "titled tables": "Setups\nName,Time\ndb,8\nTests\nName,Needs,Time\na,db,5\nb,db,10\nc,,3\n",
    "setups first in the row": "Setup,Test,Time\n,db,8\ndb,a,5\ndb,b,10\n,c,3\n",
    "types of test": "Task,Type,Time,Needs\ndb,Setup,8\na,Smoke,5,db\nb,UI,10,db\nc,UI,3\n",
    "yes beside crosses": "Test,Time,db,Automated\na,5,x,yes\nb,10,x,no\nc,3\nSetup time,,8\n",
    "blocked by": "Test,Time,Blocked by\ndb,8\na,5,db\nb,10,db\nc,3\n",
    "pre-requisites": "Test,Time,Pre-requisite(s)\ndb,8\na,5,db\nb,10,db\nc,3\n",
    "preconditions": "Test,Time,Preconditions\ndb,8\na,5,db\nb,10,db\nc,3\n",
    "preconditions in prose": "Test,Time,Needs,Preconditions\ndb,8\na,5,db,Log in\nb,10,db\nc,3\n",
}


@pytest.mark.parametrize("habit", HABITS)
def test_habits_of_test_plans(cli, habit):
    assert items(json.loads(read(cli, HABITS[habit]).stdout)) == SMALL


def test_priorities_in_words_and_days_are_read_with_a_note(cli):
    run = read(cli, "Test,Days,Priority\na,1,High\nb,0.5,P3\nc,2,critical\nd,1,\ne,1,P2\n")
    tests = json.loads(run.stdout)["tests"]
    assert [(each["duration"], each.get("weight", 1)) for each in tests] == [
        (24, 4), (12, 1), (48, 8), (24, 1), (24, 2)]
    assert "4 for high or P1" in run.stderr and "A day was taken as 24 hours." in run.stderr


def test_beside_a_table_of_setups_a_required_test_stays_a_test(cli):
    run = read(cli, "Setup,Time\ndb,8\nTest,Time,Needs\na,5,db\nb,1,a\n")
    assert [test["name"] for test in json.loads(run.stdout)["tests"]] == ["a", "b"]


def test_a_table_of_setups_alone(cli):
    run = read(cli, "Plan\nSetup,Setup time (min)\ndb,1m30\n")
    assert items(json.loads(run.stdout)) == {"db": ("setups", 1.5, 1, set())}


@pytest.mark.parametrize("content, note", [
    ("Test,Time\nLogin,5\nCart total,5\n", "“Cart total”, may be a total, but it was read as"),
    ("Test,Time\nLogin,6\nTotal (hours),0.1\n", "is not the sum of those above"),
    ("Test,Time,Weight\nLogin,5,50%\nCart,5,\n", "the same as 100 percent")])
def test_a_doubt_gets_a_note(cli, content, note):
    run = read(cli, content)
    assert len(json.loads(run.stdout)["tests"]) == 2 and note in run.stderr


def test_a_test_called_total_stays_unless_it_adds_up(cli):
    run = read(cli, "Test,Time\na,5\nTotal,7\nb,1\n")
    assert list(items(json.loads(run.stdout))) == ["a", "Total", "b"]
    assert "Row 3, “Total”, is not the sum" in run.stderr


@pytest.mark.parametrize("content, message", [
    ("name,time,needs\nCompiler,1,\n\na,1,Compilr\n",
     "row 4, column C: “a” requires “Compilr”, but no setup or test has that name. "
     "Did you mean “Compiler”?"),
    ("name,time\na,1:30\n", "row 2, column B: “1:30” could be minutes and seconds or hours"),
    ('name,time\na,"1,234"\n', "row 2, column B: the mark in “1,234” could set off decimals or"),
    ("name,time,weight\na,1,5,\nb,2,1\n", "row 2, column B: the row has more cells than"),
    ("name,type,time\na,setup,1\nb,setpu,1\n", "row 3, column B: the kind must be"),
    ("test,time,setup,setup time\na,1,db,2\nb,1,db,3\n",
     "row 3, column D: “db” has another duration in row 2"),
    ("test,time,setup,setup time\na,1,db;ui,2\n", "row 2, column C: a setup time needs the name"),
    ("test,time,setup,setup time\na,1,,2\n", "row 2, column C: a setup time needs the name"),
    ("name,kind,time\na,tset,1\n", "row 2, column B: the kind must be “test” or “setup”"),
    ("name,time,Time\na,1,2\n", "row 1, column C: the headings “time” and “Time” mean the same"),
    ("name,time\na,1\na,2\n", "row 3, column A: the name “a” is already used at row 2, column A"),
    ('name,time\n"a,1\nb,2\n', "row 2, column A: the quote that starts this cell is never closed"),
    ("test,time,db\nsetup time,,2\na,1,maybe\n", "row 3, column C: “maybe” is not a mark"),
    ("Dear all,\nsee you soon\n", "nor a table with a header row"),
    ("name,time\nПроверка,1\n".encode("cp1251"), "line 2, column 4: the encoding is not UTF-8"),
    ("name,time\n넛녈갸,1\n".encode("cp949"), "the encoding is not UTF-8"),
])
def test_what_is_wrong_is_named(cli, content, message):
    assert message in read(cli, content, status=1).stderr


@pytest.mark.parametrize("content, duration", [
    ('name,time\na,"1,234"\nb,0.5\n', 1234), ('name,time\na,"1,234"\nb,"0,5"\n', 1.234),
    ("name;time\na;1.234\nb;0,5\n", 1234), ("name;time\na;1,234\n", 1.234)])
def test_other_cells_settle_the_decimal_mark(cli, content, duration):
    assert json.loads(read(cli, content).stdout)["tests"][0]["duration"] == duration


def test_preview_says_what_was_understood(cli):
    shown = read(cli, FORMS["remarks"](MATRIX).replace(",", ";").encode("cp1252"), "--preview")
    lines = {" ".join(line.split()) for line in shown.stdout.splitlines()}
    assert lines >= {"Source Table of tests by setups", "Encoding Windows-1252", "Unit Minutes",
                     "Separator Semicolon", "Campaign 3 tests, 2 setups",
                     "Column E, “Café db” Setup", "Column F, “Remarks” Ignored"}
    assert "Column F, “Remarks”, was ignored." in shown.stderr


@pytest.mark.parametrize("layout, rows", [("list", LIST), ("matrix", MATRIX)])
def test_a_campaign_is_written_as_a_table(cli, layout, rows):
    read(cli, text(LIST), "-o", "c.json")
    cli("import", "c.json", "--layout", layout, "-o", "out.csv")
    with open(cli.folder / "out.csv", encoding="utf-8", newline="") as written:
        assert list(csv.reader(written)) == [["name", *rows[0][1:]], *rows[1:]]


def test_a_schedule_comes_back_in_its_order(cli):
    (cli.folder / "t.csv").write_text(text(LIST), encoding="utf-8")
    best = cli.json("solve", "t.csv", "-o", "s.csv", "--separator", "semicolon", "--decimal-comma")
    assert "read as seconds" in cli("import", "s.csv").stderr
    again = cli.json("solve", "s.csv", "--unit", "min", "--method", "listed")
    assert (again["schedule"], again["unit"]) == (best["schedule"], "min")


def test_slips_on_the_command_line(cli):
    assert "would replace the input" in read(cli, text(LIST), "-o", "t.csv", status=2).stderr
    assert "this file is in min" in read(cli, text(LIST), "--unit", "h", status=2).stderr
    assert "list or matrix" in read(cli, text(LIST), "--layout", "grid", status=2).stderr
