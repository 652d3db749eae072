#include "model/gw-links.h"

void
gw_links_reverse(const GwLinks *links, guint n_rows, guint n_columns, GwLinks *reversed)
{
  guint n_links = links->first[n_rows];
  guint *first = g_new0(guint, n_columns + 2);
  guint *to = g_new(guint, n_links + 1);

  /* Counting one place further on lets the filling pass leave each row's start behind. */
  for (guint i = 0; i < n_links; i++)
    first[links->to[i] + 2]++;
  for (guint column = 0; column < n_columns; column++)
    first[column + 2] += first[column + 1];
  for (guint row = 0; row < n_rows; row++)
    for (guint i = links->first[row]; i < links->first[row + 1]; i++)
      to[first[links->to[i] + 1]++] = row;

  *reversed = (GwLinks){first, to};
}

void
gw_links_clear(GwLinks *links)
{
  g_clear_pointer(&links->first, g_free);
  g_clear_pointer(&links->to, g_free);
}

GwLinks
gw_links_group(const guint *row_of, guint n_places, guint n_rows)
{
  g_autofree guint *first = g_new(guint, n_places + 1);
  GwLinks groups;

  for (guint place = 0; place <= n_places; place++)
    first[place] = place;
  gw_links_reverse(&(GwLinks){first, (guint *)row_of}, n_places, n_rows, &groups);
  return groups;
}

GwLinksDraft
gw_links_begin(void)
{
  GwLinksDraft draft = {g_array_new(FALSE, FALSE, sizeof(guint)),
                        g_array_sized_new(FALSE, FALSE, sizeof(guint), 1)};

  gw_links_end_row(&draft);
  return draft;
}

void
gw_links_end_row(GwLinksDraft *draft)
{
  g_array_append_val(draft->first, draft->to->len);
}

GwLinks
gw_links_finish(GwLinksDraft *draft)
{
  return (GwLinks){(guint *)g_array_free(draft->first, FALSE),
                   (guint *)g_array_free(draft->to, FALSE)};
}

GwLinks
gw_links_finish_sorted(GwLinksDraft *draft, guint n_columns)
{
  guint n_rows = draft->first->len - 1;
  g_auto(GwLinks) unsorted = gw_links_finish(draft);
  g_auto(GwLinks) reversed = {NULL};
  GwLinks sorted;

  gw_links_reverse(&unsorted, n_rows, n_columns, &reversed);
  gw_links_reverse(&reversed, n_columns, n_rows, &sorted);
  return sorted;
}
