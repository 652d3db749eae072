/* A sparse table of numbers, such as the setups of each test. */
#pragma once

#include <glib.h>

/* Row `i` is `to[first[i]]` up to, not including, `to[first[i + 1]]`. */
typedef struct {
  guint *first;
  guint *to;
} GwLinks;

/* Loops `item` over one row. */
#define GW_EACH_LINK(item, links, row)                                                             \
  for (guint item##_link = (links).first[row], item##_end = (links).first[(row) + 1], item;        \
       item##_link < item##_end && ((item) = (links).to[item##_link], TRUE); item##_link++)

static inline guint
gw_links_count(const GwLinks *links, guint row)
{
  return links->first[row + 1] - links->first[row];
}

static inline const guint *
gw_links_row(const GwLinks *links, guint row)
{
  return links->to + links->first[row];
}

/* Fills `reversed`, whose rows come out in rising order whatever the order within `links`. */
void gw_links_reverse(const GwLinks *links, guint n_rows, guint n_columns, GwLinks *reversed);
void gw_links_clear(GwLinks *links);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GwLinks, gw_links_clear)

/* Row `i` of the result has the places in `row_of` that hold `i`, in rising order. */
GwLinks gw_links_group(const guint *row_of, guint n_places, guint n_rows);

/* For a table of unknown size: append to `to`, and end each row. */
typedef struct {
  GArray *first;
  GArray *to;
} GwLinksDraft;

GwLinksDraft gw_links_begin(void);
void gw_links_end_row(GwLinksDraft *draft);

/* Both free the draft. The second sorts each row, whose numbers are below `n_columns`. */
GwLinks gw_links_finish(GwLinksDraft *draft);
GwLinks gw_links_finish_sorted(GwLinksDraft *draft, guint n_columns);
