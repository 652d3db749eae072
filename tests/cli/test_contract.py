"""The command line's contract: what solve prints, and the exit statuses."""
import itertools
import json
import os
import pty
import re
import signal
import subprocess

import pytest
from interrupting import interrupt

RELEASE = {
    "unit": "min",
    "setups": [{"name": "JDK", "duration": 3},
               {"name": "Android SDK", "duration": 12.5, "requires": ["JDK"]}],
    "tests": [{"name": "login", "duration": 4, "weight": 2, "requires": ["Android SDK"]}]}
ENDLESS = ("--method", "aco", "--set", "generations=1000000000")


@pytest.fixture
def five(examples):
    return examples / "five-tests.json"


def cost(campaign, order):
    durations = {setup["name"]: setup["duration"] for setup in campaign["setups"]}
    now = total = 0
    for test in order:
        now += test["duration"] + sum(durations.pop(name, 0) for name in test["requires"])
        total += now
    return total


def test_json_from_standard_input(cli):
    result = cli.json("solve", "-", stdin=json.dumps(RELEASE))
    assert result.pop("seconds") >= 0 and result.pop("nodes") >= 0
    assert [slot.pop("machine") for slot in result["schedule"]] == [1, 1, 1]
    assert result == {
        "machines": 1, "goal": "results", "finish": 19.5, "total": 39,
        "usual_method": "listed", "usual_objective": 39,
        "requires": {"Android SDK": ["JDK"], "login": ["Android SDK"]}, "transient": [],
        "method": "auto", "status": "optimal", "stopped_by": None, "objective": 39,
        "lower_bound": 39, "seed": 1, "unit": "min", "listed_objective": 39, "order": ["login"],
        "schedule": [{"name": "JDK", "kind": "setup", "start": 0, "end": 3},
                     {"name": "Android SDK", "kind": "setup", "start": 3, "end": 15.5},
                     {"name": "login", "kind": "test", "start": 15.5, "end": 19.5}]}


def test_table(cli, five):
    done = cli("solve", five)
    lines = done.stdout.splitlines()
    assert lines[1].split() == ["1", "0", "2", "Setup", "Web", "server"]
    assert lines[-2] == ("Results arrive after 14.6 min on average, 45% sooner than in the listed "
                         "order. Proved optimal.")
    assert done.stderr == ""


def test_every_listed_method_reports_what_its_order_costs(cli, five):
    campaign = json.loads(five.read_text())
    tests = {test["name"]: test for test in campaign["tests"]}
    least = min(cost(campaign, order) for order in itertools.permutations(tests.values()))
    methods = re.findall(r"^\S+", cli("methods").stdout, re.MULTILINE)
    assert methods == ["auto", "listed", "greedy", "aco", "bb-dfs", "bb-bfs", "bb-best",
                       "ip-position", "ip-sequence", "ip-ordering", "chunks", "longest",
                       "ip-assign"]
    for method in methods[:-1]:
        result = cli.json("solve", five, "--method", method)
        assert sorted(result["order"]) == sorted(tests)
        assert result["objective"] == cost(campaign, [tests[name] for name in result["order"]])
        assert (result["status"], result["lower_bound"]) == (
            ("optimal", least) if method.startswith(("auto", "bb", "ip")) else ("feasible", None))


@pytest.mark.parametrize("flags, words", [
    ("--machines 2 --goal finish", ["any number of machines", "finish|either"]),
    ("--machines 2 --goal results", ["any number of machines", "results|either"]),
    ("--goal finish", ["finish|either"]),
    ("--transient 2", ["transient", "results|either"]),
])
def test_methods_plan_what_they_say_and_name_those_that_can(cli, flags, words):
    cli("generate", "--tests", 4, "--setups", 2, *flags.split(), "-o", "wide.json")
    said = dict(re.findall(r"^(\S+) .*\n.*\n    Plans (.*)", cli("methods").stdout, re.MULTILINE))
    able = [method for method in said if all(re.search(word, said[method]) for word in words)]
    assert "auto" in able and "aco" in said.keys() - able
    for method in said:
        done = cli("solve", "wide.json", "--method", method, status=0 if method in able else 2)
        assert method in able or done.stderr.endswith(f"these methods can: {', '.join(able)}\n")


def test_every_listed_default_can_be_set(cli, five):
    for block in cli("methods").stdout.strip().split("\n\n"):
        options = [f"--set={each}" for each in re.findall(r"--set (\S+)", block)]
        method = block.split()[0]
        options += ["--goal=finish"] * (method == "ip-assign")
        assert cli.json("solve", five, "--method", method, *options)["method"] == method


def test_no_tests(cli):
    result = cli.json("solve", "-", stdin='{"tests": []}')
    assert (result["status"], result["objective"], result["schedule"]) == ("optimal", 0, [])


def test_notes_go_to_standard_error(cli):
    campaign = {"setups": [{"name": "idle", "duration": 1}],
                "tests": [{"name": "a", "duration": 1, "requirs": ["idle"]}]}
    done = cli("solve", "-", "--json", stdin=json.dumps(campaign))
    assert json.loads(done.stdout)["objective"] == 1
    assert "Did you mean “requires”?" in done.stderr and "no test needs it: “idle”" in done.stderr


def test_names_cannot_drive_the_terminal(cli):
    item = {"name": "\x1b[2Jname", "duration": 1}
    assert "\ufffd[2Jname" in cli("solve", "-", stdin=json.dumps({"tests": [item]})).stdout
    refused = cli("solve", "-", stdin=json.dumps({"tests": [item, item]}), status=1)
    assert "\ufffd[2Jname" in refused.stderr


def test_a_file_name_may_start_with_a_dash(cli, five):
    (cli.folder / "-x").write_text(five.read_text())
    assert "Total 73" in cli("solve", "--", "-x").stdout


def test_time_limit(cli, five):
    result = cli.json("solve", five, *ENDLESS, "--time-limit", 0.05, "--seed", 7)
    assert (result["stopped_by"], result["seed"], len(result["order"])) == ("time", 7, 5)


def test_interrupt_prints_and_writes_the_best_so_far(cli, five):
    result = json.loads(interrupt(cli, "solve", five, *ENDLESS, "--time-limit", 250, "--json",
                                  "-o", "out.json"))
    assert (result["stopped_by"], len(result["order"])) == ("user", 5)
    assert json.loads((cli.folder / "out.json").read_text()) == result


def test_progress_shows_on_a_terminal_and_is_wiped(cli, five):
    ours, theirs = pty.openpty()
    with subprocess.Popen([cli.path, "solve", five, *ENDLESS, "--time-limit=250", "--json"],
                          stdout=subprocess.PIPE, stderr=theirs, env=cli.environment()) as process:
        os.close(theirs)
        shown = b""
        while b"\rTotal " not in shown:
            shown += os.read(ours, 4096)
        process.send_signal(signal.SIGINT)
        while not shown.endswith(b"\r\x1b[K"):
            shown += os.read(ours, 4096)
        assert json.load(process.stdout)["stopped_by"] == "user"
    os.close(ours)
    assert process.returncode == 0 and b"\n" not in shown


def test_no_progress_in_a_log(cli, five):
    assert cli("solve", five, *ENDLESS, "--time-limit", 0.5).stderr == ""


def test_version(cli):
    assert re.fullmatch(r"groundwork-cli \d+\.\d+\.\d+\n", cli("--version").stdout)


@pytest.mark.parametrize("arguments, message", [
    ("", "a command is needed"),
    ("optimise", "there is no command “optimise”"),
    ("solve", "a file is needed"),
    ("solve a b", "“b” is one too many"),
    ("solve a --fast", "--fast"),
    ("solve a --method magic", "magic"),
    ("solve a --time-limit 0", "--time-limit takes a number from 0.001"),
    ("solve a --time-limit nan", "--time-limit takes a number"),
    ("solve a --seed -1", "--seed takes a whole number"),
    ("solve a --threads 257", "--threads takes a whole number from 0 to 256"),
    ("solve a --set colour=red", "colour"),
    ("solve a --method aco --set ants", "ants"),
    ("solve a --method aco --set ants=1.5", "a whole number"),
    ("solve a --method aco --set rho=2", "a number from 0 to 1"),
    ("solve a -o out.docx", "out.docx"),
    ("solve a -o out.lp", "out.lp"),
    ("solve a --separator pipe", "comma, semicolon or tab"),
    ("solve a --scale 9", "from 0.25 to 8"),
    ("solve a --layout round", "auto, machine or rows"),
    ("methods extra", "one too many"),
    ("generate --tests 5", "give --tests and --setups"),
    ("generate --preset none", "paper-50x45"),
    ("generate --tests 5 --setups 4 --density 2", "--density takes a number from 0 to 1"),
    ("generate --tests 5 --setups 4 --weight 3-1", "a rising range"),
    ("generate --preset lab --kinds 5", "more kinds than transient setups"),
    ("generate --preset lab --machines 0", "--machines takes a whole number from 1 to 1000"),
    ("generate --preset lab --goal soon", "--goal takes results or finish"),
    ("generate --tests 50000 --setups 50000", "lower the density"),
])
def test_bad_usage_is_status_2(cli, arguments, message):
    done = cli(*arguments.split(), status=2)
    assert done.stdout == "" and done.stderr.startswith("groundwork-cli: ")
    assert message in done.stderr


@pytest.mark.parametrize("file, stdin, message", [
    ("missing.json", None, "could not read .*/missing.json: No such file or directory"),
    (".", None, ".: the folder holds no test reports, .*"),
    ("-", " \n", "standard input: the file is empty"),
    ("-", '{"tests": [\n{"name": "a"}]}',
     "standard input: line 2, column 1: “a” has no “duration”"),
])
def test_bad_input_is_status_1(cli, file, stdin, message):
    done = cli("solve", file, stdin=stdin, status=1)
    assert done.stdout == "" and re.fullmatch(f"groundwork-cli: {message}\n", done.stderr)


def test_generate_is_repeatable_and_obeys_its_options(cli):
    options = ("generate", "--tests", 6, "--setups", 2, "--density", 1, "--test-duration", 7,
               "--setup-duration", "20-30", "--weight", "2-9")
    printed = cli(*options).stdout
    campaign = json.loads(printed)
    assert [(each["duration"], each["requires"]) for each in campaign["tests"]] == [
        (7, ["s1", "s2"])] * 6
    assert all(2 <= each["weight"] <= 9 for each in campaign["tests"])
    assert all(20 <= each["duration"] <= 30 for each in campaign["setups"])
    assert cli(*options, "-o", "same.json").stdout == ""
    assert (cli.folder / "same.json").read_text() == printed
    assert json.loads(cli(*options, "--seed", 2).stdout)["tests"] != campaign["tests"]


def test_generate_makes_a_lab(cli):
    lab = json.loads(cli("generate", "--preset", "lab", "--machines", 5, "--goal", "results",
                         "--cleanups", 1).stdout)
    firmwares = {setup["name"] for setup in lab["setups"] if setup.get("transient")}
    *tests, cleanup = lab["tests"]
    assert (lab["machines"], lab["goal"], len(firmwares)) == (5, "results", 4)
    assert [len(firmwares.intersection(test["requires"])) for test in tests] == [1] * 40
    assert cleanup["undoes"] == ["s1"]


def test_the_papers_largest_size_is_proved(cli):
    result = cli.json("solve", "-", "--time-limit", 250,
                      stdin=cli("generate", "--preset", "paper-50x45").stdout)
    assert (result["status"], len(result["order"])) == ("optimal", 50)


def test_help_takes_a_command(cli):
    assert cli("help", "solve").stdout == cli("solve", "--help").stdout
    assert "there is no command" in cli("help", "slove", status=2).stderr
