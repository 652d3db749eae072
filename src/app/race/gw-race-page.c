#include "app/race/gw-race-page.h"

struct _GwRacePage {
  GtkBox parent;
};

G_DEFINE_FINAL_TYPE(GwRacePage, gw_race_page, GTK_TYPE_BOX)

void
gw_race_page_bind(GwRacePage *self, GwDocument *document)
{
}

gboolean
gw_race_page_export(GwRacePage *self)
{
  return FALSE;
}

static void
gw_race_page_class_init(GwRacePageClass *klass)
{
}

static void
gw_race_page_init(GwRacePage *self)
{
}
