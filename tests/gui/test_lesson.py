"""Step by Step. The example's figures here are those of the outline in docs/race.md."""
import json
import subprocess

from desktop import wait_for
from PIL import Image
from test_accessibility import unnamed_controls


def export(window, item, title, path):
    window.press("Export Lesson")
    window.keys(*["Down"] * item, "Return")
    window.wait_for_title(title)
    window.keys("Return")
    window.choose_file(title, path)
    wait_for(path.exists, path.name)


def test_the_example_from_the_start_page_to_its_slides(launch, cli, examples, tmp_path):
    def plain(method, *options):
        sets = [part for option in options for part in ("--set", option)]
        return cli.json("solve", examples / "lesson.json", "--method", method, *sets)

    window = launch()
    window.press("Step by Step", ["list item"])
    window.text("Which of the 720 orders has the least total?")
    assert unnamed_controls(window) == []

    window.press("Step")
    window.press("Step")
    window.text("Cut B after A: F needs no more setup and takes no longer (3 against 5)")
    window.press("Step Back")
    window.text("Starting with A costs 9 so far and cannot end below 117")
    window.keys("n")
    window.text("is the first complete order")
    window.keys(*["Right"] * 8)
    window.text("Starting with A, F, C cannot end below 150, and we already have 142: cut.")
    export(window, 0, "Export Step", tmp_path / "step.png")
    assert Image.open(tmp_path / "step.png").width == 1400
    window.keys(*["Page_Down"] * 5)
    window.text("2-opt reverses the stretch F, B, E")

    window.press("To the End")
    search, greedy = plain("bb-dfs", "start=none"), plain("greedy")
    ending = window.text(f"The colony found the best total, {search['objective']}, at step 56")
    assert "branch and bound found it at step 82" in ending
    assert greedy["objective"] > search["objective"]
    assert f"The greedy order has {greedy['objective']}." in ending
    assert f"visits {search['nodes']} with both cuts" in ending

    export(window, 1, "Export Slides", tmp_path / "slides.pdf")
    slides = subprocess.run(["pdftotext", tmp_path / "slides.pdf", "-"], check=True, text=True,
                            capture_output=True).stdout.split("\f")[:-1]
    assert len(slides) == 135 and "Step 14 of 134" in slides[14] and "Proved best" in slides[-1]

    # With no cuts, each node of the full tree is a step.
    window.keys("b", "d")
    window.text("Its proof took 1,956 steps")
    window.keys("b", "d", "3")
    window.text(f"visits {plain('bb-best', 'start=none')['nodes']} with both cuts")
    window.keys("Home", *["plus"] * 5, "space")
    window.text("Only branch and bound knows")
    window.find("Play")


def test_campaigns_that_are_too_large_wider_or_edited(launch, cli, tmp_path):
    cli("generate", "--tests", 13, "--setups", 4, "-o", "large.json")
    window = launch("large.json")
    window.wait_for_title("large.json")
    window.keys("alt+3")
    window.press("Step by Step")
    window.text("A lesson follows 2 to 12 tests, and this campaign has 13.")
    window.press("Use the Example")
    window.text("Which of the 720 orders")
    window.text("This lesson is on an example")
    assert window.title().startswith("large.json")
    window.kill()

    (tmp_path / "lab.json").write_text(json.dumps({
        "format": "groundwork-campaign", "version": 2, "machines": 2,
        "setups": [{"name": "R&D <1>", "duration": 4, "transient": True}],
        "tests": [{"name": "boot", "duration": 3, "requires": ["R&D <1>"]},
                  {"name": "lint", "duration": 2}, {"name": "docs", "duration": 1}]}))
    window = launch("lab.json")
    window.wait_for_title("lab.json")
    window.keys("alt+3")
    window.press("Step by Step")
    window.text("plan one machine with lasting setups")
    window.press("To the End")
    window.text("the best total, 14,")

    window.keys("alt+1", "ctrl+t", "Return", "alt+3")
    window.text("Which of the 24 orders")
    window.keys("Right")
    window.text("Step 1 of")
    window.press("Play")
    window.press("Done")
    window.find("Start Race", sensitive=True)
    window.keys("ctrl+z", "ctrl+w")
    window.wait_for_exit()
