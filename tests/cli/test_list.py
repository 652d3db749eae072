"""list: a machine's tests, for a runner that takes names."""
import json
import random

import pytest

OLD_PLAN = """{"method": "auto", "status": "optimal", "order": ["b", "a"], "schedule": [
 {"name": "db", "kind": "setup", "start": 0, "end": 3},
 {"name": "b", "kind": "test", "start": 3, "end": 4},
 {"name": "a", "kind": "test", "start": 4, "end": 6}]}"""


def write_plan(cli, *machines, cleanups=()):
    (cli.folder / "plan.json").write_text(json.dumps({"machines": len(machines), "schedule": [
        {"name": name, "kind": "test", "machine": number, "cleanup": name in cleanups}
        for number, names in enumerate(machines, 1) for name in names]}))


def lists(cli, machines, among=None):
    more = () if among is None else ("--among", "-")
    return [cli("list", "plan.json", "--machine", number + 1, *more,
                stdin="\n".join(among or ())).stdout.splitlines() for number in range(machines)]


def test_each_machine_gets_its_tests_in_the_planned_order(cli):
    cli("generate", "--preset", "lab", "--cleanups", 2, "-o", "lab.json")
    plan = cli.json("solve", "lab.json", "--method", "longest", "-o", "plan.json")
    tests = [slot for slot in plan["schedule"] if slot["kind"] == "test"]
    assert {slot["name"] for slot in tests if slot.get("cleanup")} == {"c1", "c2"}
    assert lists(cli, 3) == [[slot["name"] for slot in tests if slot["machine"] == number]
                             for number in (1, 2, 3)]
    together = cli("list", "plan.json")
    assert sorted(together.stdout.split()) == sorted(set(plan["order"]))
    assert "--machine chooses one" in together.stderr


def test_a_plan_from_before_machines(cli):
    for more in ((), ("--machine", 1)):
        done = cli("list", "-", *more, stdin=OLD_PLAN)
        assert (done.stdout, done.stderr) == ("b\na\n", "")
    assert "no machine 2: the plan is for 1 machine\n" in cli(
        "list", "-", "--machine", 2, stdin=OLD_PLAN, status=2).stderr


def test_new_tests_join_their_kin_and_go_before_the_cleanups(cli):
    write_plan(cli, ["a.py::A::x", "b.py", "gone", "p.C.one", "drop"],
               ["a.py::B::x[1]", "c.py::t", "drop"], cleanups=["drop"])
    today = ["drop", "a.py::B::y", "a.py::A::y", "b.py::two", "b.py::one", "c.py::t[2.5]",
             "p.C.two(a.b)", "p.C.one", "a.py::A::x", "a.py::B::x[1]", "a.py::B::y"]
    assert lists(cli, 2, today) == [
        ["a.py::A::x", "b.py::two", "b.py::one", "p.C.one", "a.py::A::y", "p.C.two(a.b)", "drop"],
        ["a.py::B::x[1]", "c.py::t[2.5]", "a.py::B::y", "drop"]]
    assert "new since the plan: 3; planned, but gone: 1" in cli(
        "list", "plan.json", "--machine", 1, "--among", "-", stdin="\n".join(today)).stderr


def test_a_name_s_machine_depends_on_no_other_name(cli):
    chance = random.Random(1)
    names = [f"{folder}/{file}.py::t{test}" for folder in "ab" for file in range(20)
             for test in range(4)] + [f"bare {number} é" for number in range(40)]
    planned = chance.sample(names, 30)
    write_plan(cli, planned[:10], planned[10:20], planned[20:], [])
    whole = lists(cli, 4, names)
    assert sorted(sum(whole, [])) == sorted(names) and all(len(each) > 10 for each in whole)
    some = chance.sample(names, 90)
    assert list(map(set, lists(cli, 4, some))) == [set(each) & set(some) for each in whole]


def test_the_checksum_is_frozen(cli):
    """Shards may run different releases."""
    write_plan(cli, ["old"], [], [])
    today = ["old", "a.py::x", "a.py::y", "b", "c", "d", "e"]
    assert lists(cli, 3, today) == [["old", "b"], ["d"], ["a.py::x", "a.py::y", "c", "e"]]


def test_names_as_windows_writes_them(cli, tmp_path):
    write_plan(cli, [" é", "b"])
    (tmp_path / "today.txt").write_text("b\r\n\r\n  \r\n é\r\n", encoding="utf-16")
    assert cli("list", "plan.json", "--among", "today.txt").stdout == " é\nb\n"


def test_an_idle_machine_and_a_name_of_two_lines(cli):
    write_plan(cli, ["a\nb", "c"], [])
    idle = cli("list", "plan.json", "--machine", 2)
    assert idle.stdout == "" and "no tests to run" in idle.stderr
    refused = cli("list", "plan.json", "--machine", 1, status=1)
    assert refused.stdout == "" and "--null" in refused.stderr
    assert cli("list", "plan.json", "--machine", 1, "-0").stdout == "a\nb\0c\0"


@pytest.mark.parametrize("arguments, stdin, status, message", [
    ("plan.json --among -", "src/a.py::x\n", 1, "plan.json: the plan is for another campaign"),
    ("plan.json --among none.txt", None, 1, "could not read"),
    ("plan.json --machine 3", None, 2, "no machine 3: the plan is for 2 machines"),
    ("plan.json --machine 0", None, 2, "--machine takes a whole number from 1"),
    ("- --among -", "", 2, "cannot both be standard input"),
    ("-", "", 1, "standard input: "),
    ("-", "position,kind,name\n1,test,a\n", 1, "this is not a plan"),
    ("-", "[]", 1, "this is not a plan"),
    ("-", '{"tests": [{"name": "a", "duration": 1}]}', 1, "this is not a plan"),
    ("-", '{"schedule": 3}', 1, "column 14: “schedule” takes a list"),
    ("-", '{"schedule": [3]}', 1, "column 15: this step has no “name”"),
    ("-", '{"schedule": [], "machines": 1.5}', 1, "“machines” takes a whole number"),
    ("-", '{"schedule": [{"name": "a", "kind": "Test"}]}', 1, "is “setup” or “test”"),
    ("-", '{"schedule": [{"name": "a", "kind": "test", "machine": 2}]}', 1, "from 1 to 1"),
])
def test_errors(cli, arguments, stdin, status, message):
    write_plan(cli, ["a.py::x"], ["a.py::y"])
    done = cli("list", *arguments.split(), stdin=stdin, status=status)
    assert done.stdout == "" and message in done.stderr
