"""Machines, the goal, transient setups and cleanups in tables."""
import json

import pytest

WIDE = {"machines": 3, "goal": "results", "unit": "min",
        "setups": [{"name": "db", "duration": 6}, {"name": "goal", "duration": 1},
                   {"name": "image; 2", "duration": 20, "transient": True}],
        "tests": [{"name": "boot", "duration": 4, "requires": ["db", "image; 2"]},
                  {"name": "query", "duration": 30, "requires": ["db", "goal"]},
                  {"name": "drop", "duration": 1, "weight": 0, "undoes": ["image; 2", "db"]}]}


def imported(cli, content, *more, status=0):
    return cli("import", "-", *more, stdin=content, status=status)


@pytest.mark.parametrize("layout", ["list", "matrix"])
@pytest.mark.parametrize("campaign", [WIDE, {**WIDE, "tests": []}, {**WIDE, "machines": 1}])
def test_the_round_trip_loses_nothing(cli, layout, campaign):
    again = imported(cli, imported(cli, json.dumps(campaign), "--layout", layout).stdout)
    assert (again.stdout, again.stderr) == (imported(cli, json.dumps(campaign)).stdout, "")


def test_kinds_are_inferred_and_values_may_be_filled_down(cli):
    campaign = json.loads(imported(
        cli, "Test,Time,Needs,Undoes,Transient,Machines,Goal\n"
        "db,8,,,x,2,Finish\na,5,db,,,2,Finish\nb,1,,db,,2,\n").stdout)
    assert (campaign["machines"], campaign["goal"]) == (2, "finish")
    assert campaign["setups"] == [{"name": "db", "duration": 8, "transient": True}]
    assert campaign["tests"][1] == {"name": "b", "duration": 1, "undoes": ["db"]}


@pytest.mark.parametrize("heading, first, second", [
    ("Goal", "Check the sign-in", ""), ("Goal", "results", "finish"), ("Machines", "2", "1"),
    ("Machines", "Linux", "Linux"), ("Machine", "1", "2"), ("Transient", "seldom", "yes"),
    ("Transient", "yes", "no"), ("Undoes", "the last edit", "")])
def test_an_unrelated_column_of_such_a_name_changes_nothing(cli, heading, first, second):
    run = imported(cli, f"name,time (s),{heading}\nalpha,1,{first}\nbeta,2,{second}\n")
    assert run.stdout == imported(cli, "name,time (s)\nalpha,1\nbeta,2\n").stdout
    assert "ignored" in run.stderr


@pytest.mark.parametrize("heading, cell, message", [
    ("machines", "0", "the number of machines must be from 1 to 1,000, not “0”"),
    ("machines", "1001", "the number of machines must be from 1 to 1,000, not “1001”"),
    ("goal", "finsh", "the goal must be “results” or “finish”, not “finsh”"),
    ("undoes", "login", "“b” undoes “login”, which is a test"),
    ("undoes", "databse", "“b” undoes “databse”, but no setup has that name. Did you mean")])
def test_a_slip_is_named(cli, heading, cell, message):
    content = f"name,kind,time,{heading}\ndatabase,setup,1,\nlogin,test,1,\nb,test,1,{cell}\n"
    assert f"row 4, column D: {message}" in imported(cli, content, status=1).stderr


def test_a_schedule_of_several_machines_opens_and_gives_timings(cli):
    (cli.folder / "c.json").write_text(json.dumps(WIDE))
    cli("solve", "c.json", "--method", "longest", "-o", "s.csv")
    assert (cli.folder / "s.csv").read_text().count("setup,db,") == 2

    run = cli("import", "s.csv", "--unit", "min")
    again = json.loads(run.stdout)
    assert again["machines"] == 2 and "rows repeat a setup or cleanup" in run.stderr
    assert {each["name"]: each["duration"] for each in again["setups"] + again["tests"]} == {
        each["name"]: each["duration"] for each in WIDE["setups"] + WIDE["tests"]}
    assert cli("import", "c.json", "--timings", "s.csv").stdout == cli("import", "c.json").stdout
