#include "document/gw-draft.h"
#include "document/gw-field.h"
#include "document/gw-planner.h"
#include "io/campaigns/gw-campaign-json.h"
#include "model/gw-edit.h"
#include "support/gw-test-support.h"

#include <glib/gstdio.h>

static GwId
draw_id(GwRandom *random, const GwCampaign *campaign)
{
  GwKind kind = gw_random_below(random, GW_N_KINDS);
  guint count = gw_campaign_count(campaign, kind);

  return count > 0 ? gw_campaign_listed(campaign, kind)[gw_random_below(random, count)] : GW_NO_ID;
}

/* FALSE if the edit was refused, as many are meant to be. */
static gboolean
edit_at_random(GwRandom *random, GwCampaign *campaign)
{
  static const char *const texts[] = {
      "a",      "b;c", "d\\", "R&D <1>", "=1+1", "\"q\"", "Prüfung", "測試",      "tab\there",
      "",       "0",   "2,5", "0.001",   "-1",   "1e400", "0.0001",  "a; Test 1", "b\\;c; Setup 1",
      "Test 2",
  };
  GwId ids[] = {draw_id(random, campaign), draw_id(random, campaign)};
  g_autoptr(GArray) made = NULL;

  if (ids[0] == GW_NO_ID || ids[1] == GW_NO_ID || gw_random_below(random, 8) == 0)
    return gw_edit_add(campaign, gw_random_below(random, GW_N_KINDS), NULL) != GW_NO_ID;

  guint n_ids = ids[0] == ids[1] ? 1 : 2;
  switch (gw_random_below(random, 16)) {
  case 0:
    gw_campaign_remove(campaign, ids, n_ids);
    return gw_edit_check_cycles(campaign, NULL);
  case 1:
    made = gw_edit_duplicate(campaign, ids, n_ids, NULL);
    return made != NULL;
  case 2:
    gw_campaign_set_unit(campaign, gw_random_below(random, GW_N_UNITS));
    return TRUE;
  case 3:
  case 4:
  case 5:
  case 6:
    made = gw_links_between(ids, 1, ids + 1, 1, NULL);
    return gw_edit_link(campaign, made, !gw_links_all_exist(campaign, made), NULL);
  case 7:
    return gw_edit_change_kind(campaign, ids, n_ids, gw_random_below(random, GW_N_KINDS), NULL);
  case 8:
    if (gw_campaign_item(campaign, ids[0])->kind == GW_KIND_TEST)
      return gw_edit_set_undone(campaign, ids[0], ids + 1, 1, NULL);
    gw_campaign_set_transient(campaign, ids[0], !gw_campaign_item(campaign, ids[0])->is_transient);
    return TRUE;
  case 9:
    gw_campaign_set_machines(campaign, 1 + gw_random_below(random, 3));
    gw_campaign_set_goal(campaign, gw_random_below(random, GW_N_GOALS + 1));
    return TRUE;
  case 10:
    return gw_edit_convert(campaign, gw_random_below(random, GW_N_UNITS), &(GwRounding){0}, NULL);
  default:
    return gw_field_set(campaign, ids[0], gw_random_below(random, GW_FIELD_TITLE + 1),
                        texts[gw_random_below(random, G_N_ELEMENTS(texts))], NULL);
  }
}

/* What the document should hold, kept as text so that it shares nothing with it. */
typedef struct {
  GPtrArray *states;
  guint position;
  gconstpointer saved;
} Oracle;

static void
assert_holds(GwCampaign *campaign, GBytes *expected)
{
  g_autoptr(GBytes) actual = gw_campaign_to_json(campaign);

  g_assert_cmpmem(g_bytes_get_data(actual, NULL), g_bytes_get_size(actual),
                  g_bytes_get_data(expected, NULL), g_bytes_get_size(expected));
}

static void
save_and_perhaps_reopen(GwRandom *random, GwDocument *document, Oracle *oracle, GFile *file)
{
  g_autoptr(GError) error = NULL;
  GwOrigin origin = {g_object_ref(file)};
  g_autoptr(GBytes) state = g_bytes_ref(oracle->states->pdata[oracle->position]);

  gw_storage_save(gw_document_get_campaign(document), &origin, NULL, &error);
  g_assert_no_error(error);
  gw_document_mark_saved(document, gw_document_get_campaign(document), &origin);
  oracle->saved = state;

  g_autoptr(GwLoaded) loaded = gw_storage_open(file, &origin, NULL, &error);
  g_assert_no_error(error);
  assert_holds(loaded->campaign, state);
  if (gw_random_below(random, 3) == 0) {
    gw_document_replace(document, loaded->campaign, &origin, FALSE);
    g_ptr_array_set_size(oracle->states, 0);
    g_ptr_array_add(oracle->states, g_bytes_ref(state));
    oracle->position = 0;
  }
  gw_origin_clear(&origin);
}

static void
take_step(GwRandom *random, GwDocument *document, Oracle *oracle, GFile *file)
{
  guint choice = gw_random_below(random, 100);
  g_autoptr(GwCampaign) edited = gw_campaign_copy(gw_document_get_campaign(document));

  if (choice < 2) {
    save_and_perhaps_reopen(random, document, oracle, file);
  } else if (choice < 18) {
    gw_document_undo(document);
    oracle->position -= oracle->position > 0;
  } else if (choice < 30) {
    gw_document_redo(document);
    oracle->position += oracle->position + 1 < oracle->states->len;
  } else if (choice < 36) {
    gw_document_toggle_selected(document, draw_id(random, edited));
  } else if (edit_at_random(random, edited)) {
    for (guint i = oracle->position + 1; i < oracle->states->len; i++)
      if (oracle->states->pdata[i] == oracle->saved)
        oracle->saved = NULL;
    g_ptr_array_set_size(oracle->states, (int)++oracle->position);
    g_ptr_array_add(oracle->states, gw_campaign_to_json(edited));
    gw_document_commit(document, edited);
  }
}

static GFile *
scratch_file(void)
{
  g_assert_no_errno(g_mkdir_with_parents(g_get_user_data_dir(), 0700));
  return g_file_new_build_filename(g_get_user_data_dir(), "campaign.json", NULL);
}

static void
test_random_history(void)
{
  g_autoptr(GFile) file = scratch_file();

  for (guint64 seed = 1; seed <= 40; seed++) {
    GwRandom random = {seed};
    g_autoptr(GwDocument) document = gw_document_new();
    g_autoptr(GPtrArray) states = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);

    g_ptr_array_add(states, gw_campaign_to_json(gw_document_get_campaign(document)));
    Oracle oracle = {states, 0, states->pdata[0]};
    for (guint step = 0; step < 400; step++) {
      take_step(&random, document, &oracle, file);

      GwCampaign *campaign = gw_document_get_campaign(document);
      const GArray *selection = gw_document_get_selection(document);
      assert_holds(campaign, states->pdata[oracle.position]);
      g_assert_cmpint(gw_document_is_modified(document), ==,
                      states->pdata[oracle.position] != oracle.saved);
      g_assert_cmpint(gw_document_can_undo(document), ==, oracle.position > 0);
      g_assert_cmpint(gw_document_can_redo(document), ==, oracle.position + 1 < states->len);
      for (guint i = 0; i < selection->len; i++)
        g_assert_nonnull(gw_campaign_item(campaign, g_array_index(selection, GwId, i)));
    }
  }
}

static void
add_test_named(GwDocument *document, const char *name, guint duration)
{
  g_autoptr(GwCampaign) edited = gw_campaign_copy(gw_document_get_campaign(document));

  gw_test_add(edited, GW_KIND_TEST, name, duration, NULL);
  gw_document_commit(document, edited);
}

static void
test_an_open_step_is_one_undo(void)
{
  g_autoptr(GwDocument) document = gw_document_new();

  add_test_named(document, "a", 1);
  gw_document_set_step_open(document, TRUE);
  add_test_named(document, "b", 1);
  gw_document_go_to(document, 0);
  add_test_named(document, "c", 1);

  gw_document_undo(document);
  g_assert_cmpuint(gw_campaign_count(gw_document_get_campaign(document), GW_KIND_TEST), ==, 2);
  gw_document_undo(document);
  g_assert_false(gw_document_is_modified(document));
  gw_document_redo(document);
  g_assert_cmpuint(gw_campaign_count(gw_document_get_campaign(document), GW_KIND_TEST), ==, 2);
}

static void
test_save_refuses_the_name_of_a_table(void)
{
  g_autoptr(GwCampaign) campaign = gw_campaign_new();
  g_autoptr(GFile) scratch = scratch_file();
  g_autoptr(GFile) table = g_file_resolve_relative_path(scratch, "../plan.CSV");
  g_autoptr(GError) error = NULL;

  g_assert_false(gw_storage_save(campaign, &(GwOrigin){table}, NULL, &error));
  gw_test_expect_error(&error, GW_ERROR_USAGE, "*saved as JSON*");
  g_assert_false(g_file_query_exists(table, NULL));
}

static void
test_save_refuses_a_changed_file(void)
{
  g_autoptr(GwCampaign) campaign = gw_campaign_new();
  g_autoptr(GError) error = NULL;
  GwOrigin origin = {scratch_file()};

  g_assert_true(gw_storage_save(campaign, &origin, NULL, NULL));
  g_assert_true(gw_storage_save(campaign, &origin, NULL, NULL));
  g_assert_true(g_file_set_attribute_uint64(origin.file, G_FILE_ATTRIBUTE_TIME_MODIFIED, 1000, 0,
                                            NULL, NULL));
  g_assert_false(gw_storage_save(campaign, &origin, NULL, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG);
  gw_origin_clear(&origin);
}

static guint
count_orphans(void)
{
  gw_draft_wait_for_all();
  while (g_main_context_iteration(NULL, FALSE))
    continue;

  g_auto(GStrv) orphans = gw_draft_find_orphans();
  return g_strv_length(orphans);
}

static void
test_a_draft_is_an_orphan_only_without_its_owner(void)
{
  g_autoptr(GwDocument) document = gw_document_new();
  g_autoptr(GwDraft) draft = gw_draft_new(document);
  GwOrigin origin = {NULL};

  add_test_named(document, "unsaved", 1);
  gw_draft_flush(draft);
  g_assert_cmpuint(count_orphans(), ==, 0);
  g_clear_object(&draft);
  g_assert_cmpuint(count_orphans(), ==, 1);

  g_auto(GStrv) orphans = gw_draft_find_orphans();
  g_autoptr(GwLoaded) loaded = gw_draft_read(orphans[0], &origin, NULL);
  g_assert_nonnull(gw_campaign_find(loaded->campaign, "unsaved"));
  g_assert_null(origin.file);

  draft = gw_draft_new(document);
  gw_draft_adopt(draft, orphans[0]);
  g_assert_cmpuint(count_orphans(), ==, 0);
  gw_document_undo(document);
  g_clear_object(&draft);
  g_assert_cmpuint(count_orphans(), ==, 0);
  g_assert_false(g_file_test(orphans[0], G_FILE_TEST_EXISTS));
}

static void
test_the_planner_ends_on_the_last_edit(void)
{
  g_autoptr(GwDocument) document = gw_document_new();
  GwPlanner *planner = gw_planner_new(document);

  gw_planner_set_active(planner, TRUE);
  add_test_named(document, "long", 5);
  add_test_named(document, "short", 1);
  g_assert_true(gw_planner_is_stale(planner));
  while (gw_planner_is_running(planner))
    g_main_context_iteration(NULL, TRUE);
  g_assert_false(gw_planner_is_stale(planner));
  g_assert_cmpfloat(gw_total_to_double(gw_planner_get_result(planner)->schedule->total), ==, 7);

  gw_planner_set_active(planner, FALSE);
  gw_document_undo(document);
  g_assert_false(gw_planner_is_running(planner));
  g_assert_true(gw_planner_is_stale(planner));

  /* Abandoned runs let go of it when they end. */
  g_object_add_weak_pointer(G_OBJECT(planner), (gpointer *)&planner);
  g_object_unref(planner);
  while (planner != NULL)
    g_main_context_iteration(NULL, TRUE);
}

int
main(int argc, char **argv)
{
  /* G_TEST_OPTION_ISOLATE_DIRS would do this, but LeakSanitizer reports the paths that it drops. */
  g_autofree char *home = g_dir_make_tmp("groundwork-XXXXXX", NULL);

  g_setenv("XDG_DATA_HOME", home, TRUE);
  g_setenv("XDG_STATE_HOME", home, TRUE);
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/document/random-history", test_random_history);
  g_test_add_func("/document/save-refuses-a-changed-file", test_save_refuses_a_changed_file);
  g_test_add_func("/document/draft-ownership", test_a_draft_is_an_orphan_only_without_its_owner);
  g_test_add_func("/document/open-step", test_an_open_step_is_one_undo);
  g_test_add_func("/document/planner", test_the_planner_ends_on_the_last_edit);
  g_test_add_func("/document/save-refuses-the-name-of-a-table",
                  test_save_refuses_the_name_of_a_table);
  return g_test_run();
}
