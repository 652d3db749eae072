"""Takes the manual's screenshots into the folder that the argument names."""
import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path

import pyatspi
from desktop import BUILD, ROOT, Window, wait_for, xdotool

SIZE = (1180, 780)


def take(window, path):
    xdotool("mousemove", 0, 0)
    window.screenshot(path)
    subprocess.run(["mogrify", "-shave", "5x5", "-strip", path], check=True)


def write_suite(path):
    """A made-up pytest suite that is large enough to open folded."""
    draw = random.Random(1)
    setups, tests = [{"name": "database", "duration": 40}], []
    for folder in ("accounts", "catalogue", "checkout", "reports", "search", "shipping"):
        setups.append({"name": f"{folder} service", "duration": draw.randint(5, 60),
                       "requires": ["database"]})
        for topic in ("api", "models", "views", "refunds" if folder == "checkout" else "tasks"):
            file = f"{folder}/test_{topic}.py"
            setups.append({"name": f"data @ {file}", "duration": draw.randint(1, 20),
                           "requires": [f"{folder} service"]})
            tests += [{"name": f"{file}::test_case[{i}]", "duration": draw.randint(1, 30) / 10,
                       "requires": [f"data @ {file}"]} for i in range(draw.randint(10, 90))]
    path.write_text(json.dumps({"format": "groundwork-campaign", "version": 1, "unit": "s",
                                "name": "Shop (made up)", "setups": setups, "tests": tests}))


def take_all(folder, home):
    window = Window(home, ROOT / "data/examples/firmware-lab.json", size=(1180, 940))
    window.text("Proved optimal.")
    window.text("Setups to Speed Up")
    take(window, folder / "plan.png")
    left, top, width, height = window.box("Gantt Chart")
    window.drag((left + width * 0.9, top + height * 0.4), (left + width * 0.5, top + height * 0.1))
    window.text("Your order")
    take(window, folder / "strip.png")
    subprocess.run(["mogrify", "-gravity", "south", "-crop",
                    f"0x{window.box('Schedule Strip')[3]}+0+0", "+repage", folder / "strip.png"],
                   check=True)
    window.kill()

    home /= "smaller"  # a home keeps its window's size
    home.mkdir()
    window = Window(home, ROOT / "data/examples/sharded-ci.json", size=SIZE)
    window.text("Proved optimal.")
    window.keys("alt+2")
    window.text("· optimal ·")
    take(window, folder / "solve.png")
    window.keys("alt+4")
    window.find("Stop", sensitive=True)
    wait_for(lambda: not window.find("Stop").getState().contains(pyatspi.STATE_SENSITIVE))
    take(window, folder / "capacity.png")
    window.kill()

    write_suite(home / "shop.json")
    window = Window(home, "shop.json")
    window.text("Results arrive after")
    window.search("test_refunds.py::test_case[7]")
    window.text("Each second cut here")
    take(window, folder / "folded.png")
    window.kill()

    subprocess.run([BUILD / "src/cli/groundwork-cli", "generate", "--preset", "paper-20x18",
                    "-o", home / "paper-20x18.json"], check=True)
    window = Window(home, "paper-20x18.json")
    window.press("Race", ["page tab"])
    window.press("Start Race")
    window.text("proved")
    window.find("Start Race", sensitive=True)
    take(window, folder / "race.png")
    window.kill()

    window = Window(home)
    window.press("Step by Step", ["list item"])
    window.text("Which of the")
    window.keys(*["Right"] * 46)
    window.text("Step 46 of")
    take(window, folder / "lesson.png")
    window.kill()


if __name__ == "__main__":
    Path(sys.argv[1]).mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        take_all(Path(sys.argv[1]), Path(scratch))
