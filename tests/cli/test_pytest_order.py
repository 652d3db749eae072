"""Following a plan in one process: shards, stale plans, and orders that the suite declares."""
import random

import pytest
from pytest_suite import PLAIN, SHARED, WEB, Suite

ORDER = ("-p", "pytest_order.plugin")
MARKS = """
shelf = []
@pytest.mark.order(1)
def test_put(): spend(20); shelf.append(1)
@pytest.mark.order(after="test_put")
def test_take(): spend(1); assert shelf.pop() == 1
"""
DEPENDENCIES = """
@pytest.mark.dependency(name="made")
def test_make(): spend(30)
@pytest.mark.dependency(depends=["made"])
def test_use(): spend(2)
@pytest.mark.dependency(depends=["test_later"])
def test_too_soon(): assert False
@pytest.mark.dependency()
def test_later(): spend(1)
"""
SHOP = {
    "settings.py": 'SECRET_KEY = "x"\nINSTALLED_APPS = ["shop"]\n'
                   'DATABASES = {"default": {"ENGINE": "django.db.backends.sqlite3"}}\n',
    "shop/__init__.py": "",
    "shop/models.py": "from django.db import models\nclass Colour(models.Model):\n"
                      "    id = models.AutoField(primary_key=True)\n",
    "shop/migrations/__init__.py": "",
    "shop/migrations/0001_first.py": """
from django.db import migrations, models
class Migration(migrations.Migration):
    operations = [migrations.CreateModel("Colour", [("id", models.AutoField(primary_key=True))]),
                  migrations.RunSQL("insert into shop_colour values (1)")]
"""}


@pytest.fixture
def suite(cli):
    return Suite(cli)


def ids(module, names):
    return [f"test_{module}.py::test_{name}" for name in names.split()]


def trivial(names):
    return "".join(f"def test_{name}(): pass\n" for name in names.split())


def test_new_tests_run_last_and_stale_ones_are_ignored(suite):
    suite.write(m=trivial("new a b c"))
    suite.save({"order": ids("m", "c gone a b")}, "plan.json")
    assert suite.follow() == ["c", "a", "b", "new"]
    assert "order: 3, new and run last: 1, planned but not collected: 1" in suite.output


@pytest.mark.parametrize("seed", range(2))
def test_under_any_stale_plan_each_test_runs_once_with_its_verdict(suite, seed):
    suite.write(plain=PLAIN, shared=SHARED, web=WEB, marks=MARKS, needs=DEPENDENCIES)
    suite.options += [*ORDER, "-p", "pytest_dependency"]
    suite.run()
    own = sorted(suite.ran())

    chance = random.Random(seed)
    names = chance.sample([each.name for each in suite.log], 14) + ids("gone", "a b")
    chance.shuffle(names)
    suite.plan(names[:5], names[5:11], names[11:])
    assert sorted(sum(suite.shards(3), [])) == own


def test_new_tests_join_their_neighbours_and_an_empty_shard_passes(suite):
    suite.write(m=trivial("a new"), n=trivial("b fresh"))
    suite.plan(ids("n", "b"), ids("gone", "x"), ids("m", "a"))
    assert suite.shards(3) == [["b", "fresh"], [], ["a", "new"]]
    assert "machine 3 of 3 runs 2 of 4 tests" in suite.output and "2 deselected" in suite.output
    assert suite.follow() == ["b", "a", "new", "fresh"] and "is for 3 machines" in suite.output
    assert suite.follow("--groundwork-machine=1/3", "-k", "fresh") == ["fresh"]
    suite.follow("--groundwork-machine=1", "-k", "nothing", status=5)


def test_a_shard_whose_plan_matches_no_test_fails(suite):
    suite.write(m=trivial("a b"))
    suite.plan(["tests/test_m.py::test_a"], ["tests/test_m.py::test_b"])
    for machine in 1, 2:
        assert suite.follow(f"--groundwork-machine={machine}", status=4) == []
        assert "matches no test" in suite.output and "rootdir" in suite.output
    assert suite.follow() == ["a", "b"] and "matches no test" in suite.output


def test_marks_are_recorded_so_that_the_plan_comes_true(suite):
    suite.write(marks=MARKS, rigs="""
@pytest.fixture(scope="session", params=["red", "green", "blue"])
def rig(request): spend(30)
class TestFlow:
    @pytest.mark.order(3)
    def test_close(self, rig): spend(1)
    @pytest.mark.order(2)
    def test_open(self, rig): spend(1)
""")
    suite.options += ORDER
    items = suite.record()
    assert "test_marks.py::test_put" in items["test_marks.py::test_take"]["requires"]
    result = suite.solve()
    suite.follow()
    suite.assert_as_predicted(result)


def test_marks_win_over_a_plan_that_predates_them(suite):
    suite.write(marks=MARKS, other=trivial("free") + """
@pytest.mark.order("last")
def test_end(): pass
""", far="""
@pytest.mark.order(before="test_marks.py::test_take")
def test_far(): pass
""", free=trivial("a b"))
    suite.options += ORDER
    suite.plan([*ids("other", "end free"), *ids("free", "b a"), *ids("marks", "take put"),
                *ids("far", "far")])
    assert suite.follow() == ["put", "free", "b", "a", "far", "take", "end"]
    assert "moved to keep the suite's own order" in suite.output


def test_turning_marks_round_leaves_no_cycle_in_the_campaign(suite):
    module = ("@pytest.mark.order({})\ndef test_a(): spend(1)\n"
              "@pytest.mark.order({})\ndef test_b(): spend(1)\n")
    suite.options += ORDER
    suite.write(m=module.format(1, 2))
    suite.record()
    suite.write(m=module.format(2, 1))
    suite.record()
    assert "made a cycle" in suite.output and suite.solve()["order"] == ids("m", "b a")


def test_dependencies_keep_their_verdicts(suite):
    suite.write(needs=DEPENDENCIES, late="""
from pytest_dependency import depends
@pytest.mark.dependency()
def test_first(): pass
def test_second(request): depends(request, ["test_first"])
@pytest.mark.dependency(depends=["made"], scope="session")
def test_unmet(): assert False
""")
    suite.options += ["-p", "pytest_dependency"]
    suite.plan([*ids("needs", "later use too_soon make"), *ids("late", "unmet second first")])
    suite.follow()
    assert "5 passed, 2 skipped" in suite.output


def test_django_flushes_its_database_last(suite):
    for name, text in SHOP.items():
        (suite.folder / name).parent.mkdir(exist_ok=True)
        (suite.folder / name).write_text(text)
    suite.write(shop="""
from django.test import TestCase, TransactionTestCase
from shop.models import Colour
def test_plain(): pass
@pytest.mark.django_db(transaction=True)
def test_commit(): Colour.objects.create()
@pytest.mark.django_db
def test_seeded(): assert Colour.objects.count() == 1
@pytest.mark.django_db
def test_again(): assert Colour.objects.count() == 1
class Flushing(TransactionTestCase):
    def test_flush(self): pass
class Rolling(TestCase):
    def test_roll(self): assert Colour.objects.count() == 1
""")
    suite.options += ["-p", "pytest_django.plugin", "--ds=settings"]
    suite.plan([*ids("shop", "plain"), "test_shop.py::Flushing::test_flush",
                *ids("shop", "commit again"), "test_shop.py::Rolling::test_roll",
                *ids("shop", "seeded")])
    assert suite.follow() == ["again", "roll", "seeded", "flush", "commit", "plain"]


def test_failed_first_wins_but_moves_no_test_to_another_machine(suite):
    suite.write(m=trivial("a b c") + "def test_d(): assert not os.environ.get('BREAK')\n")
    suite.plan(ids("m", "c"), ids("m", "b a d"))
    suite.run(status=1, BREAK="1")
    assert suite.shards(2, "--ff") == [["c"], ["d", "b", "a"]]


def test_files_are_kept_whole_under_a_plan_that_splits_them(suite):
    suite.write(m=trivial("a b c"), n=trivial("x y"), o=trivial("p"))
    suite.plan(ids("m", "c") + ids("n", "y") + ids("m", "a") + ids("n", "x"),
               ids("m", "b") + ids("o", "p"))
    assert suite.shards(2, "--groundwork-keep-files") == [["a", "b", "c", "x", "y"], ["p"]]
