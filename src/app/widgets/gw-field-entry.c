#include "app/widgets/gw-field-entry.h"
#include "app/widgets/gw-notices.h"

struct _GwFieldEntry {
  GtkEntry parent;
  GwDocument *document;
  GwField field;
  GArray *ids;
  char *shown; /* the document's value; any other text is the user's typing */
};

G_DEFINE_FINAL_TYPE(GwFieldEntry, gw_field_entry, GTK_TYPE_ENTRY)

static gboolean
has_typing(GwFieldEntry *self)
{
  return !g_str_equal(gtk_editable_get_text(GTK_EDITABLE(self)), self->shown);
}

/* NULL if no item has the field. */
static char *
common_value(GwFieldEntry *self, gboolean *differs)
{
  const GwCampaign *campaign = gw_document_get_campaign(self->document);
  char *common = NULL;

  for (guint i = 0; i < self->ids->len && !*differs; i++) {
    g_autofree char *value = gw_field_get(campaign, g_array_index(self->ids, GwId, i), self->field);

    if (common == NULL)
      common = g_steal_pointer(&value);
    else if (value != NULL)
      *differs = !g_str_equal(common, value);
  }
  return common;
}

void
gw_field_entry_revert(GwFieldEntry *self)
{
  gboolean differs = FALSE;
  g_autofree char *value = common_value(self, &differs);

  g_free(self->shown);
  self->shown = g_strdup(value == NULL || differs ? "" : value);
  if (has_typing(self))
    gtk_editable_set_text(GTK_EDITABLE(self), self->shown);
  if (differs ||
      (self->field != GW_FIELD_TITLE && gtk_entry_get_placeholder_text(GTK_ENTRY(self)) != NULL))
    gtk_entry_set_placeholder_text(GTK_ENTRY(self), differs ? _("Various") : "");
  gtk_widget_set_sensitive(GTK_WIDGET(self), value != NULL);
  gtk_widget_remove_css_class(GTK_WIDGET(self), "error");
}

static void
follow_document(GwFieldEntry *self)
{
  if (!has_typing(self))
    gw_field_entry_revert(self);
}

gboolean
gw_field_entry_commit(GwFieldEntry *self)
{
  if (!has_typing(self))
    return TRUE;

  const char *text = gtk_editable_get_text(GTK_EDITABLE(self));
  g_autoptr(GwCampaign) edited = gw_campaign_copy(gw_document_get_campaign(self->document));
  g_autoptr(GError) error = NULL;

  for (guint i = 0; i < self->ids->len; i++) {
    if (!gw_field_set(edited, g_array_index(self->ids, GwId, i), self->field, text, &error)) {
      gtk_widget_add_css_class(GTK_WIDGET(self), "error");
      gw_notices_show_error(self, error);
      return FALSE;
    }
  }
  g_free(self->shown);
  self->shown = g_strdup(text);
  gw_document_commit(self->document, edited);
  return TRUE;
}

static void
commit_or_revert(GwFieldEntry *self)
{
  if (!gw_field_entry_commit(self))
    gw_field_entry_revert(self);
}

void
gw_field_entry_commit_focused(gpointer widget)
{
  GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(widget));
  GtkWidget *entry = focus != NULL ? gtk_widget_get_ancestor(focus, GW_TYPE_FIELD_ENTRY) : NULL;

  if (entry != NULL)
    commit_or_revert(GW_FIELD_ENTRY(entry));
  else if (focus != NULL && GTK_IS_SPIN_BUTTON(gtk_widget_get_parent(focus)))
    gtk_spin_button_update(GTK_SPIN_BUTTON(gtk_widget_get_parent(focus)));
}

void
gw_field_entry_set_items(GwFieldEntry *self, const GwId *ids, guint n_ids)
{
  if (n_ids == self->ids->len &&
      (n_ids == 0 || memcmp(ids, self->ids->data, n_ids * sizeof *ids) == 0))
    return;
  g_array_set_size(self->ids, 0);
  g_array_append_vals(self->ids, ids, n_ids);
  gw_field_entry_revert(self);
}

static void
leave(GwFieldEntry *self)
{
  commit_or_revert(self);
  gtk_editable_select_region(GTK_EDITABLE(self), 0, 0);
}

static gboolean
press_key(GwFieldEntry *self, guint key, guint code, GdkModifierType modifiers)
{
  gboolean is_z = modifiers & GDK_CONTROL_MASK && gdk_keyval_to_lower(key) == GDK_KEY_z;
  gboolean redoes = (modifiers & GDK_SHIFT_MASK) != 0;

  /* Refused text keeps the focus, so that it can be mended. */
  if (key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab)
    return !gw_field_entry_commit(self);

  if (has_typing(self) && (key == GDK_KEY_Escape || (is_z && !redoes)))
    gw_field_entry_revert(self);
  else if (is_z)
    gtk_widget_activate_action(GTK_WIDGET(self), redoes ? "win.redo" : "win.undo", NULL);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

void
gw_field_entry_bind(GwFieldEntry *self, GwDocument *document, GwField field)
{
  self->document = g_object_ref(document);
  self->field = field;
  gw_name_for_screen_readers(self, gw_field_title(field));
  if (field == GW_FIELD_DURATION || field == GW_FIELD_WEIGHT) {
    gtk_editable_set_alignment(GTK_EDITABLE(self), 1);
    gtk_entry_set_input_purpose(GTK_ENTRY(self), GTK_INPUT_PURPOSE_NUMBER);
  }
  gw_follow(document, "changed", follow_document, self);
  gw_follow(document, "replaced", gw_field_entry_revert, self);
  gw_follow(self, "activate", gw_field_entry_commit, self);
  gw_follow(gw_ui_add_controller(self, gtk_event_controller_focus_new()), "leave", leave, self);
}

static void
gw_field_entry_finalize(GObject *object)
{
  GwFieldEntry *self = GW_FIELD_ENTRY(object);

  g_clear_object(&self->document);
  g_array_unref(self->ids);
  g_free(self->shown);
  G_OBJECT_CLASS(gw_field_entry_parent_class)->finalize(object);
}

static void
gw_field_entry_class_init(GwFieldEntryClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = gw_field_entry_finalize;
}

static void
gw_field_entry_init(GwFieldEntry *self)
{
  gpointer keys = gw_ui_add_controller(self, gtk_event_controller_key_new());

  self->ids = g_array_new(FALSE, FALSE, sizeof(GwId));
  self->shown = g_strdup("");
  gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
  gw_follow(keys, "key-pressed", press_key, self);
}
