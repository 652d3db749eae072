"""solve on several machines, for either goal, with transient setups and cleanups."""
import csv
import json

import pytest


def item(name, duration, *requires, **more):
    return {"name": name, "duration": duration, "requires": requires, **more}


def solve(cli, campaign, *flags, **more):
    return cli("solve", "-", *flags, stdin=json.dumps(campaign), **more)


def plan(cli, campaign, *flags):
    return json.loads(solve(cli, campaign, "--json", *flags).stdout)


def tracks(result):
    return sorted([slot["name"] for slot in result["schedule"] if slot["machine"] == number + 1]
                  for number in range(result["machines"]))


# Every usual split gives both setups to some machine.
CROSSED = {"machines": 2, "setups": [item("db", 10), item("web", 10)],
           "tests": [item("a", 1, "db"), item("b", 2, "db"), item("c", 3, "web"),
                     item("e", 4, "web"), item("d", 4, "db"), item("drop", 1, undoes=["db"])]}


def test_result_fields(cli):
    result = plan(cli, CROSSED)
    assert tracks(result) == [["db", "a", "b", "d", "drop"], ["web", "c", "e"]]
    assert result["order"] == [slot["name"] for slot in result["schedule"]
                               if slot["kind"] == "test"]
    assert [result[key] for key in ("machines", "goal", "status")] == [2, "finish", "optimal"]
    assert result["objective"] == result["lower_bound"] == result["finish"] == 18
    assert result["total"] == 11 + 13 + 17 + 18 + 13 + 17


@pytest.mark.parametrize("goal, outcome", [("finish", "the run ends after 18 s"),
                                           ("results", "results arrive after 14.8 s on average")])
def test_the_headline_compares_with_the_best_usual_split(cli, goal, outcome):
    usual = {method: plan(cli, CROSSED, "--goal", goal, "--method", method)["objective"]
             for method in ("listed", "chunks", "longest")}
    result = plan(cli, CROSSED, "--goal", goal)
    assert result["listed_objective"] == usual["listed"]
    assert result["usual_objective"] == usual[result["usual_method"]] == min(usual.values())
    saved = round(100 * (1 - result["objective"] / min(usual.values())))
    assert (f"On 2 machines {outcome}, {saved}% sooner than the best usual split. Proved optimal."
            in solve(cli, CROSSED, "--goal", goal).stdout)


@pytest.mark.parametrize("in_file, flags, machines, goal", [
    ({}, "", 1, "results"),
    ({}, "--machines 3", 3, "finish"),
    ({}, "--goal finish", 1, "finish"),
    ({"machines": 2}, "--machines 1", 1, "results"),
    ({"machines": 2}, "--goal results", 2, "results"),
    ({"machines": 2, "goal": "results"}, "--machines 3", 3, "results"),
    ({"machines": 2, "goal": "results"}, "--goal finish", 2, "finish"),
])
def test_flags_override_the_file(cli, in_file, flags, machines, goal):
    result = plan(cli, {**in_file, "tests": [item("a", 1), item("b", 2)]}, *flags.split())
    assert (result["machines"], result["goal"]) == (machines, goal)
    assert result["objective"] == result["finish" if goal == "finish" else "total"]


def test_csv_has_a_machine_column_only_on_several(cli, tmp_path):
    result = plan(cli, CROSSED, "-o", "two.csv")
    solve(cli, CROSSED, "--machines", 1, "-o", "one.csv")
    one, two = (list(csv.reader((tmp_path / name).read_text().splitlines()))
                for name in ("one.csv", "two.csv"))
    assert one[0] == "position,kind,name,start,end,duration,weight,requires".split(",")
    assert two[0] == one[0] + ["machine"]
    assert [(row[2], int(row[-1])) for row in two[1:]] == [
        (slot["name"], slot["machine"]) for slot in result["schedule"]]


def test_a_transient_setup_runs_again_with_what_requires_it(cli):
    campaign = {"setups": [item("image", 5, transient=True), item("login", 1, "image")],
                "tests": [item("a", 1, "login"), item("b", 1), item("c", 1, "login")]}
    assert tracks(plan(cli, campaign, "--method", "listed")) == [
        ["image", "login", "a", "b", "image", "login", "c"]]
    assert solve(cli, campaign, "--method", "listed").stdout.count("Setup again") == 2
    assert tracks(plan(cli, campaign)) == [["b", "image", "login", "a", "c"]]


def test_a_cleanup_runs_on_each_machine_that_ran_its_setup(cli):
    campaign = {"machines": 3, "setups": [item("db", 1)], "tests": [
        item("drop", 1, undoes=["db"]), item("a", 9, "db"), item("b", 9, "db"), item("c", 9)]}
    assert tracks(plan(cli, campaign)) == [["c"], ["db", "a", "drop"], ["db", "b", "drop"]]


@pytest.mark.parametrize("method", ["auto", "listed", "chunks", "longest", "ip-assign"])
def test_more_machines_than_tests(cli, tmp_path, method):
    campaign = {"tests": [item("a", 1), item("b", 2)]}
    result = plan(cli, campaign, "--machines", 1000, "--method", method, "-o", "plan.png")
    assert (result["machines"], result["finish"], sorted(result["order"])) == (1000, 2, ["a", "b"])
    assert (tmp_path / "plan.png").read_bytes().startswith(b"\x89PNG")


def test_a_note_says_when_tied_tests_hold_most_of_the_work(cli):
    tied = [item("a", 5), item("b", 4, "a")]
    assert solve(cli, {"tests": tied + [item("c", 1)]}, "--machines", 2).stderr.endswith(
        "“a” and 1 other test are tied by their requirements, so they hold 90% of the work on one "
        "machine.\n")
    assert solve(cli, {"tests": tied + [item("c", 1)]}).stderr == ""
    assert solve(cli, {"tests": tied + [item("c", 9)]}, "--machines", 2).stderr == ""


@pytest.mark.parametrize("command", ["solve", "compare"])
@pytest.mark.parametrize("flags, message", [
    ("--machines 0", "--machines takes a whole number from 1 to 1000, not “0”"),
    ("--machines 1001", "--machines takes a whole number from 1 to 1000, not “1001”"),
    ("--goal soon", "--goal takes results or finish, not “soon”"),
])
def test_bad_flags(cli, examples, command, flags, message):
    assert message in cli(command, examples / "five-tests.json", *flags.split(), status=2).stderr


@pytest.mark.parametrize("command", ["solve", "capacity"])
@pytest.mark.parametrize("change, message", [
    ({"machines": 0}, "column 14: “machines” must be a whole number from 1 to 1000, not 0"),
    ({"machines": 1001}, "from 1 to 1000, not 1001"),
    ({"goal": "soon"}, "the goal must be results or finish, not “soon”"),
    ({"tests": [item("a", 1), item("b", 1, undoes=["a"])]},
     "“b” undoes “a”, which is a test; only a setup can be undone"),
    ({"tests": [item("a", 1, "db", "b"), item("b", 1, undoes=["db"])]},
     "closes a cycle: “a” → “b” → “a”"),
    ({"tests": [item("a", 1, "db", undoes=["web"]), item("b", 1, "web", undoes=["db"])]},
     "closes a cycle: “a” → “b” → “a”"),
])
def test_bad_campaigns(cli, command, change, message):
    done = cli(command, "-", stdin=json.dumps({**CROSSED, **change}), status=1)
    assert done.stdout == "" and message in done.stderr


def test_a_cycle_of_cleanups_is_placed(cli):
    tests = [item("a", 1, "db", "b"), item("b", 1, undoes=["db"])]
    text = json.dumps({**CROSSED, "tests": tests}).replace('{"name": "a"', '\n{"name": "a"')
    done = cli("solve", "-", stdin=text, status=1)
    assert "line 2, column 10: a cleanup waits" in done.stderr


def test_a_method_of_the_paper_says_what_it_cannot_plan(cli):
    assert solve(cli, CROSSED, "--method", "aco", "--goal", "results", status=2).stderr.endswith(
        "the method aco cannot plan several machines; these methods can: auto, listed, chunks, "
        "longest\n")
    assert plan(cli, CROSSED, "--method", "bb-dfs", "--machines", 1)["status"] == "optimal"
