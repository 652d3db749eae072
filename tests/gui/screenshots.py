"""Takes the manual's screenshots into the folder that the argument names."""
import subprocess
import sys
import tempfile
from pathlib import Path

from desktop import BUILD, ROOT, Window, xdotool

SIZE = (1180, 780)


def take(window, path):
    xdotool("mousemove", 0, 0)
    window.screenshot(path)
    subprocess.run(["mogrify", "-shave", "5x5", "-strip", path], check=True)


def take_all(folder, home):
    window = Window(home, ROOT / "data/examples/mobile-release.json", size=SIZE)
    window.text("Proved optimal.")
    window.keys("ctrl+f")
    window.type("Android emulator")
    window.keys("Escape")
    window.text("Each minute cut here")
    take(window, folder / "plan.png")
    window.keys("Escape")
    window.press("Solve", ["page tab"])
    window.text("1. Automatic")
    take(window, folder / "solve.png")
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


if __name__ == "__main__":
    Path(sys.argv[1]).mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        take_all(Path(sys.argv[1]), Path(scratch))
