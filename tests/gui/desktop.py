"""A private X server with a window manager and an accessibility bus, and the real window on it."""
import contextlib
import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pyatspi
from gi.repository import GLib

ROOT = Path(__file__).resolve().parent.parent.parent
BUILD = Path(os.environ.get("GROUNDWORK_BUILD", ROOT / "_build"))
PATIENCE = 90  # seconds; generous, since nothing here measures speed
BUTTON_ROLES = ("push button", "toggle button", "button", "page tab")

# On a busy machine an answer can take longer than the default of under a second.
pyatspi.setTimeout(15000, 15000)


def wait_for(condition, what=""):
    """The first true value of `condition`. Widgets come and go meanwhile, which is no error."""
    deadline = time.monotonic() + float(os.environ.get("GROUNDWORK_PATIENCE", PATIENCE))
    while True:
        while GLib.MainContext.default().iteration(False):
            pass
        try:
            if value := condition():
                return value
        except GLib.Error:
            pass
        assert time.monotonic() < deadline, f"gave up waiting for {what or condition}"
        time.sleep(0.05)


def xdotool(*arguments):
    return subprocess.run(["xdotool", *map(str, arguments)], capture_output=True, text=True).stdout


def role_of(widget):
    """As GTK 4.8 tells it. Later versions give switches a role that this AT-SPI has no name for."""
    role = widget.getRoleName()
    return "check box" if role in ("switch", "last defined") else role


def geometry():
    """X, Y, WIDTH and HEIGHT of the active window."""
    lines = xdotool("getactivewindow", "getwindowgeometry", "--shell").split()
    return {key: int(value) for key, value in (line.split("=") for line in lines)}


def extents(widget):
    return widget.queryComponent().getExtents(pyatspi.WINDOW_COORDS)


class Window:
    """The program, with all that it stores kept under `home`."""

    def __init__(self, home, *arguments, size=(1024, 700), env=None, program=None,
                 settings=None):
        self.home = Path(home)
        self.log = self.home / "stderr.txt"
        self.settings = self.home / "config/glib-2.0/settings/keyfile"
        if not self.settings.exists():
            self.settings.parent.mkdir(parents=True)
            self.settings.write_text("[io/github/groundwork/Groundwork]\n" + "".join(
                f"{key}={value!r}\n" for key, value in
                {"window-size": size, **(settings or {})}.items()))
            gtk = self.home / "config/gtk-4.0/settings.ini"
            gtk.parent.mkdir()
            gtk.write_text("[Settings]\ngtk-enable-animations=0\ngtk-cursor-blink=0\n"
                           "gtk-font-name=Cantarell 11\n")
        environment = {
            **os.environ, "HOME": str(home), "G_DEBUG": "fatal-criticals", "GSK_RENDERER": "cairo",
            "GSETTINGS_BACKEND": "keyfile", "GIO_USE_VFS": "local", "GTK_USE_PORTAL": "0",
            "GDK_BACKEND": "x11", "ADW_DISABLE_PORTAL": "1", "LC_ALL": "C.UTF-8", "LANGUAGE": "",
            "ASAN_OPTIONS": "detect_leaks=0",
            **{f"XDG_{kind}_HOME": str(self.home / kind.lower())
               for kind in ("CONFIG", "DATA", "STATE")},
            **(env or {})}
        with self.log.open("a") as log:
            self.process = subprocess.Popen(
                [program or BUILD / "src/app/groundwork", *arguments], cwd=home, env=environment,
                stdout=log, stderr=log)
        try:
            self.root = wait_for(self._find_root, "the program")
            wait_for(lambda: self.title(), "the window")
        except AssertionError:
            self.process.kill()  # or it would answer for every later start
            raise

    def _check_alive(self):
        assert self.process.poll() is None, self.log.read_text()

    def _find_root(self):
        self._check_alive()
        return next((each for each in pyatspi.Registry.getDesktop(0)
                     if each is not None and each.get_process_id() == self.process.pid), None)

    def _active_title(self):
        return xdotool("getactivewindow", "getwindowname").strip()

    def title(self):
        """Of the window or dialog that has the keyboard."""
        self._check_alive()
        return self._active_title()

    def is_choosing(self):
        """GTK's file chooser is the only window that gets a title bar from the window manager."""
        frame = subprocess.run(
            ["xprop", "-id", xdotool("getactivewindow").strip(), "_NET_FRAME_EXTENTS"],
            capture_output=True, text=True).stdout
        return "=" in frame and not frame.endswith("= 0, 0, 0, 0\n")

    def widgets(self, node=None, skip=("tree table",), backwards=0):
        """All that are on show, front window first. Tables have too many to list every time.
        The top `backwards` levels are listed from their end."""
        parent = node if node is not None else self.root
        # One that has just gone has -1 children, which list() would refuse.
        children = [parent.getChildAtIndex(i) for i in range(parent.childCount)]
        if node is None or backwards > 0:
            children.reverse()
        for child in children:
            if child is not None and child.getState().contains(pyatspi.STATE_VISIBLE):
                yield child
                if child.getRoleName() not in skip:
                    yield from self.widgets(child, skip, backwards - 1)

    def find(self, name, roles=None, sensitive=False):
        def look():
            self._check_alive()
            for each in self.widgets():
                if (each.name == name and (roles is None or role_of(each) in roles)
                        and (not sensitive or each.getState().contains(pyatspi.STATE_SENSITIVE))):
                    return [each]
        return wait_for(look, name)[0]

    def text(self, part):
        """Waits for a label that contains `part`, and returns all of it."""
        def look():
            self._check_alive()
            # A toast is last in its window, and may be gone before a search gets that far.
            texts = (each.name.replace("\N{NO-BREAK SPACE}", " ")
                     for each in self.widgets(backwards=6))
            return next((text for text in texts if part in text), None)
        return wait_for(look, part)

    def tab_to(self, name):
        widget = self.find(name)
        for _ in range(80):
            self.keys("Tab")
            widget.clearCache()
            if widget.getState().contains(pyatspi.STATE_FOCUSED):
                return
        raise AssertionError(f"Tab does not reach {name}")

    def box(self, widget):
        """Left, top, width and height on the screen. The widget's window must be the active one."""
        if isinstance(widget, str):
            widget = self.find(widget)
        inside, place = extents(widget), geometry()
        frame = widget
        while frame.parent.getRoleName() != "application":
            frame = frame.parent
        # What GTK counts from has changed over the years, but the content is always in the middle.
        content = extents(frame[0])
        border = (place["WIDTH"] - content.width) // 2
        return (place["X"] + border + inside.x - content.x,
                place["Y"] + border + inside.y - content.y, inside.width, inside.height)

    def click(self, x, y, button=1, repeat=1):
        """Held as a finger would: about one click in eight is lost if it takes no time at all."""
        held = ["mousedown", button, "sleep", 0.09, "mouseup", button, "sleep", 0.04]
        xdotool("mousemove", int(x), int(y), "sleep", 0.1, *held * repeat, "sleep", 0.4)

    def press(self, name, roles=BUTTON_ROLES[:3]):
        """Clicks a button with the pointer."""
        widget = self.find(name, roles, sensitive=True)
        left, top, width, height = wait_for(lambda: self.box(widget)[2] and self.box(widget))
        self.click(left + width / 2, top + height / 2)

    def drag(self, start, end, release=True):
        steps = []
        for share in (0.1, 0.4, 0.8, 1):
            steps += ["mousemove", *(int(a + (b - a) * share) for a, b in zip(start, end)),
                      "sleep", 0.06]
        xdotool("mousemove", *map(int, start), "sleep", 0.1, "mousedown", 1, "sleep", 0.05, *steps,
                *(["mouseup", 1] if release else []), "sleep", 0.45)

    @contextlib.contextmanager
    def dropping(self, *paths):
        """Drops files on the window. Their source stays until the block ends."""
        left, top, width, height = self.box(self.root[0])
        source = subprocess.Popen(
            [sys.executable, Path(__file__).with_name("drag_source.py"), *paths],
            env={**os.environ, "GSK_RENDERER": "cairo"})
        try:
            self.wait_for_title("Drag source")
            xdotool("getactivewindow", "windowmove", "--sync", 0, 0, "sleep", 0.5)
            self.drag((80, 120), (left + width - 100, top + height - 100), release=False)
            xdotool("mousemove_relative", 5, 5, "sleep", 1, "mouseup", 1)
            yield
        finally:
            source.kill()
            source.wait()

    def keys(self, *keys):
        xdotool("key", "--delay", 60, *keys, "sleep", 0.15)

    def type(self, text):
        for i, line in enumerate(text.split("\n")):
            if i > 0:
                self.keys("Return")
            xdotool("type", "--delay", 15, "--", line)

    def search(self, text):
        """Selects what matches on the Plan page, and gives the keyboard back to the view."""
        self.keys("ctrl+f")
        self.type(text)
        self.keys("Escape")

    def wait_for_title(self, part):
        wait_for(lambda: part in self.title(), f"the title {part}")

    def activate(self, action):
        """A window action that is otherwise reached through a menu, such as win.export-graph."""
        actions = self.root[0].queryAction()
        actions.doAction([actions.getName(i) for i in range(actions.nActions)].index(action))

    def choose_file(self, title, path):
        """Answers the file chooser of that title."""
        wait_for(self.is_choosing, "the file chooser")
        self.wait_for_title(title)
        wait_for(lambda: list(self.widgets(self.root[-1])), "the file chooser to answer")
        xdotool("mousemove", 0, 0)  # or it would pick from the list of completions
        self.keys("ctrl+l")
        # In one piece: the chooser completes what is typed, and its letters would mix with ours.
        entry = wait_for(lambda: [
            each for each in self.widgets(self.root[-1]) if role_of(each) == "text"
            and each.getState().contains(pyatspi.STATE_FOCUSED)], "the chooser's entry")[0]
        entry.queryEditableText().setTextContents(str(path))
        time.sleep(0.7)
        self.keys("Return")
        wait_for(lambda: self.process.poll() is not None or self._active_title() != title,
                 "the chooser to close")

    def screenshot(self, path):
        time.sleep(0.4)
        place = geometry()
        subprocess.run(["import", "-window", "root", "-crop",
                        "{WIDTH}x{HEIGHT}+{X}+{Y}".format(**place), "+repage", path], check=True)

    def export(self, path, start=None):
        """Exports with the default options; the extension decides the format."""
        self.activate(start or "win.export-schedule")
        self.wait_for_title("Export")
        title = self.title()
        self.keys("Return")
        self.choose_file(title, path)
        # Writes are atomic. The notice would be no sign: on a busy machine it can pass unseen.
        wait_for(path.exists, path.name)

    def save(self, path=None):
        self.keys("ctrl+s")
        if path:
            self.choose_file("Save Campaign", path)
        wait_for(lambda: self.title().endswith("Groundwork") and "•" not in self.title(), "saving")

    def wait_for_exit(self):
        assert self.process.wait(PATIENCE) == 0, self.log.read_text()
        self.check_log()

    def check_log(self):
        # libadwaita 1.9's message dialog misjudges some wrapped texts by a few pixels, unseen.
        log = re.sub(r".*GtkBox .* reported min width .* with for_size=\d+;.*", "",
                     self.log.read_text())
        for sign in ("CRITICAL", "Gtk-WARNING", "Adwaita-WARNING", "Groundwork-WARNING",
                     "Sanitizer", "runtime error"):
            assert sign not in log, log

    def kill(self, how=signal.SIGKILL):
        self.process.send_signal(how)
        self.process.wait()
        wait_for(lambda: not xdotool("search", "--pid", self.process.pid), "the windows to go")
