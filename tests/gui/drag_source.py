"""A small window from which the files in the arguments can be dragged, as from a manager."""
import sys

import gi

gi.require_version("Gtk", "4.0")
from gi.repository import Gdk, Gio, GLib, Gtk  # noqa: E402

uris = GLib.Bytes("".join(f"{Gio.File.new_for_path(path).get_uri()}\r\n"
                          for path in sys.argv[1:]).encode())
label = Gtk.Label(label="file", width_request=160, height_request=160)
label.add_controller(Gtk.DragSource(
    actions=Gdk.DragAction.COPY, content=Gdk.ContentProvider.new_for_bytes("text/uri-list", uris)))
Gtk.Window(title="Drag source", child=label).present()
GLib.MainLoop().run()
