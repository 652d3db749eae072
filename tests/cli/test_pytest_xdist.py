"""Following a plan with xdist's workers.

Where it matters who is done first, a test waits for another rather than for some time."""
import pytest
from pytest_suite import XDIST, Suite, short

LONG = 1000  # planned seconds, beside which the time that a test really takes is nothing


@pytest.fixture
def suite(cli):
    suite = Suite(cli)
    suite.options += XDIST
    return suite


def ids(names):
    return [f"test_m.py::test_{name}" for name in names.split()]


def trivial(names):
    return "".join(f"def test_{name}(): pass\n" for name in names.split())


def test_each_worker_follows_its_list(suite):
    suite.write(m=trivial("a b c d e f"))
    suite.plan(["left", *ids("e c a")], ["right", *ids("b f d")],
               setups={"left": LONG, "right": LONG},
               requires={**dict.fromkeys(ids("e c a"), ["left"]),
                         **dict.fromkeys(ids("b f d"), ["right"])})
    suite.follow("-n2")
    assert (suite.ran("gw0"), suite.ran("gw1")) == (["e", "c", "a"], ["b", "f", "d"])
    assert "differ" not in suite.output and "taken over" not in suite.output


def test_an_idle_worker_takes_only_what_pays_and_may_move(suite):
    suite.write(m=trivial("quick second dear cheap tied") + "def test_stuck(): wait_for('cheap')\n")
    suite.plan(ids("quick"), [*ids("stuck second"), "small", *ids("cheap"), "big",
                              *ids("dear tied")],
               seconds={**dict.fromkeys(ids("stuck second"), LONG),
                        **dict.fromkeys(ids("cheap dear tied"), 10)},
               setups={"small": 5, "big": 20},
               requires={ids("second")[0]: ["small", "big"], ids("cheap")[0]: ["small"],
                         ids("dear")[0]: ["big"], ids("tied")[0]: ids("stuck")})
    suite.follow("-n2")
    assert suite.ran("gw0") == ["quick", "cheap"]
    assert suite.ran("gw1") == ["stuck", "second", "dear", "tied"]
    assert "done early: 1" in suite.output


def test_a_crash_loses_no_test_and_no_recorded_time(suite):
    suite.write(m=trivial("b c d e f") + "def test_a(): spend(7)\ndef test_die(): os._exit(1)\n")
    suite.plan(ids("a die b c d"), ids("e f"))
    assert sorted(suite.follow("-n2", "--groundwork-record=c.json", status=1)) == list("abcdef")
    assert "1 failed, 6 passed" in suite.output and "not recorded: 1" in suite.output
    assert suite.items()["test_m.py::test_a"]["duration"] == 7


def test_quick_tests_go_ahead_in_batches_and_survive_a_crash(suite):
    many = [f"t{number}" for number in range(150)]
    suite.write(m=trivial(" ".join(many)) + "def test_die(): os._exit(1)\n")
    names = ids(" ".join([*many[:20], "die", *many[20:]]))
    suite.plan(names, seconds=dict.fromkeys(names, 0.001))
    assert suite.follow("-n1", status=1) == many and "1 failed, 150 passed" in suite.output


def test_other_numbers_of_workers_run_everything_and_say_so(suite):
    suite.write(m=trivial("a b c d e f g new"))
    suite.plan(ids("a b c"), ids("d e"), ids("f g"))
    assert sorted(suite.follow("-n2")) == [*"abcdefg", "new"]
    assert "machines (3) and the workers (2) differ" in suite.output
    assert suite.ran("gw0") and suite.ran("gw1")
    assert sorted(suite.follow("-n2", "--groundwork-machine=1")) == [*"abc", "new"]

    suite.save({"order": ids("b")}, "plan.json")  # as of 1.0
    assert suite.follow("-n2", "-k", "test_b") == ["b"]


def test_groups_stay_on_one_worker_and_keep_their_planned_ids(suite):
    suite.write(m="""
@pytest.mark.xdist_group("a")
def test_a_long(db): spend(30)
@pytest.mark.xdist_group(name="b")
def test_b_long(base): spend(40)
@pytest.mark.xdist_group("a")
def test_a_quick(db): spend(1)
@pytest.mark.xdist_group("b")
def test_b_quick(base): spend(2)
""")
    groups = [["a_long@a", "a_quick@a"], ["b_long@b", "b_quick@b"]]
    items = suite.record("-n2", "--dist=loadgroup")
    assert "test_m.py::test_a_long" in items["test_m.py::test_a_quick"]["requires"]
    first = short(suite.solve("--machines", 2)["order"][0])
    suite.follow("-n2", "--dist=loadgroup")
    assert sorted([suite.ran("gw0"), suite.ran("gw1")]) == groups
    assert suite.ran("gw0")[0].startswith(first) and "planned order: 4" in suite.output

    suite.plan(ids("a_quick b_quick b_long"), ids("a_long"))
    suite.follow("-n2", "--dist=loadgroup")
    for group in groups:
        ran = [each for each in suite.log if short(each.name) in group]
        assert [short(each.name) for each in ran] == group and ran[0].worker == ran[1].worker


def test_loadfile_keeps_files_on_one_worker(suite):
    suite.write(m=trivial("a b c d"), n=trivial("x"))
    suite.plan(ids("d c b"), [*ids("a"), "test_n.py::test_x"])
    suite.follow("-n2", "--dist=loadfile")
    assert (suite.ran("gw0"), suite.ran("gw1")) == (list("abcd"), ["x"])


def test_exit_first_stops_the_list(suite):
    many = " ".join(f"t{number}" for number in range(30))
    suite.write(m="def test_bad(): assert False\n" + trivial(many))
    suite.plan(ids("bad " + many))
    suite.run("--groundwork-order=plan.json", "-n1", "-x", status=2)
    assert suite.ran()[0] == "bad" and len(suite.ran()) <= 3


def test_shards_with_workers_fail_loudly_or_pass_empty(suite):
    suite.write(m=trivial("a"))
    suite.plan(ids("a"), [])
    assert suite.follow("-n1", "--groundwork-machine=2") == []
    suite.plan(["other/test_m.py::test_a"], [])
    suite.follow("-n1", "--groundwork-machine=1", status=4)
    assert "matches no test" in suite.output


def test_workers_that_collect_differently_are_an_error(suite):
    suite.write(m='@pytest.mark.parametrize("n", [os.getpid()])\ndef test_a(n): pass\n')
    suite.plan(ids("a"), [])
    assert suite.follow("-n2", status=1) == [] and "collected other tests" in suite.output
