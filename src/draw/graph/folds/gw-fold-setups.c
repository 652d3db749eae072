#include "draw/graph/folds/gw-fold-setups.h"

#include "draw/graph/folds/gw-fold-by-name.h"

#include <glib/gi18n-lib.h>

/* The places of the first and the last of some tests. */
typedef struct {
  guint first, last;
  gboolean is_set;
} Span;

typedef struct {
  const GwKinship *kinship;
  Span *served; /* by the id of a setup */
} Mirror;

static void
widen(Span *span, guint first, guint last)
{
  *span = span->is_set ? (Span){MIN(span->first, first), MAX(span->last, last), TRUE}
                       : (Span){first, last, TRUE};
}

static Span *
find_spans(const GwKinship *kinship, const guint *place_of)
{
  const GwCampaign *campaign = kinship->campaign;
  g_autofree Span *of_class = g_new0(Span, kinship->n_classes[GW_KIND_TEST] + 1);
  Span *served = g_new0(Span, gw_campaign_id_limit(campaign) + 1);

  for (guint i = 0; i < gw_campaign_count(campaign, GW_KIND_TEST); i++) {
    GwId test = gw_campaign_listed(campaign, GW_KIND_TEST)[i];

    widen(&of_class[kinship->class_of[test]], place_of[test], place_of[test]);
  }
  for (guint i = 0; i < kinship->n_classes[GW_KIND_TEST]; i++)
    GW_EACH_LINK (setup, kinship->needs, i)
      widen(&served[setup], of_class[i].first, of_class[i].last);
  return served;
}

/* After its longest setup, since many classes may serve as many tests. */
static char *
name_class(const GwKinship *kinship, const GPtrArray *members)
{
  const GwItem *longest = ((GwFold *)members->pdata[0])->item;
  guint count = kinship->n_served[longest->id];
  GwText tests = gw_number_text(count, 0);

  if (count == 0)
    return g_strdup(_("Needed by no test"));
  if (count == gw_campaign_count(kinship->campaign, GW_KIND_TEST))
    return g_strdup_printf(ngettext("For the %s test", "For all %s tests", count), tests.text);

  for (guint i = 1; i < members->len; i++)
    if (((GwFold *)members->pdata[i])->item->duration > longest->duration)
      longest = ((GwFold *)members->pdata[i])->item;
  /* Translators: the name of a group of setups, after one of them, that serve the same tests. */
  return g_strdup_printf(ngettext("%s etc., for %s test", "%s etc., for %s tests", count),
                         longest->name, tests.text);
}

static int
compare_most_served(gconstpointer a, gconstpointer b, gpointer data)
{
  const guint *n_served = data;

  return (int)n_served[(*(GwFold *const *)b)->item->id] -
         (int)n_served[(*(GwFold *const *)a)->item->id];
}

/* Those that serve the same tests, and after them the others. */
static GPtrArray *
fold_alike(GPtrArray *setups, const GwKinship *kinship)
{
  g_autoptr(GPtrArray) classes = gw_fold_classes(setups, kinship->class_of);
  GPtrArray *parts = g_ptr_array_new();
  GPtrArray *loners = g_ptr_array_new();

  for (guint i = 0; i < classes->len; i++) {
    GPtrArray *members = classes->pdata[i];
    char *name = name_class(kinship, members);

    gw_fold_wrap(members->len > 1 ? parts : loners, members, name);
  }
  g_ptr_array_sort_with_data(parts, compare_most_served, kinship->n_served);
  g_ptr_array_extend_and_steal(parts, gw_fold_by_name(loners, FALSE));
  return parts;
}

static char *
name_audience(const GwFold *tests, guint stem)
{
  if (tests->audience != NULL)
    return g_strdup(tests->audience);
  /* Translators: the name of the group of setups that serve %s: a test, a file or a folder. */
  return g_strdup_printf(_("For %s"), gw_fold_label(tests, stem));
}

/* Every test that `setups` serve is in `tests`. */
static GPtrArray *
mirror_group(const Mirror *mirror, GPtrArray *setups, const GwFold *tests, guint stem)
{
  if (setups->len <= GW_SCREENFUL || tests->parts == NULL)
    return fold_alike(setups, mirror->kinship);

  enum {
    FOR_ALL,
    FOR_SEVERAL,
    FOR_NONE,
    FOR_PARTS
  };
  guint n_lots = FOR_PARTS + tests->parts->len;
  g_autofree GPtrArray **lots = g_new0(GPtrArray *, n_lots);
  GPtrArray *parts = g_ptr_array_new();

  for (guint i = 0; i < n_lots; i++)
    lots[i] = g_ptr_array_new();
  for (guint i = 0; i < setups->len; i++) {
    GwId id = ((GwFold *)setups->pdata[i])->item->id;
    Span span = mirror->served[id];
    guint part = span.is_set ? gw_fold_part_at(tests, span.first) : 0;

    g_ptr_array_add(lots[!span.is_set                                    ? FOR_NONE
                         : mirror->kinship->n_served[id] == tests->count ? FOR_ALL
                         : part != gw_fold_part_at(tests, span.last)     ? FOR_SEVERAL
                                                                         : FOR_PARTS + part],
                    setups->pdata[i]);
  }
  g_ptr_array_unref(setups);

  stem = MAX(stem, tests->stem);
  g_ptr_array_extend_and_steal(parts, fold_alike(lots[FOR_ALL], mirror->kinship));
  gw_fold_wrap(parts, fold_alike(lots[FOR_SEVERAL], mirror->kinship), g_strdup(_("Shared")));
  for (guint i = 0; i < tests->parts->len; i++)
    gw_fold_wrap(parts, mirror_group(mirror, lots[FOR_PARTS + i], tests->parts->pdata[i], stem),
                 name_audience(tests->parts->pdata[i], stem));
  g_ptr_array_extend_and_steal(parts, fold_alike(lots[FOR_NONE], mirror->kinship));
  return parts;
}

GPtrArray *
gw_fold_setups(GPtrArray *setups, const GwKinship *kinship, const GwFold *tests,
               const guint *place_of)
{
  g_autofree Span *served = find_spans(kinship, place_of);

  return mirror_group(&(Mirror){kinship, served}, setups, tests, 0);
}
