"""Nothing is lost: drafts, questions, files that change, saves that fail."""
import json
import os
import shutil
import signal
from pathlib import Path

import pytest
from desktop import wait_for

SAMPLES = Path(__file__).resolve().parent.parent / "samples"


@pytest.fixture
def five(examples, tmp_path):
    (tmp_path / "work").mkdir()
    return shutil.copy(examples / "five-tests.json", tmp_path / "work/five.json")


def drafts(home):
    return list(home.glob("state/groundwork/drafts/*/campaign.json"))


def add_test(window, name):
    window.text("Proved optimal.")
    window.keys("ctrl+t")
    window.type(name + "\n")
    window.wait_for_title("•")


def names(path):
    return [test["name"] for test in json.loads(path.read_text())["tests"]]


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGTERM])
def test_a_draft_brings_unsaved_work_back(launch, five, tmp_path, how):
    window = launch(five)
    add_test(window, "Unsaved")
    if how == signal.SIGKILL:
        wait_for(lambda: any("Unsaved" in names(draft) for draft in drafts(tmp_path)))
    window.kill(how)

    window = launch(*([five] if how == signal.SIGKILL else []))
    window.text("closed with unsaved changes")
    window.wait_for_title("• five.json")
    assert len(window.root) == 1
    assert "Unsaved" not in names(five)
    window.save()
    assert names(five)[-1] == "Unsaved"
    wait_for(lambda: not drafts(tmp_path))


def test_a_damaged_draft_is_reported_and_kept(launch, tmp_path):
    folder = tmp_path / "state/groundwork/drafts/one"
    folder.mkdir(parents=True)
    (folder / "campaign.json").write_text('{"tests": [{"name": "half')
    window = launch()
    assert "damaged-one" in window.text("The draft is damaged")
    assert "half" in (tmp_path / "state/groundwork/damaged-one/campaign.json").read_text()


def test_the_draft_and_settings_of_version_1_open(launch, tmp_path):
    shutil.copytree(SAMPLES / "draft-1", tmp_path / "state/groundwork/drafts/one")
    (tmp_path / "config/glib-2.0/settings").mkdir(parents=True)
    shutil.copy(SAMPLES / "settings-1.ini", tmp_path / "config/glib-2.0/settings/keyfile")
    window = launch()
    window.wait_for_title("• nightly.json")
    window.text("2 tests, 1 setup")
    window.find("Matrix of Tests and Setups")
    assert window.box(window.root[0])[2:] == pytest.approx((1100, 720), abs=12)
    window.keys("alt+2")
    window.text("1. Ant Colony")
    assert window.find("Ants", ["spin button"]).queryValue().currentValue == 7


def test_closing_asks_and_only_discard_loses_the_work(launch, five, tmp_path):
    window = launch(five)
    add_test(window, "Doomed")
    wait_for(lambda: drafts(tmp_path))
    for answer in ("Cancel", "Discard"):
        window.wait_for_title("• five.json")
        window.keys("ctrl+w")
        wait_for(lambda: "five.json" not in window.title(), "the question to take the keyboard")
        window.press(answer)
    window.wait_for_exit()
    assert "Doomed" not in names(five) and not drafts(tmp_path)


def test_closing_saves_even_what_is_still_being_typed(launch, five):
    window = launch(five)
    window.text("Proved optimal.")
    window.keys("ctrl+t")
    window.type("Half typed")
    window.keys("ctrl+w")
    window.text("Save Changes?")
    window.keys("Return")
    window.wait_for_exit()
    assert names(five)[-1] == "Half typed"


def test_a_file_changed_on_disk_is_not_overwritten_unasked(launch, five):
    window = launch(five)
    add_test(window, "Ours")
    five.write_text(five.read_text().replace("Checkout", "Theirs"))
    window.text("The file has changed on disk.")
    window.keys("ctrl+s")
    window.find("Overwrite")
    assert "Theirs" in names(five)
    window.press("Overwrite")
    wait_for(lambda: "Ours" in names(five))


def test_a_failed_save_says_so_and_keeps_the_work(launch, five, tmp_path):
    window = launch(five)
    add_test(window, "Kept")
    five.unlink()
    five.symlink_to("/dev/full")
    window.keys("ctrl+s")
    window.press("Overwrite")
    window.text("No space left on device")
    window.keys("Escape")
    window.wait_for_title("• five.json")
    wait_for(lambda: any("Kept" in names(draft) for draft in drafts(tmp_path)))


def test_closing_during_an_export_still_writes_it_whole(launch, cli, tmp_path):
    cli("generate", "--tests", 1200, "--setups", 100, "--density", 0.02, "-o", "big.json")
    window = launch("big.json", settings={"export-layout": 2})
    window.text("Results arrive")
    window.keys("ctrl+e")
    window.wait_for_title("Export")
    window.keys("Return")
    window.choose_file("Export Schedule", tmp_path / "tall.png")
    window.wait_for_title("big.json")
    window.keys("ctrl+w")
    window.wait_for_exit()
    assert (tmp_path / "tall.png").read_bytes().endswith(b"IEND\xaeB`\x82")


def test_a_dropped_file_opens(launch, five):
    window = launch()
    window.find("New Campaign")
    with window.dropping(five):
        window.text("five.json – Groundwork")


def test_a_file_opens_in_one_window_only(launch, five):
    window = launch(five)
    add_test(window, "Unsaved")
    window.keys("ctrl+shift+n")
    wait_for(lambda: window.title() == "Groundwork")
    window.press("five.json", ["list item"])
    window.wait_for_title("• five.json")


def test_behind_the_document_portal_paths_are_real_and_changes_are_noticed(launch, five, tmp_path):
    """Hard links stand in for the portal's mount: no monitor there hears of edits to the real
    file. The portal tells the real path of only one of the two."""
    told, hidden = tmp_path / "run/doc/1f/five.json", tmp_path / "run/doc/2e/hidden.json"
    for path in told, hidden:
        path.parent.mkdir(parents=True)
    shutil.copy(five, hidden)
    os.link(five, told)
    os.setxattr(told, "user.document-portal.host-path", bytes(five))
    window = launch(told, env={"XDG_RUNTIME_DIR": str(tmp_path / "run")},
                    settings={"recent-files": [hidden.as_uri()]})
    window.text("Proved optimal.")

    window.keys("ctrl+shift+n")
    window.find("hidden.json", ["list item"])
    window.find(str(five.parent))
    names_shown = [each.name for each in window.widgets()]
    assert not [name for name in names_shown if "run/doc" in name]

    five.write_text(five.read_text().replace("Checkout", "Theirs"))
    window.keys("ctrl+w")
    window.press("Reload")
    window.search("Theirs")
    window.text("In the best order it starts")


@pytest.mark.parametrize("width", [1024, 1400])
def test_the_pages_leave_room_for_the_name_of_the_file(launch, five, width):
    window = launch(five, size=(width, 700))
    name = window.find(five.name, ["label"])
    wait_for(lambda: window.box(name)[2] > 5 * len(five.name), "the whole name")
