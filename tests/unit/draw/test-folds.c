#include "draw/graph/folds/gw-kinship.h"
#include "gw-rows.h"
#include "model/gw-requirements.h"

static GwArrangement *
arrange(const GwCampaign *campaign, GwFolds *folds)
{
  return gw_arrangement_new_full(campaign, &(GwArranging){.folds = folds});
}

static GwFold *
part(const GwFold *group, guint position)
{
  return group->parts->pdata[position];
}

static void
test_by_folder_file_class_and_parameters(void)
{
  g_autoptr(GwCampaign) campaign = gw_suite_new();
  g_autoptr(GwFolds) folds = gw_folds_new(campaign, gw_folding_suggest(campaign));
  g_autoptr(GwArrangement) closed = arrange(campaign, folds);

  gw_assert_rows(closed, campaign, GW_KIND_TEST, "+a.py (40); +b.py (40); +c.py (40)");
  gw_assert_rows(closed, campaign, GW_KIND_SETUP, "+For a.py (11); +For b.py (11); +For c.py (11)");
  g_assert_cmpfloat(closed->rows[GW_KIND_SETUP][0].time, ==, 41);

  part(folds->roots[GW_KIND_TEST], 1)->is_open = TRUE;
  part(part(folds->roots[GW_KIND_TEST], 1), 0)->is_open = TRUE;
  part(folds->roots[GW_KIND_SETUP], 0)->is_open = TRUE;
  g_autoptr(GwArrangement) opened = arrange(campaign, folds);
  gw_assert_rows(opened, campaign, GW_KIND_TEST,
                 "+a.py (40); [b.py] (40); .[X] (20); ..+t0[…] (10); ..+t1[…] (10); .+Y (20); "
                 "+c.py (40)");
  gw_assert_rows(opened, campaign, GW_KIND_SETUP,
                 "[For a.py] (11); .+aX4 etc., for 20 tests (5); .+aY4 etc., for 20 tests (5); .a; "
                 "+For b.py (11); +For c.py (11)");
}

static void
test_the_names_of_other_runners(void)
{
  const char *const cases[][3] = {
      {"org.shop.Cart.adds", "org.shop.Till.pays", "+Cart (60); +Till (60)"},
      {"Cart#adds", "Till#pays", "+Cart (60); +Till (60)"},
      {"ui\\Größe\\t", "ui\\尺寸\\t", "+Größe\\ (60); +尺寸\\ (60)"},
      {"cart > adds", "till > pays", "+cart (60); +till (60)"},
      {"boot 2.1 run", "boot 2.4 run", "+boot 2.1 … (60); +boot 2.4 … (60)"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GwCampaign) campaign = gw_campaign_new();

    for (guint k = 0; k < 120; k++) {
      g_autofree char *name = g_strdup_printf("%s%u", cases[i][k % 2], k);

      gw_test_add(campaign, GW_KIND_TEST, name, 1, NULL);
    }
    g_autoptr(GwFolds) folds = gw_folds_new(campaign, GW_FOLDING_SUITABLE);
    g_autoptr(GwArrangement) closed = arrange(campaign, folds);
    gw_assert_rows(closed, campaign, GW_KIND_TEST, cases[i][2]);
  }
}

static void
test_names_without_structure_fold_by_needs(void)
{
  const char *const required[] = {"db", "db os", "web", NULL};
  g_autoptr(GwCampaign) campaign = gw_campaign_new();

  gw_test_add(campaign, GW_KIND_SETUP, "os", 1, NULL);
  gw_test_add(campaign, GW_KIND_SETUP, "db", 1, "os");
  gw_test_add(campaign, GW_KIND_SETUP, "web", 1, NULL);
  for (guint i = 0; i < 104; i++) {
    g_autofree char *name = g_strdup_printf("t%u", i);

    g_assert_cmpint(gw_folding_suggest(campaign) == GW_FOLDING_NONE, ==, i <= 100);
    gw_test_add(campaign, GW_KIND_TEST, name, 1, required[i % 4]);
  }

  g_autoptr(GwFolds) folds = gw_folds_new(campaign, GW_FOLDING_SUITABLE);
  g_autoptr(GwArrangement) closed = arrange(campaign, folds);
  gw_assert_rows(closed, campaign, GW_KIND_TEST,
                 "+Need “db” (52); +Need “web” (26); +Need no setup (26)");
  gw_assert_rows(closed, campaign, GW_KIND_SETUP, "+os etc., for 52 tests (2); web");
}

/* By id, a bit for each setup that a test needs, or for each test that a setup serves. */
static guint64 *
find_partners(const GwCampaign *campaign)
{
  guint64 *partners = g_new0(guint64, 64);
  guint marks[64] = {0};

  for (guint i = 0; i < gw_campaign_count(campaign, GW_KIND_TEST); i++) {
    GwId test = gw_campaign_listed(campaign, GW_KIND_TEST)[i];
    g_autoptr(GArray) needs = g_array_new(FALSE, FALSE, sizeof(GwId));

    gw_requirements_collect_needs(campaign, test, marks, i + 1, needs, NULL);
    for (guint k = 0; k < needs->len; k++) {
      partners[test] |= G_GUINT64_CONSTANT(1) << g_array_index(needs, GwId, k);
      partners[g_array_index(needs, GwId, k)] |= G_GUINT64_CONSTANT(1) << test;
    }
  }
  return partners;
}

static void
test_kin_are_exactly_those_with_equal_sets(void)
{
  for (guint seed = 0; seed < 200; seed++) {
    g_autoptr(GwCampaign) campaign = gw_test_random_campaign(seed, 30, 8);
    g_autoptr(GwKinship) kinship = gw_kinship_new(campaign);
    g_autofree guint64 *partners = find_partners(campaign);

    for (GwId a = 0; a < gw_campaign_id_limit(campaign); a++)
      for (GwId b = 0; b < a; b++)
        if (gw_campaign_item(campaign, a)->kind == gw_campaign_item(campaign, b)->kind)
          g_assert_cmpint(kinship->class_of[a] == kinship->class_of[b], ==,
                          partners[a] == partners[b]);
  }
}

static void
scramble_names(GwCampaign *campaign, GwRandom *random)
{
  const char *const pieces[] = {"a", "é", "/", "::", ".", "[", "]", "(", " ", "_", " › ", "1"};

  for (GwId id = 0; id < gw_campaign_id_limit(campaign); id++) {
    g_autoptr(GString) name = g_string_new(NULL);

    for (guint i = 0, n_pieces = 1 + gw_random_below(random, 6); i < n_pieces; i++)
      g_string_append(name, pieces[gw_random_below(random, G_N_ELEMENTS(pieces))]);
    if (gw_campaign_find(campaign, name->str) == NULL)
      gw_campaign_rename_item(campaign, id, name->str);
  }
}

static void
open_some(GwFold *group, GwRandom *random)
{
  for (guint i = 0; group->parts != NULL && i < group->parts->len; i++) {
    part(group, i)->is_open = gw_random_below(random, 2);
    open_some(part(group, i), random);
  }
}

static void
test_any_campaign_fits_a_screen_and_loses_nothing(void)
{
  for (guint seed = 0; seed < 200; seed++) {
    g_autoptr(GwCampaign) campaign = gw_test_random_campaign(seed, 150, 60);
    guint n_ids = gw_campaign_id_limit(campaign);
    GwRandom random = {seed};

    if (seed % 3 > 0)
      scramble_names(campaign, &random);

    g_autoptr(GwFolds) folds =
        gw_folds_new(campaign, seed % 2 ? GW_FOLDING_BY_NAME : GW_FOLDING_BY_NEEDS);
    g_autoptr(GwArrangement) closed = arrange(campaign, folds);
    gw_assert_sound(closed, campaign, NULL);

    g_autofree guint8 *shown = g_new(guint8, n_ids + 1);
    g_autoptr(GArray) peeked = g_array_new(FALSE, FALSE, sizeof(GwId));
    for (GwKind kind = 0; kind < GW_N_KINDS; kind++) {
      g_assert_cmpuint(closed->n_rows[kind], <=, GW_SCREENFUL);
      open_some(folds->roots[kind], &random);
    }
    for (GwId id = 0; id < n_ids; id++) {
      shown[id] = gw_random_below(&random, 3) > 0;
      if (shown[id] && gw_random_below(&random, 9) == 0)
        g_array_append_val(peeked, id);
    }

    g_autoptr(GwArrangement) some =
        gw_arrangement_new_full(campaign, &(GwArranging){NULL, folds, shown, peeked});
    gw_assert_sound(some, campaign, shown);
    for (guint i = 0; i < peeked->len; i++)
      g_assert_true(
          gw_arrangement_shows(some, gw_campaign_item(campaign, g_array_index(peeked, GwId, i))));
  }
}

static void
test_old_folds_serve_an_edit_and_new_ones_open_alike(void)
{
  g_autoptr(GwCampaign) campaign = gw_suite_new();
  g_autoptr(GwFolds) folds = gw_folds_new(campaign, GW_FOLDING_BY_NAME);
  g_autoptr(GwCampaign) edited = gw_campaign_copy(campaign);
  const GwId *tests = gw_campaign_listed(campaign, GW_KIND_TEST);
  g_autoptr(GArray) renamed = g_array_new(FALSE, FALSE, sizeof(GwId));

  part(folds->roots[GW_KIND_TEST], 0)->is_open = TRUE;
  gw_campaign_set_duration(edited, tests[0], 5);
  g_assert_true(gw_folds_still_hold(folds, edited));
  gw_campaign_rename_item(edited, tests[0], "z");
  g_assert_false(gw_folds_still_hold(folds, edited));
  gw_campaign_rename_item(edited, tests[1], "tests/b.py::X::moved");
  gw_campaign_remove(edited, &tests[40], 1);
  gw_campaign_set_kind(edited, &tests[80], 1, GW_KIND_SETUP);
  gw_test_add(edited, GW_KIND_TEST, "new", 1, NULL);

  g_autoptr(GwArrangement) meanwhile = gw_arrangement_new_full(
      edited, &(GwArranging){.folds = folds, .peeked = g_array_append_vals(renamed, tests, 1)});
  gw_assert_sound(meanwhile, edited, NULL);
  gw_assert_rows(meanwhile, edited, GW_KIND_TEST,
                 "[a.py] (40); .+X (20); ..z; .+Y (20); +b.py (39); +c.py (39); new");

  gw_campaign_remove(edited, (GwId[]){tests[0], gw_campaign_find(edited, "new")->id}, 2);
  g_autoptr(GwFolds) later = gw_folds_new(edited, GW_FOLDING_BY_NAME);
  gw_folds_open_like(later, folds);
  g_autoptr(GwArrangement) after = arrange(edited, later);
  gw_assert_rows(after, edited, GW_KIND_TEST,
                 "+b.py (40); [a.py] (38); .+X (18); .+Y (20); +c.py (39)");
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/folds/by-name", test_by_folder_file_class_and_parameters);
  g_test_add_func("/folds/other-runners", test_the_names_of_other_runners);
  g_test_add_func("/folds/by-needs", test_names_without_structure_fold_by_needs);
  g_test_add_func("/folds/kinship", test_kin_are_exactly_those_with_equal_sets);
  g_test_add_func("/folds/any-campaign", test_any_campaign_fits_a_screen_and_loses_nothing);
  g_test_add_func("/folds/edits", test_old_folds_serve_an_edit_and_new_ones_open_alike);
  return g_test_run();
}
