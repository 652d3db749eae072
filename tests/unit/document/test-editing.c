#include "document/gw-field.h"
#include "model/gw-edit.h"
#include "model/gw-requirements.h"
#include "model/names/gw-search.h"
#include "support/gw-test-support.h"

enum {
  JDK,
  SDK,
  LOGIN,
  LINT
};

static GwCampaign *
sample(void)
{
  GwCampaign *campaign = gw_campaign_new();

  gw_test_add(campaign, GW_KIND_SETUP, "jdk", 3, NULL);
  gw_test_add(campaign, GW_KIND_SETUP, "sdk", 12, "jdk");
  gw_test_add(campaign, GW_KIND_TEST, "login", 4, "sdk");
  gw_test_add(campaign, GW_KIND_TEST, "lint", 1, NULL);
  return campaign;
}

static void
assert_field(const GwCampaign *campaign, GwId id, GwField field, const char *expected)
{
  g_autofree char *text = gw_field_get(campaign, id, field);

  g_assert_cmpstr(text, ==, expected);
}

static void
test_a_copy_is_independent(void)
{
  g_autoptr(GwCampaign) original = sample();
  g_autoptr(GwCampaign) copy = gw_campaign_copy(original);

  gw_campaign_rename_item(copy, LINT, "style");
  gw_campaign_set_duration(copy, JDK, 1);
  gw_campaign_remove(copy, (GwId[]){SDK}, 1);
  gw_campaign_reorder(copy, GW_KIND_TEST, (GwId[]){LINT, LOGIN});

  g_assert_null(gw_campaign_item(copy, SDK));
  assert_field(copy, LOGIN, GW_FIELD_REQUIRES, "");
  g_assert_cmpstr(gw_campaign_nth(copy, GW_KIND_TEST, 0)->name, ==, "style");
  assert_field(original, LOGIN, GW_FIELD_REQUIRES, "sdk");
  assert_field(original, JDK, GW_FIELD_DURATION, "3");
  g_assert_cmpstr(gw_campaign_nth(original, GW_KIND_TEST, 1)->name, ==, "lint");
}

static void
test_new_items_get_free_names(void)
{
  g_autoptr(GwCampaign) campaign = sample();

  gw_campaign_rename_item(campaign, JDK, "Test 3");
  assert_field(campaign, gw_edit_add(campaign, GW_KIND_TEST, NULL), GW_FIELD_NAME, "Test 4");
}

static void
test_copies_require_each_other(void)
{
  g_autoptr(GwCampaign) campaign = sample();

  gw_campaign_set_weight(campaign, LOGIN, 2500);
  g_autoptr(GArray) copies = gw_edit_duplicate(campaign, (GwId[]){LOGIN, SDK}, 2, NULL);
  assert_field(campaign, g_array_index(copies, GwId, 0), GW_FIELD_WEIGHT, "2.5");
  assert_field(campaign, g_array_index(copies, GwId, 0), GW_FIELD_REQUIRES, "sdk 2");
  assert_field(campaign, g_array_index(copies, GwId, 1), GW_FIELD_REQUIRES, "jdk");
}

static void
test_link_and_unlink(void)
{
  g_autoptr(GwCampaign) campaign = sample();
  g_autoptr(GArray) links =
      gw_links_between((GwId[]){LOGIN, LINT}, 2, (GwId[]){LINT, SDK}, 2, NULL);

  g_assert_false(gw_links_all_exist(campaign, links));
  g_assert_true(gw_edit_link(campaign, links, TRUE, NULL));
  g_assert_true(gw_links_all_exist(campaign, links));
  assert_field(campaign, LOGIN, GW_FIELD_REQUIRES, "sdk; lint");
  assert_field(campaign, LINT, GW_FIELD_REQUIRES, "sdk");

  g_assert_true(gw_edit_link(campaign, links, FALSE, NULL));
  assert_field(campaign, LOGIN, GW_FIELD_REQUIRES, "");
  assert_field(campaign, SDK, GW_FIELD_REQUIRES, "jdk");
}

static void
test_too_many_links_at_once(void)
{
  static const GwId ids[501];
  g_autoptr(GError) error = NULL;

  g_assert_null(gw_links_between(ids, 501, ids, 500, &error));
  gw_test_expect_error(&error, GW_ERROR_TOO_LARGE, "*at most 250000 links");
}

/* A link closes a cycle exactly when its far end already needs its near end. */
static void
test_only_cycles_are_refused(void)
{
  for (guint seed = 0; seed < 100; seed++) {
    g_autoptr(GwCampaign) campaign = gw_test_random_campaign(seed, 6, 6);

    for (GwId user = 0; user < gw_campaign_id_limit(campaign); user++) {
      g_autofree guint8 *relations = gw_requirements_relate(campaign, &user, 1);

      for (GwId required = 0; required < gw_campaign_id_limit(campaign); required++) {
        g_autoptr(GwCampaign) copy = gw_campaign_copy(campaign);
        g_autoptr(GArray) link = gw_links_between(&user, 1, &required, 1, NULL);

        g_assert_cmpint(gw_edit_link(copy, link, TRUE, NULL), ==,
                        relations[required] != GW_RELATION_UNLOCKED);
      }
    }
  }
}

static void
test_change_kind(void)
{
  g_autoptr(GwCampaign) original = sample();
  g_autoptr(GwCampaign) campaign = gw_campaign_copy(original);
  g_autoptr(GError) error = NULL;

  g_assert_true(gw_edit_change_kind(campaign, (GwId[]){JDK, LINT}, 2, GW_KIND_TEST, NULL));
  g_assert_true(gw_edit_change_kind(campaign, (GwId[]){LOGIN}, 1, GW_KIND_SETUP, NULL));
  g_assert_cmpmem(gw_campaign_listed(campaign, GW_KIND_TEST),
                  gw_campaign_count(campaign, GW_KIND_TEST) * sizeof(GwId), ((GwId[]){LINT, JDK}),
                  2 * sizeof(GwId));
  g_assert_cmpmem(gw_campaign_listed(campaign, GW_KIND_SETUP),
                  gw_campaign_count(campaign, GW_KIND_SETUP) * sizeof(GwId), ((GwId[]){SDK, LOGIN}),
                  2 * sizeof(GwId));
  assert_field(campaign, JDK, GW_FIELD_WEIGHT, "1");
  assert_field(campaign, LOGIN, GW_FIELD_REQUIRES, "sdk");
  g_assert_cmpint(gw_campaign_item(campaign, LOGIN)->weight, ==, 0);
  g_assert_cmpint(gw_campaign_item(original, JDK)->kind, ==, GW_KIND_SETUP);

  gw_campaign_set_item_extra(campaign, SDK, "\"weight\": 3");
  g_assert_false(gw_edit_change_kind(campaign, (GwId[]){SDK}, 1, GW_KIND_TEST, &error));
  gw_test_expect_error(&error, GW_ERROR_INVALID, "the setup “sdk” has a “weight”*");
}

static void
test_fields_take_typed_text(void)
{
  static const struct {
    GwField field;
    const char *typed, *kept;
  } cases[] = {
      {GW_FIELD_NAME, " sign in ", "sign in"},
      {GW_FIELD_DURATION, "1,5 s", "1.5"},
      {GW_FIELD_DURATION, "1.234", "1.234"},
      {GW_FIELD_DURATION, "1m30s", "90"},
      {GW_FIELD_DURATION, "2:05", "125"},
      {GW_FIELD_DURATION, "1h30", "5400"},
      {GW_FIELD_WEIGHT, "2,5", "2.5"},
      {GW_FIELD_WEIGHT, "0", "0"},
      {GW_FIELD_REQUIRES, "lint ;;jdk; lint", "lint; jdk"},
      {GW_FIELD_TITLE, "R&D <1>", "R&D <1>"},
  };
  g_autoptr(GwCampaign) campaign = sample();

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_assert_true(gw_field_set(campaign, LOGIN, cases[i].field, cases[i].typed, NULL));
    assert_field(campaign, LOGIN, cases[i].field, cases[i].kept);
  }
  assert_field(campaign, JDK, GW_FIELD_WEIGHT, NULL);
}

static void
test_fields_refuse_with_a_reason(void)
{
  static const struct {
    GwField field;
    const char *typed, *message;
  } cases[] = {
      {GW_FIELD_NAME, "lint", "the name “lint” is already in use"},
      {GW_FIELD_NAME, " ", "a name must not be empty"},
      {GW_FIELD_DURATION, "-1", "Duration: it must not be negative"},
      {GW_FIELD_DURATION, "soon", "Duration: “soon” is not a duration*"},
      {GW_FIELD_DURATION, "1,500", "Duration: the mark in “1,500” could set off*"},
      {GW_FIELD_DURATION, "0x10", "*is not a duration*"},
      {GW_FIELD_DURATION, "nan", "*is not a duration*"},
      {GW_FIELD_DURATION, "", "*is not a duration*"},
      {GW_FIELD_DURATION, "0.4 ms", "Duration: it may have at most three decimals"},
      {GW_FIELD_DURATION, "1.2345", "Duration: it may have at most three decimals"},
      {GW_FIELD_REQUIRES, "logn", "*Did you mean “login”?"},
      {GW_FIELD_REQUIRES, "login", "*cycle*: “jdk” → “login” → “sdk” → “jdk”"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GwCampaign) campaign = sample();
    g_autoptr(GError) error = NULL;

    g_assert_false(gw_field_set(campaign, JDK, cases[i].field, cases[i].typed, &error));
    gw_test_expect_error(&error, GW_ERROR_INVALID, cases[i].message);
  }
}

static void
test_awkward_requirements_read_back(void)
{
  g_autoptr(GwCampaign) campaign = sample();

  gw_campaign_rename_item(campaign, JDK, "a;b\\");
  gw_campaign_rename_item(campaign, SDK, " padded ");
  gw_campaign_set_required(campaign, LINT, (GwId[]){JDK, SDK}, 2);
  g_autofree char *text = gw_field_get(campaign, LINT, GW_FIELD_REQUIRES);

  g_assert_true(gw_field_set(campaign, LOGIN, GW_FIELD_REQUIRES, text, NULL));
  assert_field(campaign, LOGIN, GW_FIELD_REQUIRES, text);
}

static void
test_a_cleanup_weighs_nothing_and_closes_no_cycle(void)
{
  g_autoptr(GwCampaign) campaign = sample();
  g_autoptr(GError) error = NULL;

  g_assert_true(gw_field_set(campaign, LINT, GW_FIELD_UNDOES, "jdk; jdk", NULL));
  assert_field(campaign, LINT, GW_FIELD_UNDOES, "jdk");
  assert_field(campaign, LINT, GW_FIELD_WEIGHT, "0");
  assert_field(campaign, JDK, GW_FIELD_UNDOES, NULL);

  gw_campaign_set_weight(campaign, LINT, 2000);
  g_assert_true(gw_field_set(campaign, LINT, GW_FIELD_UNDOES, "jdk; sdk", NULL));
  assert_field(campaign, LINT, GW_FIELD_WEIGHT, "2");

  gw_field_set(campaign, LINT, GW_FIELD_UNDOES, "login", &error);
  gw_test_expect_error(&error, GW_ERROR_INVALID, "“login” is a test*");
  g_assert_true(gw_field_set(campaign, LINT, GW_FIELD_UNDOES, "", NULL));
  g_assert_true(gw_field_set(campaign, LOGIN, GW_FIELD_REQUIRES, "sdk; lint", NULL));
  gw_field_set(campaign, LINT, GW_FIELD_UNDOES, "jdk", &error);
  gw_test_expect_error(&error, GW_ERROR_INVALID, "*closes a cycle*“login”*");
}

static void
test_converting_tells_what_it_rounds(void)
{
  g_autoptr(GwCampaign) campaign = sample();
  g_autoptr(GError) error = NULL;
  GwRounding rounding;

  gw_campaign_set_duration(campaign, LINT, 25);
  gw_campaign_set_assumed(campaign, JDK, TRUE);
  g_assert_true(gw_edit_convert(campaign, GW_UNIT_MIN, &rounding, NULL));
  assert_field(campaign, SDK, GW_FIELD_DURATION, "0.2");
  assert_field(campaign, LOGIN, GW_FIELD_DURATION, "0.067");
  assert_field(campaign, LINT, GW_FIELD_DURATION, "0");
  g_assert_cmpuint(rounding.n_rounded, ==, 2);
  g_assert_cmpuint(rounding.n_zeroed, ==, 1);
  g_assert_cmpfloat_with_epsilon(rounding.worst, 0.025 / 60, 1e-12);

  g_assert_true(gw_edit_convert(campaign, GW_UNIT_MS, &rounding, NULL));
  assert_field(campaign, LOGIN, GW_FIELD_DURATION, "4020");
  g_assert_cmpuint(rounding.n_rounded, ==, 0);
  g_assert_true(gw_campaign_item(campaign, JDK)->is_assumed);
  g_assert_true(gw_field_set(campaign, JDK, GW_FIELD_DURATION, "5 s", NULL));
  g_assert_false(gw_campaign_item(campaign, JDK)->is_assumed);

  gw_campaign_set_unit(campaign, GW_UNIT_H);
  gw_campaign_set_duration(campaign, SDK, (GwAmount)1e12);
  gw_edit_convert(campaign, GW_UNIT_MS, &rounding, &error);
  gw_test_expect_error(&error, GW_ERROR_TOO_LARGE, "*“sdk”*");
}

static void
test_search_ignores_case_and_accents(void)
{
  g_autoptr(GwCampaign) campaign = sample();
  const GwId expected[] = {LINT, JDK, LOGIN};

  gw_campaign_rename_item(campaign, JDK, "Café server");
  gw_campaign_rename_item(campaign, LOGIN, "cafeteria");
  gw_campaign_rename_item(campaign, LINT, "CAFÉ");
  g_autoptr(GArray) found = gw_search(campaign, "cafe");
  g_autoptr(GArray) none = gw_search(campaign, "測試");
  g_assert_cmpmem(found->data, found->len * sizeof(GwId), expected, sizeof expected);
  g_assert_cmpuint(none->len, ==, 0);
}

static void
test_typing_a_duration_ends_its_assumption(void)
{
  const char *const typed[] = {"1", "≈ 1", "≈1 s"};

  for (guint i = 0; i < G_N_ELEMENTS(typed); i++) {
    g_autoptr(GwCampaign) campaign = sample();

    gw_campaign_set_assumed(campaign, LINT, TRUE);
    assert_field(campaign, LINT, GW_FIELD_DURATION, "≈ 1");
    g_assert_true(gw_field_set(campaign, LINT, GW_FIELD_DURATION, typed[i], NULL));
    assert_field(campaign, LINT, GW_FIELD_DURATION, "1");
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/editing/a-copy-is-independent", test_a_copy_is_independent);
  g_test_add_func("/editing/new-items-get-free-names", test_new_items_get_free_names);
  g_test_add_func("/editing/copies-require-each-other", test_copies_require_each_other);
  g_test_add_func("/editing/link-and-unlink", test_link_and_unlink);
  g_test_add_func("/editing/too-many-links-at-once", test_too_many_links_at_once);
  g_test_add_func("/editing/only-cycles-are-refused", test_only_cycles_are_refused);
  g_test_add_func("/editing/fields-take-typed-text", test_fields_take_typed_text);
  g_test_add_func("/editing/cleanups", test_a_cleanup_weighs_nothing_and_closes_no_cycle);
  g_test_add_func("/editing/converting", test_converting_tells_what_it_rounds);
  g_test_add_func("/editing/change-kind", test_change_kind);
  g_test_add_func("/editing/fields-refuse-with-a-reason", test_fields_refuse_with_a_reason);
  g_test_add_func("/editing/awkward-requirements-read-back", test_awkward_requirements_read_back);
  g_test_add_func("/editing/search-ignores-case-and-accents", test_search_ignores_case_and_accents);
  g_test_add_func("/editing/assumed", test_typing_a_duration_ends_its_assumption);
  return g_test_run();
}
