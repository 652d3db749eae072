import json

from desktop import wait_for
from PIL import Image


def export(window, path):
    window.press("Export Race")
    window.wait_for_title("Export Race")
    window.keys("Return")
    window.choose_file("Export Race", path)
    wait_for(path.exists, path.name)


def is_absent(window, part):
    return wait_for(lambda: not any(part in each.name for each in window.widgets()))


def open_race(launch, cli, tests, setups, **settings):
    cli("generate", "--tests", tests, "--setups", setups, "-o", "campaign.json")
    window = launch("campaign.json", settings=settings)
    window.wait_for_title("campaign.json")
    window.keys("alt+3")
    window.text("Which method finds the best order first")
    return window


def test_race_replay_export_and_stale_mark(launch, cli, tmp_path):
    window = open_race(launch, cli, 12, 10)
    best = cli.json("solve", "campaign.json")["objective"]
    window.press("Start Race")
    assert f"found the best total first: {best:,}," in window.text("proved it optimal after")
    window.text("Pheromone from each test")
    window.text("Cut by dominance")

    export(window, tmp_path / "race.png")
    assert Image.open(tmp_path / "race.png").width == 1400

    position = window.find("Replay Position", sensitive=True).queryValue()
    position.currentValue = 0
    is_absent(window, "Proved after")
    window.text("Searching…")
    window.press("Replay Slowly")
    wait_for(lambda: position.currentValue > 0)
    position.currentValue = 1
    window.text("Proved after")
    window.find("Replay Slowly")

    window.keys("alt+1", "ctrl+t", "Return", "alt+3")
    window.text("This race is stale")
    window.press("Race Again")
    is_absent(window, "stale")


def test_stop_keeps_the_race_and_closing_in_mid_race_is_clean(launch, cli, tmp_path):
    window = open_race(launch, cli, 1000, 5, **{
        "race-time-limit": 100000.0, "race-lanes": ["ip-position", "greedy", "bb-dfs start=none"]})
    window.keys("F5")
    window.text("The program of ip-position would have")
    window.text("Finished after")
    window.keys("Escape")
    window.text("Stopped after")

    export(window, tmp_path / "race.json")
    refused, greedy, stopped = json.loads((tmp_path / "race.json").read_text())["lanes"]
    assert refused["result"] is None and stopped["result"]["stopped_by"] == "user"
    window.find(f"{greedy['result']['objective']:,}")

    window.press("Start Race")
    window.text("Searching…")
    window.keys("ctrl+w")
    window.wait_for_exit()


def test_lanes_are_added_changed_removed_and_remembered(launch, cli):
    window = open_race(launch, cli, 5, 4)

    def lanes_are(*lanes):
        wait_for(lambda: f"race-lanes={list(lanes)}" in window.settings.read_text(), str(lanes))

    window.press("Add Lane")
    window.press("Add Lane")
    lanes_are("aco", "bb-dfs start=none", "auto", "ip-ordering")

    window.press("Method of Lane 3")
    window.keys("space", "Down", "Return")
    lanes_are("aco", "bb-dfs start=none", "listed", "ip-ordering")
    left, top, width, height = window.box("Best total and lower bound of each lane over time")
    window.click(left + width - 20, top + height / 2)
    is_absent(window, "Remove Lane")

    window.press("Method of Lane 1")
    window.find("Remove Lane", sensitive=True).queryAction().doAction(0)
    lanes_are("bb-dfs start=none", "listed", "ip-ordering")
    window.keys("ctrl+Return")
    window.text("found the best total")
    window.find("Best schedule of lane 3")
    is_absent(window, "Method of Lane 4")


def test_the_schedule_of_a_race_is_its_leader_s(launch, cli, tmp_path):
    window = open_race(launch, cli, 12, 10, **{"race-lanes": ["listed", "greedy"]})
    window.keys("ctrl+e")
    window.text("There is no schedule to export yet.")
    window.press("Time Limit and Seed")
    window.type("7,5\t")
    window.keys("Escape")
    wait_for(lambda: "race-time-limit=7.5" in window.settings.read_text())
    window.press("Start Race")
    window.text("Greedy found the best total first")
    window.export(tmp_path / "leader.json")
    assert json.loads((tmp_path / "leader.json").read_text())["method"] == "greedy"
