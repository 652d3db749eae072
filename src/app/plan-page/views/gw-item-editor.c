#include "app/plan-page/views/gw-item-editor.h"

#include "app/widgets/gw-field-entry.h"

struct _GwItemEditor {
  GtkBox parent;
  GwFieldEntry *name, *duration;
  GtkLabel *unit;
  GwDocument *document;
  GwId id;
};

G_DEFINE_FINAL_TYPE(GwItemEditor, gw_item_editor, GTK_TYPE_BOX)

GwId
gw_item_editor_get_item(GwItemEditor *self)
{
  return self->id;
}

void
gw_item_editor_open(GwItemEditor *self, GwId id, gboolean duration_first)
{
  self->id = id;
  gw_field_entry_set_items(self->name, &id, 1);
  gw_field_entry_set_items(self->duration, &id, 1);
  gtk_label_set_text(
      self->unit, gw_unit_symbol(gw_campaign_get_unit(gw_document_get_campaign(self->document))));
  gtk_widget_set_visible(GTK_WIDGET(self), TRUE);
  gtk_widget_grab_focus(GTK_WIDGET(duration_first ? self->duration : self->name));
}

static void
close_editor(GwItemEditor *self)
{
  GtkWidget *widget = GTK_WIDGET(self);

  if (self->id == GW_NO_ID)
    return;
  self->id = GW_NO_ID;
  if (gtk_widget_get_state_flags(widget) & GTK_STATE_FLAG_FOCUS_WITHIN)
    gtk_widget_grab_focus(gtk_widget_get_parent(widget));
  gtk_widget_set_visible(widget, FALSE);
  gw_document_set_step_open(self->document, FALSE);
}

/* The entry has tried to commit by now, and shows whether it was refused. */
static void
finish(GwItemEditor *self, GtkWidget *entry)
{
  if (!gtk_widget_has_css_class(entry, "error"))
    close_editor(self);
}

static gboolean
cancel_on_escape(GwItemEditor *self, guint key)
{
  if (key != GDK_KEY_Escape)
    return GDK_EVENT_PROPAGATE;
  gw_field_entry_revert(self->name);
  gw_field_entry_revert(self->duration);
  close_editor(self);
  return GDK_EVENT_STOP;
}

static void
close_if_left(GwItemEditor *self)
{
  GtkRoot *root = gtk_widget_get_root(GTK_WIDGET(self));
  GtkWidget *focus = root != NULL ? gtk_root_get_focus(root) : NULL;

  if (focus == NULL || !gtk_widget_is_ancestor(focus, GTK_WIDGET(self)))
    close_editor(self);
}

static void
close_if_gone(GwItemEditor *self)
{
  if (gw_campaign_item(gw_document_get_campaign(self->document), self->id) == NULL)
    close_editor(self);
}

/* The window tells of a new focus once it has settled, when it is safe to hide a widget. */
static void
gw_item_editor_root(GtkWidget *widget)
{
  GTK_WIDGET_CLASS(gw_item_editor_parent_class)->root(widget);
  gw_follow(gtk_widget_get_root(widget), "notify::focus-widget", close_if_left, widget);
}

GwItemEditor *
gw_item_editor_new(GwDocument *document)
{
  GwItemEditor *self = g_object_new(GW_TYPE_ITEM_EDITOR, NULL);

  self->document = g_object_ref(document);
  gw_field_entry_bind(self->name, document, GW_FIELD_NAME);
  gw_field_entry_bind(self->duration, document, GW_FIELD_DURATION);
  gw_follow(self->name, "activate", finish, self);
  gw_follow(self->duration, "activate", finish, self);
  gw_follow(document, "changed", close_if_gone, self);
  gw_follow(document, "replaced", close_editor, self);
  return self;
}

static void
gw_item_editor_finalize(GObject *object)
{
  g_clear_object(&GW_ITEM_EDITOR(object)->document);
  G_OBJECT_CLASS(gw_item_editor_parent_class)->finalize(object);
}

static void
gw_item_editor_class_init(GwItemEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = gw_item_editor_finalize;
  widget_class->root = gw_item_editor_root;
  g_type_ensure(GW_TYPE_FIELD_ENTRY);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              GW_RESOURCE("plan-page/item-editor.ui"));
  gtk_widget_class_bind_template_child(widget_class, GwItemEditor, name);
  gtk_widget_class_bind_template_child(widget_class, GwItemEditor, duration);
  gtk_widget_class_bind_template_child(widget_class, GwItemEditor, unit);
  gtk_widget_class_bind_template_callback(widget_class, cancel_on_escape);
}

static void
gw_item_editor_init(GwItemEditor *self)
{
  self->id = GW_NO_ID;
  gtk_widget_init_template(GTK_WIDGET(self));
}
