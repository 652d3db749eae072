import json
import shutil

import charts
import pytest
from desktop import wait_for, xdotool


def items(path):
    """Name to (duration, weight, requirements), in the listed order."""
    campaign = json.loads(path.read_text())
    return {each["name"]: (each["duration"], each.get("weight", 1), each.get("requires", []))
            for each in campaign["setups"] + campaign["tests"]}


@pytest.fixture
def five(examples, tmp_path):
    return shutil.copy(examples / "five-tests.json", tmp_path / "five.json")


def test_build_with_pointer_and_keyboard_undo_redo_save_and_reopen(launch, tmp_path):
    path = tmp_path / "built.json"
    window = launch()
    window.press("New Campaign")
    window.press("Add Setup")
    window.type("Java\t6\n")
    window.keys("ctrl+shift+t")
    window.type("SDK\t2,5\n")
    window.press("Add Test")
    window.type("R&D <1>\t3\n")
    window.keys("ctrl+t")
    window.type("=1+1\t240 s\n")
    window.keys("Escape")

    setups, tests = charts.nodes(window, 2, 2)
    window.drag(setups[0], tests[0])
    window.drag(tests[1], setups[1])
    window.drag(tests[1], setups[0])
    window.drag(setups[0], tests[1])  # the same gesture unlinks
    window.drag(setups[0], setups[1])
    window.drag(setups[1], setups[0])
    assert "“Java” → “SDK” → “Java”" in window.text("would close a cycle")
    window.text("Results arrive after 12.2 min on average")

    window.click(*tests[0])
    window.keys("ctrl+d")
    window.press("Undo")
    window.press("Redo")
    window.keys("Delete", "ctrl+z", "ctrl+z", "ctrl+shift+z")
    window.save(path)
    built = {"Java": (6, 1, []), "SDK": (2.5, 1, ["Java"]), "R&D <1>": (3, 1, ["Java"]),
             "=1+1": (4, 1, ["SDK"]), "R&D <1> 2": (3, 1, ["Java"])}
    assert items(path) == built
    window.keys("ctrl+q")
    window.wait_for_exit()

    window = launch()
    window.press("built.json", ["list item"])
    window.text("3 tests, 2 setups")
    path.unlink()
    window.save()
    assert wait_for(lambda: path.exists() and items(path)) == built


def test_a_rubber_band_selects_and_one_drag_links_them_all(launch, five):
    window = launch(five)
    setups, tests = charts.nodes(window, 4, 5)
    window.drag((tests[3][0] - 190, tests[3][1]), tests[4])
    window.text("2 Items")
    window.drag(tests[4], setups[2])
    window.save()
    assert items(five)["Import"][2] == ["Database", "Browser"]
    assert items(five)["Health check"][2] == ["Web server", "Browser"]


def test_the_matrix_and_the_table_edit_by_keyboard_and_share_the_selection(launch, five):
    window = launch(five, settings={"plan-view": "matrix"})
    window.text("Proved optimal.")
    xdotool("mousemove", 0, 0)
    window.keys("Down", "space", "Down", "Right", "space", "ctrl+f")
    window.type("HEALTH")
    window.text("1 match")
    window.keys("Escape")
    window.press("Table", ["page tab"])
    window.keys("F2", "Tab")
    window.type("1.25\t3\tmail servr\n")
    window.text("Did you mean “Mail server”?")
    window.keys("ctrl+a")
    window.type("Mail server; Import")
    window.keys("Up")
    window.type("Browser\n")
    window.save()
    saved = items(five)
    assert saved["Checkout"][2] == ["Web server", "Browser"]
    assert saved["Password reset"][2] == ["Mail server", "Web server"]
    assert saved["Health check"] == (1.25, 3, ["Mail server", "Import"])
    assert saved["Import"][2] == ["Browser"]


def test_trying_and_keeping_an_order_of_ones_own(launch, five, tmp_path):
    window = launch(five)
    window.text("Proved optimal.")
    window.keys("ctrl+t", "Return", "Delete")
    window.text("Deleted 1 item")
    window.keys("ctrl+z", "ctrl+shift+z")
    window.text("Results arrive after 14.6 min")
    bars = charts.bars(window)
    window.drag(bars[-1], bars[0])
    window.text("Your order")
    window.keys("ctrl+z")  # takes back the drag, not the deletion
    window.text("Results arrive after 14.6 min")
    window.drag(bars[-1], bars[0])
    # Checkout first ends at 20, and the rest at 21, 22, 24 and 30.
    window.text("Your order: results after 23.4 min on average")
    window.export(tmp_path / "own.csv")
    assert "4,test,Checkout,13,20" in (tmp_path / "own.csv").read_text()
    window.press("Keep as Listed Order")
    window.save()
    assert list(items(five))[4:] == [
        "Checkout", "Health check", "Import", "Search", "Password reset"]


def test_undo_and_redo_a_trial_before_any_edit(launch, five):
    window = launch(five)
    window.text("Proved optimal.")
    bars = charts.bars(window)
    window.drag(bars[-1], bars[0])
    window.text("Your order")
    window.press("Undo")
    window.text("Proved optimal.")
    window.press("Redo")
    window.text("Your order")


def test_the_context_menu_turns_a_setup_into_a_test(launch, five):
    window = launch(five)
    setups, _ = charts.nodes(window, 4, 5)
    window.click(*setups[0], button=3)
    window.find("Turn Into Test")
    window.keys("Escape", "Menu")
    window.keys("Down", "Down", "Return")
    window.wait_for_title("•")
    window.save()
    campaign = json.loads(five.read_text())
    assert (len(campaign["setups"]), campaign["tests"][-1]["name"]) == (3, "Database")


@pytest.mark.parametrize("view", ["table", "matrix"])
def test_the_keyboard_carries_on_after_a_context_menu(launch, five, view):
    window = launch(five, settings={"plan-view": view})
    window.text("Proved optimal.")
    xdotool("mousemove", 0, 0)
    window.keys("Down", "Menu")
    window.find("Rename")
    window.keys("Escape", "Down", "Menu")
    window.find("Rename")
    window.keys("Down", "Down", "Return")
    window.wait_for_title("•")
    window.keys("Down", "Delete")
    window.text("Deleted 1 item")


def test_the_generator_makes_what_the_command_line_makes(launch, cli, tmp_path):
    window = launch()
    window.press("Generate…")
    window.text("20 tests, 18 setups")
    window.keys("Return")
    window.text("Proved optimal.")
    window.export(tmp_path / "graph.svg", "win.export-graph")
    assert "<svg" in (tmp_path / "graph.svg").read_text()
    window.keys("ctrl+s")
    window.choose_file("Save Campaign", tmp_path / "made.json")
    window.wait_for_title("made.json")
    assert (tmp_path / "made.json").read_text() == cli("generate", "--preset", "paper-20x18").stdout


def test_a_double_click_edits_the_cell_under_it_and_refused_text_stays(launch, five):
    window = launch(five, settings={"plan-view": "table"})
    window.text("Proved optimal.")
    cell = wait_for(lambda: [each for each in window.widgets(skip=()) if each.name == "7"])[0]

    def double_click():
        left, top, width, height = window.box(cell)
        window.click(left + width / 2, top + height / 2, repeat=2)
        return any(each.name == "Requires" and each.getRoleName() == "text"
                   for each in window.widgets(skip=()))

    wait_for(double_click)
    window.type("99\n")
    window.keys("F2")
    window.type("Search\t")
    window.text("already in use")
    window.keys("End")
    window.type("ing\t5")
    window.keys("ctrl+z", "Return", "ctrl+t")
    window.type("Typo")
    window.keys("ctrl+z", "ctrl+z")
    window.save()
    assert items(five)["Searching"][0] == 99
    assert len(items(five)) == 9
