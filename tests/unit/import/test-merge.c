/* Pasting into a campaign and applying timings to it, as the window does. */
#include "io/gw-load.h"
#include "io/tables/gw-table-writer.h"
#include "support/gw-test-support.h"

#define HEADER "name,kind,duration (min),weight,requires\r\n"
#define SETUPS "SDK,setup,3,,\r\ndb,setup,2,,\r\n"

/* Its first id is no longer in use. */
static GwCampaign *
new_base(void)
{
  GwCampaign *base = gw_campaign_new();
  GwId gone = gw_test_add(base, GW_KIND_TEST, "gone", 1, NULL);

  gw_campaign_set_unit(base, GW_UNIT_MIN);
  gw_test_add(base, GW_KIND_SETUP, "SDK", 3, NULL);
  gw_test_add(base, GW_KIND_SETUP, "db", 2, NULL);
  gw_campaign_set_weight(base, gw_test_add(base, GW_KIND_TEST, "café", 4, "SDK"), 5000);
  gw_campaign_remove(base, &gone, 1);
  return base;
}

static void
assert_table(const GwCampaign *campaign, const char *expected)
{
  g_autoptr(GBytes) table = gw_table_write(campaign, GW_TABLE_LIST, GW_CSV_PLAIN, NULL);
  g_autofree char *text = g_strndup(g_bytes_get_data(table, NULL), g_bytes_get_size(table));

  g_assert_cmpstr(text, ==, expected);
}

static GwLoaded *
paste(const GwCampaign *base, const char *text, GError **error)
{
  g_autoptr(GBytes) content = g_bytes_new_static(text, strlen(text));

  return gw_load_into(base, content, "paste", error);
}

static void
test_paste(void)
{
  static const struct {
    const char *text;
    const char *tests;
    guint n_added;
    guint n_updated;
  } cases[] = {
      {"pay\t2\t3\tdb; café", "café,test,4,5,SDK\r\npay,test,2,3,\"db;café\"\r\n", 1, 0},
      {"name\ttime (s)\ncafe\u0301\t90", "café,test,1.5,5,SDK\r\n", 0, 1},
      {"Test\npay, twice\ncafé\n", "café,test,4,5,SDK\r\n\"pay, twice\",test,1,1,\r\n", 1, 1},
      {"name\tweight\ncafé\t7", "café,test,4,7,SDK\r\n", 0, 1},
      {"name\tweight\npay\t2", "café,test,4,5,SDK\r\npay,test,3,2,\r\n", 1, 0},

      {"name\tneeds\ncafé\tdb", "café,test,4,5,db\r\n", 0, 1},
      {"name\tneeds\ncafé\t", "café,test,4,5,\r\n", 0, 1},
      {"test\tdb\ncafé\tyes", "café,test,4,5,\"SDK;db\"\r\n", 0, 2},
      {"test\tSDK\tdb\ncafé\t\tx", "café,test,4,5,db\r\n", 0, 3},
      {"name\ttime\n\"Quick\" check\t1",
       "café,test,4,5,SDK\r\n\"\"\"Quick\"\" check\",test,1,1,\r\n", 1, 0},
      {"{\"tests\": [{\"name\": \"pay\", \"duration\": 30}]}",
       "café,test,4,5,SDK\r\npay,test,0.5,1,\r\n", 1, 0},
  };
  g_autoptr(GwCampaign) base = new_base();

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *expected = g_strconcat(HEADER SETUPS, cases[i].tests, NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(GwLoaded) merged = paste(base, cases[i].text, &error);

    g_assert_no_error(error);
    assert_table(merged->campaign, expected);
    g_assert_cmpuint(merged->added->len, ==, cases[i].n_added);
    g_assert_cmpuint(merged->updated->len, ==, cases[i].n_updated);
    g_assert_cmpuint(gw_campaign_find(merged->campaign, "café")->id, ==,
                     gw_campaign_find(base, "café")->id);
  }
  assert_table(base, HEADER SETUPS "café,test,4,5,SDK\r\n");
}

static void
test_paste_wider_model(void)
{
  g_autoptr(GwCampaign) base = new_base();
  g_autoptr(GwLoaded) wide =
      paste(base, "name\ttransient\tundoes\tmachines\nSDK\tx\t\t4\ncafé\t\tdb", NULL);
  g_autoptr(GwLoaded) narrow =
      paste(wide->campaign, "name\ttransient\tundoes\nSDK\t\t\ncafé\t\t", NULL);

  assert_table(wide->campaign,
               "name,kind,duration (min),weight,requires,transient,undoes,machines\r\n"
               "SDK,setup,3,,,yes,,4\r\ndb,setup,2,,,,,\r\ncafé,test,4,5,SDK,,db,\r\n");
  assert_table(narrow->campaign, "name,kind,duration (min),weight,requires,machines\r\n"
                                 "SDK,setup,3,,,4\r\ndb,setup,2,,,\r\ncafé,test,4,5,SDK,\r\n");
}

static void
test_paste_refused(void)
{
  static const char *const cases[][2] = {
      {"name\tneeds\nSDK\tcafé", "row 2, column A: the requirements form a cycle"},
      {"name\tkind\ndb\ttest", "row 2, column A: “db” is a setup in the campaign"},

      {"db\t1\ndb\t2", "row 2, column A: the name “db” is already used at row 1"},
      {"pay\t1\tSKD", "Did you mean “SDK”?"},
  };
  g_autoptr(GwCampaign) base = new_base();

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;

    g_assert_null(paste(base, cases[i][0], &error));
    if (strstr(error->message, cases[i][1]) == NULL)
      g_test_fail_printf("%s", error->message);
  }
}

static void
test_timings_keep_ids(void)
{
  static const char report[] = "<testsuite><testcase name='café' time='30'/></testsuite>";
  g_autoptr(GwCampaign) base = new_base();
  g_autoptr(GBytes) content = g_bytes_new_static(report, strlen(report));
  g_autoptr(GwRequest) request = gw_request_new();

  request->base = gw_campaign_ref(base);
  gw_inputs_add(request->timings, "r.xml", NULL, content);

  g_autoptr(GwLoaded) loaded = gw_load(request, NULL, NULL);
  const GwCampaign *timed = loaded->campaign;

  assert_table(timed, HEADER SETUPS "café,test,0.5,5,SDK\r\n");
  assert_table(base, HEADER SETUPS "café,test,4,5,SDK\r\n");
  g_assert_cmpstr(gw_campaign_item(timed, gw_campaign_find(base, "café")->id)->name, ==, "café");
  g_assert_cmpstr(loaded->notes->pdata[0], ==, "1 duration was taken from r.xml.");
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/merge/paste", test_paste);
  g_test_add_func("/merge/paste-wider-model", test_paste_wider_model);
  g_test_add_func("/merge/paste-refused", test_paste_refused);
  g_test_add_func("/merge/timings-keep-ids", test_timings_keep_ids);
  return g_test_run();
}
