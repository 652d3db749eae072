"""Fresh timings change a campaign's durations and nothing else."""
import json

import pytest

CAMPAIGN = {
    "format": "groundwork-campaign", "version": 1, "name": "Mine", "unit": "min", "owner": "QA",
    "setups": [{"name": "db", "duration": 9}],
    "tests": [{"name": "a & b", "duration": 9, "weight": 5, "requires": ["db"], "ticket": 7},
              {"name": "untimed", "duration": 9, "weight": 0}]}


def update(cli, timings, campaign=CAMPAIGN, status=0):
    (cli.folder / "c.json").write_text(json.dumps(campaign))
    (cli.folder / "fresh").write_bytes(timings if isinstance(timings, bytes) else timings.encode())
    done = cli("import", "c.json", "--timings", "fresh", "-o", "c.json", status=status)
    return json.loads((cli.folder / "c.json").read_text(encoding="utf-8")), done.stderr


@pytest.mark.parametrize("timings", [
    '<testsuite><testcase name="db" classname="db" time="120"/><testcase name="new" time="1"/>'
    '<testcase name="a &amp; b" classname="Suite" time="30"/>'
    '<testcase name="untimed" time="0" status="notrun"/>'
    '<testcase name="untimed" time="0"><skipped/></testcase></testsuite>',
    '{"unit": "ms", "setups": [{"name": "db", "duration": 120000}], "tests": ['
    '{"name": "a & b", "duration": 30000, "weight": 2}, {"name": "new", "duration": 1}]}',
    "test;seconds;weight;needs\ndb;120;;\na & b;30;2;elsewhere\nnew;1;;\nuntimed;;;\n",
    "db,2\na & b,0.5\nnew,1\n",
], ids=["junit", "campaign", "table", "table in the campaign's unit"])
def test_only_durations_change(cli, timings):
    updated, notes = update(cli, timings)
    assert updated == {**CAMPAIGN, "setups": [{"name": "db", "duration": 2}], "tests": [
        {**CAMPAIGN["tests"][0], "duration": 0.5}, CAMPAIGN["tests"][1]]}
    assert "2 durations were taken from fresh." in notes
    assert "1 timing matches nothing in the campaign: “new”." in notes
    assert "1 item has no timing and keeps its duration: “untimed”." in notes


def test_junit_names_find_pytest_ids_and_groups(cli):
    names = ["t/a.py::Case::test_x[p/q.r]", "t/a.py", "t/b.py::test_y"]
    cases = [("t.a.Case", "test_x[p/q.r]", 1), ("t.a", "test_1", 2), ("t.a.Case", "test_2", 4),
             ("t.b", "test_y[0]", 8), ("t.b", "test_y[1]", 16)]
    report = "".join(f'<testcase classname="{c}" name="{n}" time="{t}"/>' for c, n, t in cases)
    updated, notes = update(
        cli, f'<testsuites><testsuite name="pytest">{report}</testsuite></testsuites>',
        {"setups": [{"name": "db", "duration": 1}],
         "tests": [{"name": name, "duration": 0} for name in names]})
    assert [test["duration"] for test in updated["tests"]] == [1, 6, 24]
    assert "charges each fixture to its first test" in notes


def test_a_declared_encoding_is_followed(cli):
    report = ('<?xml version="1.0" encoding="windows-1251"?>'
              '<testsuite><testcase name="Проверка" time="1,5"/></testsuite>')
    updated, _ = update(cli, report.encode("cp1251"),
                        {"tests": [{"name": "Проверка", "duration": 9}]})
    assert updated["tests"][0]["duration"] == 1.5


@pytest.mark.parametrize("timings, message", [
    ('<testsuite><testcase name="other" time="1"/></testsuite>', "none of its names"),
    ('<testsuite>\n<testcase name="db" time="soon"/></testsuite>', "line 2: “soon” is not a"),
    ('<testsuite><testcase name="db" time="-1"/></testsuite>', "is negative"),
    ('<testsuite><testcase name="db" time="1"/>', "broken XML"),
    ("<html/>", "this is not JUnit XML"),
    ('{"kind": "ctestInfo", "tests": [{"name": "db"}]}', "a CTest listing has no durations"),
])
def test_bad_timings_leave_the_campaign_alone(cli, timings, message):
    updated, said = update(cli, timings, status=1)
    assert updated == CAMPAIGN
    assert "fresh: " in said and message in said


def test_a_report_is_a_campaign_too(cli):
    report = ('<testsuite><testcase classname="A" name="slow" time="2"/>'
              '<testcase classname="A" name="quick" time="0.5"/></testsuite>')
    assert cli.json("solve", "-", stdin=report)["order"] == ["A.quick", "A.slow"]
