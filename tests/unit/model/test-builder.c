#include "model/gw-builder.h"
#include "model/gw-limits.h"
#include "support/gw-test-support.h"

static char *
describe_row(GwPlace place, gpointer unused)
{
  return g_strdup_printf("row %u", (guint)place);
}

/* Each of `rows` is a test's name and those that it requires, with bars between. */
static GwCampaign *
build(const char *rows, GError **error)
{
  g_autoptr(GwBuilder) builder = gw_builder_new(describe_row, NULL);
  g_auto(GStrv) lines = g_strsplit(rows, "\n", -1);

  for (guint row = 1; lines[row - 1] != NULL; row++) {
    g_auto(GStrv) names = g_strsplit(lines[row - 1], "|", -1);
    GwId id = gw_builder_add(builder, GW_KIND_TEST, names[0], GW_AMOUNT_ONE, row, error);

    if (id == GW_NO_ID)
      return NULL;
    for (char **name = names + 1; *name != NULL; name++)
      gw_builder_require(builder, id, *name, row);
  }
  return gw_builder_finish(builder, error);
}

static void
test_errors_give_place_and_cause(void)
{
  static const char *const cases[][2] = {
      {"a\n ", "row 2: a name must not be empty"},
      {"a\xff", "row 1: a name must be valid Unicode text"},
      {"a\nb\na", "row 3: the name “a” is already used at row 1"},
      {"a\nb|zzzzzz", "row 2: “b” requires “zzzzzz”, but no setup or test has that name"},
      {"database\nb|databse", "row 2: *Did you mean “database”?"},
      {"a|a", "row 1: the requirements form a cycle: “a” → “a”"},
      {"x|a\na|b\nb|a", "row 2: the requirements form a cycle: “a” → “b” → “a”"},
      {"a \n a\nb|a", "row 3: “b” requires “a”, but*"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;

    g_assert_null(build(cases[i][0], &error));
    gw_test_expect_error(&error, GW_ERROR_INVALID, cases[i][1]);
  }
}

static void
test_requirements_may_come_later_and_repeat(void)
{
  g_autoptr(GwCampaign) campaign = build("a|c|b|c\nb\nc", NULL);
  const GwItem *user = gw_campaign_find(campaign, "a");

  g_assert_cmpuint(user->n_required, ==, 2);
  g_assert_cmpstr(gw_campaign_item(campaign, user->required[0])->name, ==, "c");
  g_assert_cmpstr(gw_campaign_item(campaign, user->required[1])->name, ==, "b");
}

static void
test_names_that_look_alike_match(void)
{
  g_autoptr(GwCampaign) campaign = build("caf\u00e9 x\nuser| cafe\u0301\u00a0x ", NULL);

  g_assert_true(gw_item_requires(gw_campaign_find(campaign, "user"),
                                 gw_campaign_nth(campaign, GW_KIND_TEST, 0)->id));
}

static void
test_longest_name(void)
{
  g_autofree char *name = g_strnfill(GW_MAX_NAME_BYTES + 1, 'x');
  g_autoptr(GError) error = NULL;

  g_assert_true(gw_name_check(name + 1, NULL));
  g_assert_false(gw_name_check(name, &error));
  gw_test_expect_error(&error, GW_ERROR_TOO_LARGE, "*at most 10000 bytes*");
}

static void
test_base_is_left_alone(void)
{
  g_autoptr(GwCampaign) base = build("a\nb", NULL);
  g_autoptr(GwBuilder) builder = gw_builder_new_from(base, describe_row, NULL);
  g_autoptr(GError) error = NULL;
  GwId a = gw_campaign_find(base, "a")->id;

  g_assert_true(gw_builder_revisit(builder, a, 5, NULL));
  g_assert_false(gw_builder_revisit(builder, a, 6, &error));
  gw_test_expect_error(&error, GW_ERROR_INVALID, "row 6: *already used at row 5");
  gw_builder_require(builder, a, "b", 5);

  g_autoptr(GwCampaign) changed = gw_builder_finish(builder, NULL);
  g_assert_cmpuint(gw_campaign_item(changed, a)->n_required, ==, 1);
  g_assert_cmpuint(gw_campaign_item(base, a)->n_required, ==, 0);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/builder/errors-give-place-and-cause", test_errors_give_place_and_cause);
  g_test_add_func("/builder/requirements-may-come-later-and-repeat",
                  test_requirements_may_come_later_and_repeat);
  g_test_add_func("/builder/names-that-look-alike-match", test_names_that_look_alike_match);
  g_test_add_func("/builder/longest-name", test_longest_name);
  g_test_add_func("/builder/base-is-left-alone", test_base_is_left_alone);
  return g_test_run();
}
