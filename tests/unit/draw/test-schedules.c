/* Schedules on several machines, as charts and in brief. */
#include "draw/schedule/gw-digest.h"
#include "draw/schedule/gw-gantt.h"
#include "draw/schedule/gw-schedule-picture.h"
#include "draw/schedule/gw-steps.h"
#include "draw/schedule/gw-wrapped.h"
#include "gw-sketch.h"
#include "model/gw-generator.h"
#include "model/gw-limits.h"
#include "support/gw-test-support.h"

enum {
  WIDTH = 800,
  HEIGHT = 420
};

/* The tests as listed, dealt out in turn. */
static GwSchedule *
deal(GwCampaign *campaign, guint n_machines)
{
  guint count = gw_campaign_count(campaign, GW_KIND_TEST);
  g_autofree guint *machines = g_new(guint, count + 1);

  for (guint i = 0; i < count; i++)
    machines[i] = i % n_machines;
  gw_campaign_set_machines(campaign, n_machines);
  return gw_schedule_new_plan(campaign, gw_campaign_listed(campaign, GW_KIND_TEST), machines, count,
                              NULL);
}

static GwCampaign *
generate(guint tests, guint setups, double density)
{
  GwRecipe recipe = gw_recipe_paper(tests, setups);

  recipe.density = density;
  return gw_generate(&recipe, NULL);
}

static void
test_a_click_finds_the_machine_and_its_step(void)
{
  guint checked = 0;

  for (guint n_machines = 2; n_machines <= 32; n_machines += 5) {
    g_auto(GwSketch) sketch = gw_sketch_new(WIDTH, HEIGHT);
    g_autoptr(GwCampaign) campaign = generate(24, 6, 0.3);
    g_autoptr(GwSchedule) schedule = deal(campaign, n_machines);
    GwGantt gantt = gw_gantt_make(&sketch, schedule, GW_GANTT_MACHINE);

    for (guint i = 0; i < schedule->n_slots; i++) {
      GwRect bar = gw_gantt_bar(&gantt, &sketch, i);
      double middle = bar.y + bar.height / 2;

      g_assert_cmpuint(gw_gantt_slot_at(&gantt, &sketch, bar.x + bar.width / 2, middle), ==, i);
      g_assert_cmpuint(gw_gantt_name_at(&gantt, &sketch, 20, middle), ==,
                       schedule->slots[i].machine);
      checked++;
    }
  }
  g_assert_cmpuint(checked, >, 7 * 24);
}

/* The share of a bar's left end, where it has no name, that is in the plain colour of its kind. */
static double
plain_share(const GwSketch *sketch, const GwGantt *gantt, guint slot, int inset)
{
  GwRect bar = gw_rect_inset(gw_gantt_bar(gantt, sketch, slot), 0, 12);
  GwColor fill = sketch->palette.fill[gantt->schedule->slots[slot].item->kind];

  bar = (GwRect){bar.x + inset, bar.y, inset > 1 ? 12 : 1, bar.height};
  return gw_count_pixels(cairo_get_target(sketch->cr), bar, fill) / (bar.width * bar.height);
}

static void
test_repeats_transients_and_cleanups_are_marked(void)
{
  g_auto(GwSketch) sketch = gw_sketch_new(WIDTH, HEIGHT);
  g_autoptr(GwCampaign) campaign = gw_campaign_new();
  GwId lasting = gw_test_add(campaign, GW_KIND_SETUP, "a", 1, NULL);
  GwId transient = gw_test_add(campaign, GW_KIND_SETUP, "b", 1, NULL);
  GwId test = gw_test_add(campaign, GW_KIND_TEST, "c", 1, "a b");

  gw_test_add(campaign, GW_KIND_TEST, "d", 1, "a");
  GwId cleanup = gw_test_add(campaign, GW_KIND_TEST, "e", 1, NULL);
  gw_campaign_set_transient(campaign, transient, TRUE);
  gw_campaign_set_undone(campaign, cleanup, &lasting, 1);

  g_autoptr(GwSchedule) schedule = deal(campaign, 2);
  GwGantt gantt = gw_gantt_make(&sketch, schedule, GW_GANTT_MACHINE);
  guint first = gw_schedule_find(schedule, lasting);
  gw_gantt_paint(&gantt, &sketch);

  g_assert_cmpfloat(plain_share(&sketch, &gantt, first, 8), ==, 1);
  g_assert_cmpfloat(plain_share(&sketch, &gantt, schedule->slots[first].next_run, 8), <, 0.8);
  g_assert_cmpfloat(plain_share(&sketch, &gantt, first, 1), ==, 1);
  g_assert_cmpfloat(plain_share(&sketch, &gantt, gw_schedule_find(schedule, transient), 1), <, 0.8);
  g_assert_cmpfloat(plain_share(&sketch, &gantt, gw_schedule_find(schedule, test), 8), ==, 1);
  g_assert_cmpfloat(plain_share(&sketch, &gantt, gw_schedule_find(schedule, cleanup), 8), ==, 0);
}

static char *
describe_digest(const GwSchedule *schedule, guint most_rows)
{
  g_autoptr(GwDigest) digest = gw_digest_new(schedule, 0, most_rows);
  GString *text = g_string_new(NULL);

  for (guint i = 0; digest != NULL && i < gw_digest_rows(digest)->len; i++) {
    const GwDigestRow *row = &g_array_index(gw_digest_rows(digest), GwDigestRow, i);

    g_string_append_printf(text, "%s %u %s; ", row->name, row->n_tests,
                           gw_amount_plain(row->time).text);
  }
  return g_string_free(text, FALSE);
}

static void
test_a_digest_opens_the_groups_that_take_the_time(void)
{
  static const char *const functions[] = {"a.py::x", "b.py::x", "a.py::y", "b.py::y"};
  static const guint sizes[] = {1, 2, 3, 100};
  static const char *const expected[] = {
      "",
      "t/a.py 40 40; t/b.py 40 140; ",
      "t/a.py 40 40; t/b.py::x[…] 20 20; t/b.py::y[…] 20 120; ",
      "t/a.py::x[…] 20 20; t/a.py::y[…] 20 20; t/b.py::x[…] 20 20; t/b.py::y[…] 20 120; ",
  };
  g_autoptr(GwCampaign) campaign = gw_campaign_new();

  gw_test_add(campaign, GW_KIND_SETUP, "s", 100, NULL);
  for (guint i = 0; i < 80; i++) {
    g_autofree char *name = g_strdup_printf("t/%s[%u/2]", functions[i % 4], i);

    gw_test_add(campaign, GW_KIND_TEST, name, 1, i == 7 ? "s" : NULL);
  }

  g_autoptr(GwSchedule) schedule = deal(campaign, 1);
  for (guint i = 0; i < G_N_ELEMENTS(sizes); i++) {
    g_autofree char *found = describe_digest(schedule, sizes[i]);

    g_assert_cmpstr(found, ==, expected[i]);
  }
}

static void
test_short_names(void)
{
  g_assert_cmpstr(gw_steps_short_name("a.py::C::test[x::y]"), ==, "test[x::y]");
  g_assert_cmpstr(gw_steps_short_name("fixture db @ a.py::C"), ==, "fixture db @ a.py::C");
  g_assert_cmpstr(gw_steps_short_name("odd::"), ==, "odd::");
}

static void
test_wrapping_names_the_bars_of_a_large_schedule(void)
{
  g_auto(GwSketch) sketch = gw_sketch_new(GW_PICTURE_WIDTH, 1);
  g_autoptr(GwCampaign) campaign = generate(1000, 100, 0.01);
  g_autoptr(GwSchedule) schedule = deal(campaign, 3);
  GwWrapped roomy = gw_wrapped_make(&sketch, schedule, 30000);
  GwWrapped tight = gw_wrapped_make(&sketch, schedule, 1000);

  g_assert_null(gw_digest_new(schedule, 0, 100)); /* plain names do not fold */
  g_assert_cmpuint(roomy.n_unnamed, <=, schedule->n_slots / 200);
  g_assert_cmpuint(tight.n_unnamed, >, roomy.n_unnamed);
  g_assert_cmpfloat(gw_wrapped_paint(&tight, &sketch), <=, 1000);
}

static void
test_any_number_of_machines_fits_a_picture(void)
{
  static const guint counts[] = {2, 40, 1000};

  for (guint i = 0; i < G_N_ELEMENTS(counts); i++) {
    g_autoptr(GwCampaign) campaign = generate(300, 10, 0.1);
    g_autoptr(GwSchedule) schedule = deal(campaign, counts[i]);
    g_auto(GwSketch) sketch = gw_sketch_new(GW_PICTURE_WIDTH, 1);
    GwSchedulePicture subject = {schedule, GW_GANTT_MACHINE, TRUE, GW_MAX_PICTURE_SCALE};
    double height = gw_schedule_picture(&subject).measure(&sketch, &subject);

    g_assert_cmpfloat(height, >, 50);
    g_assert_cmpfloat(height * GW_PICTURE_WIDTH * subject.scale * subject.scale, <,
                      GW_MAX_PICTURE_PIXELS);
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/schedules/a-click-finds-the-machine-and-its-step",
                  test_a_click_finds_the_machine_and_its_step);
  g_test_add_func("/schedules/repeats-transients-and-cleanups-are-marked",
                  test_repeats_transients_and_cleanups_are_marked);
  g_test_add_func("/schedules/a-digest-opens-the-groups-that-take-the-time",
                  test_a_digest_opens_the_groups_that_take_the_time);
  g_test_add_func("/schedules/short-names", test_short_names);
  g_test_add_func("/schedules/wrapping-names-the-bars-of-a-large-schedule",
                  test_wrapping_names_the_bars_of_a_large_schedule);
  g_test_add_func("/schedules/any-number-of-machines-fits-a-picture",
                  test_any_number_of_machines_fits_a_picture);
  return g_test_run();
}
