#include "app/plan-page/inspector/gw-unit-change.h"

#include "app/dialogs/gw-dialogs.h"
#include "app/widgets/gw-notices.h"
#include "model/gw-edit.h"

static GwDocument *
document_of(gpointer chooser)
{
  return g_object_get_data(chooser, "document");
}

static void
show_unit(GtkDropDown *chooser)
{
  gtk_drop_down_set_selected(chooser,
                             gw_campaign_get_unit(gw_document_get_campaign(document_of(chooser))));
}

static void
change_unit(gpointer chooser, GwAnswer answer)
{
  g_autoptr(GwCampaign) edited = gw_campaign_copy(gw_document_get_campaign(document_of(chooser)));
  GwUnit unit = gtk_drop_down_get_selected(chooser);
  g_autoptr(GError) error = NULL;

  if (answer == GW_ANSWER_SUGGESTED && !gw_edit_convert(edited, unit, &(GwRounding){0}, &error)) {
    gw_notices_show_error(chooser, error);
  } else if (answer != GW_ANSWER_CANCEL) {
    gw_campaign_set_unit(edited, unit);
    gw_document_commit(document_of(chooser), edited);
  }
  show_unit(chooser);
}

static const GwItem *
find_longest(const GwCampaign *campaign)
{
  const GwItem *longest = NULL;

  for (GwId id = 0; id < gw_campaign_id_limit(campaign); id++) {
    const GwItem *item = gw_campaign_item(campaign, id);

    if (item != NULL && item->duration > (longest != NULL ? longest->duration : 0))
      longest = item;
  }
  return longest;
}

static void
describe_rounding(GString *text, const GwRounding *rounding, GwUnit unit)
{
  if (rounding->n_rounded == 0) {
    g_string_append(text, _("Converting loses nothing."));
    return;
  }
  g_string_append_printf(text,
                         ngettext("Converting rounds %s duration to three decimals, by %s.",
                                  "Converting rounds %s durations to three decimals, by up to %s.",
                                  rounding->n_rounded),
                         gw_number_text(rounding->n_rounded, 0).text,
                         gw_rough_time_text(rounding->worst, unit).text);
  if (rounding->n_zeroed > 0)
    g_string_append_printf(
        g_string_append_c(text, ' '),
        ngettext("%s duration becomes 0.", "%s durations become 0.", rounding->n_zeroed),
        gw_number_text(rounding->n_zeroed, 0).text);
}

static void
ask(GtkDropDown *chooser)
{
  const GwCampaign *campaign = gw_document_get_campaign(document_of(chooser));
  GwUnit from = gw_campaign_get_unit(campaign);
  GwUnit to = gtk_drop_down_get_selected(chooser);

  if (from == to)
    return;

  const GwItem *example = find_longest(campaign);
  g_autoptr(GwCampaign) converted = gw_campaign_copy(campaign);
  g_autoptr(GError) error = NULL;
  GwRounding rounding;
  if (example == NULL) {
    change_unit(chooser, GW_ANSWER_SUGGESTED);
  } else if (!gw_edit_convert(converted, to, &rounding, &error)) {
    g_autofree char *reason = gw_ui_sentence(error->message);

    gw_dialogs_ask(chooser, _("The Durations Cannot Be Converted"), reason, _("_Keep Numbers"),
                   NULL, change_unit);
  } else {
    g_autoptr(GString) text = g_string_new(NULL);

    g_string_printf(text, _("Converted, %s becomes %s. If the numbers are kept, it becomes %s."),
                    gw_time_text(example->duration, from).text,
                    gw_time_text(gw_campaign_item(converted, example->id)->duration, to).text,
                    gw_time_text(example->duration, to).text);
    describe_rounding(g_string_append(text, "\n\n"), &rounding, to);
    gw_dialogs_ask(chooser, _("Convert the Durations?"), text->str, _("_Keep Numbers"),
                   _("C_onvert"), change_unit);
  }
}

void
gw_unit_change_bind(GtkDropDown *chooser, GwDocument *document)
{
  g_autoptr(GListModel) units = gw_ui_unit_titles();

  g_object_set_data_full(G_OBJECT(chooser), "document", g_object_ref(document), g_object_unref);
  gtk_drop_down_set_model(chooser, units);
  show_unit(chooser);
  gw_follow(document, "changed", show_unit, chooser);
  g_signal_connect(chooser, "notify::selected", G_CALLBACK(ask), NULL);
}
