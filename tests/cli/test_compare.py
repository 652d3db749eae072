"""groundwork-cli compare."""
import csv
import json
from xml.etree import ElementTree

import pytest
from interrupting import interrupt
from PIL import Image


def generate(cli, tests, setups):
    cli("generate", "--tests", tests, "--setups", setups, "-o", "campaign.json")
    return "campaign.json"


def test_default_race_is_ants_against_depth_first(cli):
    lines = cli("compare", generate(cli, 10, 8)).stdout.splitlines()
    assert lines[1].startswith("Ant Colony") and lines[1].endswith("finished")
    assert lines[2].startswith("Depth-First Branch and Bound (start=none)")
    assert lines[2].endswith("proved")
    assert "found the best total" in lines[-1] and "proved it optimal" in lines[-1]


def test_lanes_have_their_own_options(cli):
    race = cli.json("compare", generate(cli, 5, 4), "--seed", 7, "--methods",
                    "listed, bb-dfs:start=none:bound=false:dominance=false,bb-best,ip-ordering")
    listed, plain, best, program = race["lanes"]
    optimum = cli.json("solve", "campaign.json")["objective"]
    assert plain["options"] == "bound=false dominance=false start=none"
    assert (plain["result"]["nodes"], plain["cut_by_bound"]) == (325, 0)
    assert best["cut_by_bound"] > 0 and best["result"]["seed"] == 7
    assert listed["proved_seconds"] is None and listed["cut_by_bound"] is None
    exact = [plain, best, program]
    assert [lane["result"]["objective"] for lane in exact] == [optimum] * 3
    assert race["found_by"] == min(exact, key=lambda lane: lane["found_seconds"])["lane"]
    assert race["proved_by"] == min(exact, key=lambda lane: lane["proved_seconds"])["lane"]


def test_files(cli):
    race = cli.json("compare", generate(cli, 12, 10), "-o", "race.csv", "-o", "race.json")
    assert json.loads((cli.folder / "race.json").read_text()) == race
    rows = list(csv.DictReader((cli.folder / "race.csv").read_text().splitlines()))
    for lane in race["lanes"]:
        own = [row for row in rows if row["lane"] == str(lane["lane"])]
        seconds = [float(row["seconds"]) for row in own]
        totals = [float(row["objective"]) for row in own if row["objective"]]
        assert seconds == sorted(seconds) and totals == sorted(totals, reverse=True)
        assert totals[-1] == lane["result"]["objective"]
        assert own[-1]["nodes"] == str(lane["result"]["nodes"] or "")


def test_a_race_for_the_earliest_end(cli):
    flags = ("compare", generate(cli, 9, 6), "--machines", 3, "--methods", "longest,ip-assign,aco")
    race = cli.json(*flags, "-o", "race.csv", "-o", "race.svg")
    split, program, ants = race["lanes"]
    end = max(slot["end"] for slot in program["result"]["schedule"])
    assert end == program["result"]["lower_bound"] < split["result"]["objective"] < 60
    assert (race["found_by"], race["proved_by"]) == (2, 2)
    assert f"Assignment Program found the earliest end first: {end} s" in race["verdict"]
    assert "cannot plan several machines" in ants["error"]
    last = (cli.folder / "race.csv").read_text().splitlines()[-1].split(",")
    assert last[4:6] == [str(end)] * 2
    table = cli(*flags).stdout.splitlines()
    assert "End of run" in table[0] and table[2].split()[2:6] == [str(end), "s"] * 2


@pytest.mark.parametrize("flags, lanes, field", [
    ("--machines 2 --goal results", ["auto", "listed", "chunks", "longest"], "total"),
    ("--goal finish", ["auto", "listed"], "finish"),
])
def test_the_default_lanes_can_plan_the_campaign(cli, flags, lanes, field):
    race = cli.json("compare", generate(cli, 6, 4), *flags.split(), "--time-limit", 0.5)
    results = [lane["result"] for lane in race["lanes"]]
    assert [result["method"] for result in results] == lanes
    assert all(result["objective"] == result[field] for result in results)
    assert results[race["found_by"] - 1][field] == min(result[field] for result in results)


def lane_colours(path):
    """Which of the four lanes' colours a picture holds."""
    colours = {colour for _, colour in Image.open(path).getcolors(1 << 24)}
    return [tuple(bytes.fromhex(each)) in colours
            for each in ("0072b2", "d55e00", "008a65", "b0549a")]


def test_pictures_have_a_row_for_each_lane(cli):
    cli("compare", generate(cli, 10, 8), "-o", "two.png", "-o", "two.svg", "-o", "two.pdf")
    cli("compare", "campaign.json", "--methods", "aco,bb-best,auto,greedy", "-o", "four.png")
    two, four = (Image.open(cli.folder / name) for name in ("two.png", "four.png"))
    assert (two.mode, two.width, four.width) == ("RGB", 1400, 1400) and four.height > two.height
    assert lane_colours(cli.folder / "two.png") == [True, True, False, False]
    assert lane_colours(cli.folder / "four.png") == [True] * 4
    assert ElementTree.parse(cli.folder / "two.svg").getroot().get("height") == f"{two.height}px"
    assert (cli.folder / "two.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("tests, methods", [
    (0, "aco,bb-dfs"),
    (1, "aco,bb-dfs"),
    (1000, "ip-position,bb-bfs:start=none"),
])
def test_pictures_of_lanes_with_little_to_show(cli, tests, methods):
    (cli.folder / "campaign.json").write_text(json.dumps(
        {"setups": [], "tests": [{"name": f"t{i}", "duration": i} for i in range(tests)]}))
    cli("compare", "campaign.json", "--methods", methods, "--time-limit", 0.05, "-o", "race.png")
    assert lane_colours(cli.folder / "race.png") == [True, True, False, False]


def test_time_limit_leaves_queues_without_an_order(cli):
    race = cli.json("compare", generate(cli, 50, 45), "--time-limit", 0.1,
                    "--methods", "bb-bfs:start=none,bb-best:start=none")
    assert race["verdict"] == "No lane found an order." and race["found_by"] is None
    for lane in race["lanes"]:
        assert (lane["result"]["status"], lane["result"]["stopped_by"]) == ("fallback", "time")
        assert lane["result"]["lower_bound"] > 0


def test_a_lane_may_refuse(cli):
    done = cli("compare", generate(cli, 1000, 5), "--methods", "ip-position,greedy")
    assert "coefficients" in done.stderr and "refused" in done.stdout
    assert "Greedy found the best total" in done.stdout
    failed = cli("compare", "campaign.json", "--methods", "ip-position,ip-sequence", status=1)
    assert "campaign.json: the program of ip-position" in failed.stderr


def test_interrupt_prints_the_race_so_far(cli):
    race = json.loads(interrupt(cli, "compare", generate(cli, 50, 45), "--json",
                                "--time-limit", 200, "--methods", "bb-dfs,ip-sequence"))
    assert [lane["result"]["stopped_by"] for lane in race["lanes"]] == ["user", "user"]


@pytest.mark.parametrize("methods, message", [
    ("aco", "two to four"),
    ("", "two to four"),
    ("aco,aco,aco,aco,aco", "two to four"),
    ("aco,", "no method"),
    ("aco,bb", "no method “bb”"),
    ("aco,bb-dfs:ants=3", "no option “ants”"),
    ("aco:ants=0,bb-dfs", "whole number"),
    ("aco:,bb-dfs", "KEY=VALUE"),
])
def test_bad_lanes(cli, methods, message):
    assert message in cli("compare", "absent.json", "--methods", methods, status=2).stderr
