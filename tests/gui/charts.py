"""Finds things in a chart by its pixels, as a user does: a canvas has no accessible children."""
import io
import itertools
import subprocess

from desktop import wait_for, xdotool
from PIL import Image

GRAB = ["import", "-window", "root", "-depth", "8", "ppm:-"]


def runs_of_colour(window, name, along_x, share):
    """The middle of each stretch that is not grey, on a line across the chart."""
    xdotool("mousemove", 0, 0, "sleep", 0.3)
    left, top, width, height = window.box(name)
    screen = Image.open(io.BytesIO(subprocess.check_output(GRAB)))
    if along_x:
        line = [(x, top + int(height * share)) for x in range(left + 4, left + width - 4)]
    else:
        line = [(left + int(width * share), y) for y in range(top + 4, top + height - 4)]

    def is_coloured(point):
        colour = screen.getpixel(point)
        return max(colour) - min(colour) > 10

    runs = [list(run) for coloured, run in itertools.groupby(line, is_coloured) if coloured]
    return [run[len(run) // 2] for run in runs if len(run) > 8]


def nodes(window, setups, tests):
    """Waits until the graph shows that many, and gives the points of the setups and the tests."""
    def look():
        found = [runs_of_colour(window, "Graph of Setups and Tests", False, share)
                 for share in (0.26, 0.83)]
        return list(map(len, found)) == [setups, tests] and found
    return wait_for(look, "the nodes")


def rows(window, setups=None, tests=None):
    """The same for a folded graph, whose nodes are wider. Without counts it does not wait."""
    def look():
        found = [runs_of_colour(window, "Graph of Setups and Tests", False, share)
                 for share in (0.29, 0.81)]
        return (setups is None or list(map(len, found)) == [setups, tests]) and found
    return wait_for(look, f"{setups} and {tests} rows")


def bars(window):
    return runs_of_colour(window, "Gantt Chart", True, 0.28)
