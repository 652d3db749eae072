from desktop import role_of

CONTROLS = {"push button", "toggle button", "check box", "combo box", "entry", "text", "slider",
            "spin button", "page tab", "tree table", "progress bar", "menu item"}


def unnamed_controls(window):
    """GTK falls back on the class's name."""
    controls = [each for each in window.widgets() if role_of(each) in CONTROLS]
    assert controls
    return [(each.getRoleName(), each.name) for each in controls
            if not each.name or each.name.startswith(("Gtk", "Adw", "Gw", "_"))]


def test_every_control_has_a_name(launch, examples):
    window = launch()
    assert unnamed_controls(window) == []
    window.press("Five Tests", ["list item"])
    window.text("Proved optimal.")
    for name in ("Add Test", "Add Setup", "Undo", "Redo"):
        window.find(name, ["push button"])

    for keys, sign in [(["Right"], "Requires"), (["ctrl+a"], "9 Items"), (["alt+2"], "Stop"),
                       (["alt+3"], "Start Race"), (["alt+4"], "Capacity Plot"),
                       (["alt+1", "ctrl+e"], "Format"),
                       (["Escape", "F10"], "Keyboard Shortcuts"),
                       (["Escape", "ctrl+shift+r"], "Density")]:
        for key in keys:
            window.keys(key)
        window.find(sign)
        assert unnamed_controls(window) == [], sign
