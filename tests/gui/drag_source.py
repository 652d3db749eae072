"""A small window from which the file in the argument can be dragged, as from a file manager."""
import sys

import gi

gi.require_version("Gtk", "4.0")
from gi.repository import Gdk, Gio, GLib, Gtk  # noqa: E402

uris = GLib.Bytes(Gio.File.new_for_path(sys.argv[1]).get_uri().encode() + b"\r\n")
label = Gtk.Label(label="file", width_request=160, height_request=160)
label.add_controller(Gtk.DragSource(
    actions=Gdk.DragAction.COPY, content=Gdk.ContentProvider.new_for_bytes("text/uri-list", uris)))
Gtk.Window(title="Drag source", child=label).present()
GLib.MainLoop().run()
