#include "draw/graph/gw-graph-picture.h"
#include "draw/schedule/gw-schedule-picture.h"
#include "gw-sketch.h"
#include "model/gw-generator.h"
#include "support/gw-test-support.h"

static cairo_status_t
read_part(void *stream, unsigned char *data, unsigned int length)
{
  return g_input_stream_read(stream, data, length, NULL, NULL) == length ? CAIRO_STATUS_SUCCESS
                                                                         : CAIRO_STATUS_READ_ERROR;
}

static cairo_surface_t *
render_png(const GwPicture *picture, double scale)
{
  g_autoptr(GBytes) png = gw_picture_render(picture, GW_PICTURE_PNG, scale, NULL);
  g_autoptr(GInputStream) stream = g_memory_input_stream_new_from_bytes(png);
  cairo_surface_t *image = cairo_image_surface_create_from_png_stream(read_part, stream);

  g_assert_cmpint(cairo_surface_status(image), ==, CAIRO_STATUS_SUCCESS);
  g_assert_cmpint(cairo_image_surface_get_format(image), ==, CAIRO_FORMAT_RGB24);
  g_assert_cmpfloat(cairo_image_surface_get_width(image), ==, GW_PICTURE_WIDTH * scale);
  return image;
}

static void
assert_ends_with(const GwPicture *picture, GwPictureFormat format, const char *ending)
{
  g_autoptr(GBytes) content = gw_picture_render(picture, format, 1, NULL);
  gsize size = 0;
  const char *data = g_bytes_get_data(content, &size);

  g_assert_cmpmem(data + size - strlen(ending), strlen(ending), ending, strlen(ending));
}

/* It has a title, and nothing runs off its edges. */
static void
check_picture(GwPicture picture, double scale)
{
  cairo_surface_t *image = render_png(&picture, scale);
  int width = cairo_image_surface_get_width(image);
  int height = cairo_image_surface_get_height(image);
  const GwRect edges[] = {
      {0, 0, width, 2}, {0, height - 2, width, 2}, {0, 0, 2, height}, {width - 2, 0, 2, height}};

  for (guint i = 0; i < G_N_ELEMENTS(edges); i++)
    g_assert_cmpuint(gw_count_ink(image, edges[i]), ==, 0);
  g_assert_cmpuint(gw_count_ink(image, (GwRect){0, 0, width, (int)(48 * scale)}), >, 0);
  cairo_surface_destroy(image);
  assert_ends_with(&picture, GW_PICTURE_SVG, "</svg>\n");
  assert_ends_with(&picture, GW_PICTURE_PDF, "%%EOF\n");
}

static GwCampaign *
generate(guint tests, guint setups, double density)
{
  GwRecipe recipe = gw_recipe_paper(tests, setups);

  recipe.density = density;
  return gw_generate(&recipe, NULL);
}

static void
check_pictures(guint tests, guint setups, double density, double scale)
{
  g_autoptr(GwCampaign) campaign = generate(tests, setups, density);
  g_autoptr(GwSchedule) schedule = gw_schedule_new_listed(campaign, NULL);
  g_autoptr(GwArrangement) arrangement = gw_arrangement_new(campaign, NULL);

  check_picture(gw_schedule_picture(&(GwSchedulePicture){schedule, GW_GANTT_MACHINE}), scale);
  check_picture(gw_schedule_picture(&(GwSchedulePicture){schedule, GW_GANTT_ROWS}), scale);
  check_picture(gw_graph_picture(&(GwGraph){campaign, arrangement}), scale);
}

static void
test_empty(void)
{
  check_pictures(0, 0, 0, 1);
  check_pictures(0, 3, 0, 1);
}

static void
test_small(void)
{
  check_pictures(10, 8, 0.5, 2);
}

static void
test_huge(void)
{
  check_pictures(20000, 2000, 0.00001, 0.25);
}

static gboolean
has_blue_near_bottom(cairo_surface_t *image, int x)
{
  int height = cairo_image_surface_get_height(image);

  for (int y = height - 120; y < height; y++)
    if (gw_pixel_at(image, x, y).blue > gw_pixel_at(image, x, y).red + 0.25)
      return TRUE;
  return FALSE;
}

/* Only the last test takes any time, so no other bar reaches the right. */
static void
test_the_last_bar_is_in_the_picture(void)
{
  static const guint sizes[] = {1, 200, 20000};

  for (guint i = 0; i < G_N_ELEMENTS(sizes); i++) {
    g_autoptr(GwCampaign) campaign = generate(sizes[i], 0, 0);

    for (GwId id = 0; id + 1 < sizes[i]; id++)
      gw_campaign_set_duration(campaign, id, 0);
    g_autoptr(GwSchedule) schedule = gw_schedule_new_listed(campaign, NULL);

    for (GwGanttLayout layout = GW_GANTT_MACHINE; layout <= GW_GANTT_ROWS; layout++) {
      GwSchedulePicture subject = {schedule, layout};
      GwPicture picture = gw_schedule_picture(&subject);
      cairo_surface_t *image = render_png(&picture, 1);

      g_assert_true(has_blue_near_bottom(image, GW_PICTURE_WIDTH - 70));
      cairo_surface_destroy(image);
    }
  }
}

static void
test_too_many_pixels(void)
{
  g_autoptr(GwCampaign) campaign = generate(400, 0, 0);
  g_autoptr(GwSchedule) schedule = gw_schedule_new_listed(campaign, NULL);
  g_autoptr(GError) error = NULL;
  GwSchedulePicture subject = {schedule, GW_GANTT_ROWS};
  GwPicture picture = gw_schedule_picture(&subject);

  g_assert_null(gw_picture_render(&picture, GW_PICTURE_PNG, GW_MAX_PICTURE_SCALE, &error));
  gw_test_expect_error(&error, GW_ERROR_TOO_LARGE,
                       "a picture of 11200 × * pixels is past the limit*");
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/pictures/empty", test_empty);
  g_test_add_func("/pictures/small", test_small);
  g_test_add_func("/pictures/huge", test_huge);
  g_test_add_func("/pictures/the-last-bar-is-in-the-picture", test_the_last_bar_is_in_the_picture);
  g_test_add_func("/pictures/too-many-pixels", test_too_many_pixels);
  return g_test_run();
}
