"""Reports of past runs, one or many, as the input and as timings."""
import json

import pytest
from briefly import brief


def write(cli, files):
    for name, content in files.items():
        (cli.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (cli.folder / name).write_text(content)


def junit(suite="s", failed=(), group="", **times):
    return f'<testsuite name="{suite}">' + "".join(
        f'<testcase classname="{group}" name="{name}" time="{time}">'
        f'{"<failure/>" * (name in failed)}</testcase>' for name, time in times.items()
    ) + "</testsuite>"


def events(*all):
    return "".join(json.dumps(dict(zip(["Package", "Action", "Test", "Elapsed"],
                                       ["p", *each]))) + "\n"
                   for each in all)


REPORTS = {
    "one name in two suites": (
        f"<testsuites>{junit('a.test.js', draws=1)}{junit('b.test.js', draws=9)}</testsuites>",
        ["a.test.js::draws 1 w1", "b.test.js::draws 9 w1"], "suites were put in front"),
    "one name twice in a suite": (
        '<testsuite><testcase name="a" time="1"/><testcase name="a" time="2"/></testsuite>',
        ["a 3 w1"], "times were added up"),
    "a retry": ('<testsuite><testcase name="a" time="1"><failure/></testcase>'
                '<testcase name="a" time="3"/></testsuite>', ["a 2 w1"], "the median"),
    "an empty name": ('<testsuite name="a.test.js"><testcase classname="" name="" time="0.9"/>'
                      '<testcase name="b" time="0.2"/></testsuite>',
                      ["a.test.js 0.9 w1", "b 0.2 w1"], "it has no name"),
    "odd cases": ('<?xml version="1.0" encoding="ANSI_X3.4-1968"?><testsuite>'
                  '<testcase name="a" time="1.5"><system-out>&#0; \x1b[0m & </system-out>'
                  '</testcase>'
                  '<testcase name="b" time="NaN"/><testcase name="c" time="-0.001"/></testsuite>',
                  ["a 1.5 w1", "b ~1.5 w1", "c ~1.5 w1"], "“NaN” is not a duration for “b”"),
    "no times": ('<testsuite><testcase name="a"/><testcase name="b"><failure/></testcase>'
                 '<testcase name="c"><skipped/></testcase></testsuite>',
                 ["a ~1 w1", "b ~1 w1"], "1 test did not run"),
    "thousands": (junit(a="1,024", b="2.5"), ["a 1024 w1", "b 2.5 w1"], ""),
    "decimal commas": (junit(a="1,024", b="2,5"), ["a 1.024 w1", "b 2.5 w1"], ""),
    "pytest-split": ('{"t.py::a": 1.5, "t.py::b": 0.25}', ["t.py::a 1.5 w1", "t.py::b 0.25 w1"],
                     ""),
    "its older form": ('[["t.py::a", 1.5]]', ["t.py::a 1.5 w1"], ""),
    "Knapsack": ('{\n  "spec/a_spec.rb": 2\n}', ["spec/a_spec.rb 2 w1"], ""),
    "Go": ("go: downloading x\n" + events(
        ["run", "TestA"], ["run", "TestA/x"], ["pass", "TestA/x", 1], ["pass", "TestA", 1.5],
        ["skip", "TestB", 0], ["fail", "TestC", 0.2], ["fail", "", 1.8]),
        ["p.TestA 1.5 w1", "p.TestC 0.2 w1"], "Subtests count within"),
    "Go with -count": (events(*[each for time in (1, 9, 2)
                                for each in (["run", "TestA"], ["pass", "TestA", time])]),
                       ["p.TestA 2 w1"], "the median"),
    "gotestsum with -count": (
        '<testsuite><properties><property name="go.version"/></properties>'
        '<testcase name="TestA" time="1"/><testcase name="TestA" time="3"/></testsuite>',
        ["TestA 2 w1"], "the median"),
    "numbers as text": ('{"a": "1.5"}', ["a 1.5 w1"], ""),
    "Go cut short": (events(["pass", "TestA", 2], ["run", "TestB"]) + '{"Action": "pa',
                     ["p.TestA 2 w1", "p.TestB ~2 w1"], "1 line is broken JSON"),
    "TRX": ('<TestRun xmlns="urn:x"><Results>'
            '<UnitTestResult testId="1" testName="Adds" duration="00:00:01.5000000">'
            '<InnerResults><UnitTestResult testName="Adds (1)" duration="00:00:01"/></InnerResults>'
            '</UnitTestResult>'
            '<UnitTestResult testId="2" testName="S.Bag.Adds" duration="1.00:00:01"/>'
            '<UnitTestResult testId="3" testName="Later" outcome="NotExecuted"/></Results>'
            '<TestDefinitions><UnitTest id="1"><TestMethod className="S.Cart, S"/></UnitTest>'
            '<UnitTest id="2"><TestMethod className="S.Bag"/></UnitTest></TestDefinitions>'
            '</TestRun>',
            ["S.Cart.Adds 1.5 w1", "S.Bag.Adds 86401 w1"], "1 test did not run"),
}


@pytest.mark.parametrize("report", REPORTS)
def test_a_report_opens_and_times_its_own_campaign(cli, report):
    content, expected, note = REPORTS[report]
    write(cli, {"report": content})
    done = cli("import", "report")
    assert brief(done) == expected and note in done.stderr

    campaign = json.loads(done.stdout)
    timed = [test for test in campaign["tests"] if not test.get("assumed")]
    for test in timed:
        test["duration"] = 77
    if timed:
        assert brief(cli("import", "-", "--timings", "report",
                         stdin=json.dumps(campaign))) == expected


RUNS = {"runs/mon/1.xml": junit("shard 1", a=1, b=5, failed="b"),
        "runs/mon/2.xml": junit("shard 2", c=7),
        "runs/tue/1.xml": junit("shard 1", a=90, c=7),
        "runs/tue/2.xml": junit("shard 2", b=7, failed="b"),
        "runs/wed.xml": junit("shard 1", a=2)}


def test_shards_add_tests_and_runs_give_the_median(cli):
    write(cli, {**RUNS, "runs/log.txt": "x", "runs/coverage.xml": "<coverage/>",
                "runs/cut.xml": "<testsuite", "runs/.git/old.xml": junit(z=1),
                "plan.csv": "name,time,weight\na,1,3\nb,1,1\nc,1,0\n"})
    (cli.folder / "runs/loop").symlink_to(".")
    done = cli("import", "runs")
    assert brief(done) == brief(cli("import", *RUNS)) == ["a 2 w1", "b 6 w1", "c 7 w1"]
    assert "2 files are no readable reports" in done.stderr
    assert cli.json("solve", *RUNS)["order"] == ["a", "b", "c"]
    for timings in (["--timings=runs"], [f"--timings={name}" for name in RUNS]):
        assert brief(cli("import", "plan.csv", *timings)) == ["a 2 w3", "b 6 w1", "c 7 w0"]
    assert brief(cli("import", "plan.csv", "--timings=runs", "--weigh-failures")) == [
        "a 2 w0.125", "b 6 w0.833", "c 7 w0"]
    assert cli.json("solve", "runs", "--weigh-failures")["order"][0] == "b"


@pytest.mark.parametrize("content, by_class, by_file", [
    (f"<testsuites>{junit('pytest', group='t.a.One', x=1, y=2)}{junit('pytest', group='t.a', z=4)}"
     "</testsuites>", ["t.a.One 3 w2", "t.a 4 w1"], ["t/a.py 7 w3"]),
    ('{"t/a.py::One::x[p::q]": 1, "t/a.py::One::y": 2, "t/a.py::z": 4}',
     ["t/a.py::One 3 w2", "t/a.py 4 w1"], ["t/a.py 7 w3"]),
    ('<testsuite><testcase classname="A" file="a.rb" name="x" time="1"/>'
     '<testcase classname="B" file="a.rb" name="x" time="2"/></testsuite>',
     ["A 1 w1", "B 2 w1"], ["a.rb 3 w2"]),
    (events(["pass", "TestA/x", 1], ["pass", "TestA", 1], ["pass", "TestB", 2]), ["p 3 w2"],
     ["p 3 w2"]),
], ids=["pytest", "pytest-split", "files named", "Go"])
def test_tests_are_gathered(cli, content, by_class, by_file):
    write(cli, {"report": content})
    for level, expected in (("class", by_class), ("file", by_file)):
        assert brief(cli("import", "report", "--group-by", level)) == expected
        stale = "name,time\n" + "".join(f"{each.split()[0]},77\n" for each in expected)
        assert [each.split()[1] for each in brief(cli("import", "-", "--timings", "report",
                                                      stdin=stale))
                ] == [each.split()[1] for each in expected]


@pytest.mark.parametrize("arguments, status, message", [
    ("a.xml plan.csv", 2, "plan.csv: this is no test report"),
    ("plan.csv --timings a.xml times.json", 2, "needs its own --timings"),
    ("a.xml cut.xml", 1, "cut.xml: broken XML"),
    ("a.xml gone.xml", 1, "gone.xml: No such file"),
    ("logs", 1, "logs: the folder holds no test reports"),
    ("times.json --weigh-failures", 1, "does not say which tests failed"),
    ("a.xml times.json -o times.json", 2, "would replace the input"),
    ("plan.csv --timings times.json --timings a.xml -o times.json", 2, "would replace the input"),
])
def test_slips(cli, arguments, status, message):
    write(cli, {"a.xml": junit(a=1), "cut.xml": "<testsuite", "plan.csv": "name,time\na,1\n",
                "times.json": '{"a": 1}', "logs/out.txt": "x"})
    assert message in cli("import", *arguments.split(), status=status).stderr
