"""capacity: how many machines are worth having."""
import csv
import json
from xml.etree import ElementTree

import pytest
from interrupting import interrupt
from PIL import Image

DATABASE = "R&D <db>"

# On m machines it ends after 30 + 4 * ceil(6 / m) minutes.
SUITE = {"unit": "min", "setups": [{"name": DATABASE, "duration": 30}],
         "tests": [{"name": f"t{i}", "duration": 4, "requires": [DATABASE]} for i in range(6)]}


@pytest.fixture(autouse=True)
def suite(tmp_path):
    (tmp_path / "suite.json").write_text(json.dumps(SUITE))


def column(answer, key):
    return [row[key] for row in answer["rows"]]


def test_table_and_advice(cli):
    done = cli("capacity", "suite.json", "--deadline", 40)
    lines = done.stdout.splitlines()
    assert lines[0].split("  ")[:2] == ["Machines", "End of run"] and done.stderr == ""
    assert lines[2].split() == "2 42 min proved 42 min 38 min 1 h 24 min 36%".split()
    assert lines[8:] == [
        "3 machines meet the deadline of 40 min, and end after 38 min.",
        "Fewer are proved impossible.",
        "Little is gained past 6 machines, where the run ends after 34 min.",
        "“t0” takes 34 min with its setups, so no run is shorter than that.",
        f"Most of that is the setup “{DATABASE}”."]


def test_json(cli):
    answer = cli.json("capacity", "-", "--up-to", 20, stdin=json.dumps(SUITE))
    assert column(answer, "machines") == list(range(1, 21))
    assert column(answer, "finish") == [54, 42, 38, 38, 38] + [34] * 15
    assert column(answer, "lower_bound") == column(answer, "finish")
    assert answer["rows"][1] == {
        "machines": 2, "finish": 42, "lower_bound": 42, "status": "optimal", "mean_wait": 38,
        "machine_time": 84, "repeated_time": 30, "machines_used": 2, "usual_method": "listed",
        "usual_finish": 42, "usual_machine_time": 84}
    assert answer["rows"][-1]["machines_used"] == 6
    assert answer["floor"] == {"time": 34, "test": "t0", "tied_tests": 0, "setup": DATABASE}
    assert answer["knee"] == {"machines": 6, "held_by": "floor", "name": "t0"}
    assert (answer["unit"], answer["stopped_by"], answer["deadline"]) == ("min", None, None)


@pytest.mark.parametrize("flags, machines, proved, impossible, advice", [
    ("--deadline 1h", 1, True, 0, "1 machine meets the deadline of 1 h, and ends after 54 min."),
    ("--deadline 0:38:00", 3, True, 2, "Fewer are proved impossible."),
    ("--deadline 2279s", 6, True, 5, "6 machines meet"),
    ("--deadline 35 --up-to 4", None, False, 4, "It is proved impossible on up to 4 machines."),
    ("--deadline 33", None, True, 1000, f"Most of that is the setup “{DATABASE}”."),
])
def test_deadlines(cli, flags, machines, proved, impossible, advice):
    answer = cli.json("capacity", "suite.json", *flags.split())
    found = answer["deadline"]
    assert (found["machines"], found["proved"], found["impossible_up_to"]) == (
        machines, proved, impossible)
    assert column(answer, "deadline") == [
        "impossible" if count <= impossible else "met" for count in column(answer, "machines")]
    assert advice in answer["advice"]


def test_more_machines_never_end_later_however_short_the_time(cli):
    cli("generate", "--preset", "lab-crossed", "--cleanups", 2, "-o", "lab.json")
    for seconds in (0.001, 0.5):
        answer = cli.json("capacity", "lab.json", "--up-to", 30, "--time-limit", seconds)
        assert column(answer, "machines") == list(range(1, 31))
        assert column(answer, "finish") == sorted(column(answer, "finish"), reverse=True)
        assert all(row["lower_bound"] <= row["finish"] <= row["usual_finish"]
                   for row in answer["rows"])
        assert answer["stopped_by"] == "time"


def test_files(cli, tmp_path):
    answer = cli.json("capacity", "suite.json", "--deadline", 40,
                      *(f"--output=out.{kind}" for kind in ("csv", "json", "png", "svg", "pdf")))
    assert json.loads((tmp_path / "out.json").read_text()) == answer
    assert list(csv.DictReader((tmp_path / "out.csv").read_text().splitlines())) == [
        {key: str(value) for key, value in row.items()} for row in answer["rows"]]
    picture = Image.open(tmp_path / "out.png")
    assert picture.width == 1400 and len(picture.getcolors(1 << 24)) > 50
    assert ElementTree.parse(tmp_path / "out.svg").getroot().tag.endswith("svg")
    assert (tmp_path / "out.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("durations", [[], [0], [0.001, 0], [1e12, 1e12]])
def test_extremes_can_be_drawn(cli, tmp_path, durations):
    tests = [{"name": str(i), "duration": each} for i, each in enumerate(durations)]
    answer = cli.json("capacity", "-", "--deadline", 0, "-o", "out.png",
                      stdin=json.dumps({"tests": tests}))
    assert answer["rows"][-1]["finish"] == max(durations, default=0)
    assert Image.open(tmp_path / "out.png").width == 1400


def test_interrupting_keeps_what_is_known(cli, tmp_path):
    cli("generate", "--tests", 400, "--setups", 300, "--density", 0.1, "-o", "hard.json")
    printed = interrupt(cli, "capacity", "hard.json", "--time-limit", 100000, "-o", "out.json")
    answer = json.loads((tmp_path / "out.json").read_text())
    assert answer["stopped_by"] == "user" and answer["rows"][0]["machines"] == 1
    assert "Stopped early." in printed


@pytest.mark.parametrize("flags, message", [
    ("--up-to 0", "--up-to takes a whole number from 1 to 1000"),
    ("--up-to 1001", "--up-to takes a whole number from 1 to 1000"),
    ("--deadline soon", "--deadline: “soon” is not a time"),
    ("--deadline -1", "--deadline: “-1” is not a time"),
    ("--deadline 1:30", "can be read in two ways"),
    ("-o out.lp", "an LP file comes from solving"),
    ("-o suite.json", "would replace the input"),
])
def test_bad_usage(cli, flags, message):
    done = cli("capacity", "suite.json", *flags.split(), status=2)
    assert done.stdout == "" and message in done.stderr
