#include "solve/auto/tree/gw-layout.h"

#include "solve/auto/core/gw-bits.h"

void
gw_keys_init(GwKeys *keys, const GwProblem *problem)
{
  keys->test_words = gw_bits_words(problem->n_tests);
  keys->n_words = keys->test_words + gw_bits_words(problem->n_setups);
  keys->of_test = g_new0(guint64, (gsize)problem->n_tests * keys->n_words);
  for (guint test = 0; test < problem->n_tests; test++) {
    guint64 *key = keys->of_test + (gsize)test * keys->n_words;

    gw_bits_add(key, test);
    GW_EACH_LINK (setup, problem->needs, test)
      gw_bits_add(key + keys->test_words, setup);
  }
}

void
gw_keys_clear(GwKeys *keys)
{
  g_clear_pointer(&keys->of_test, g_free);
}

static gboolean
is_part(const GwPiece *piece)
{
  return piece->n_tests > 1 && piece->weight > 0;
}

/* Moves the piece's tests, and the setups that they need, from `left` to `key`. */
static void
claim(const GwKeys *keys, const GwPiece *piece, guint64 *left, guint64 *key)
{
  for (guint i = 0; i < keys->n_words; i++) {
    guint64 word = 0;

    for (guint j = 0; j < piece->n_tests; j++)
      word |= gw_key_of_test(keys, piece->tests[j])[i];
    key[i] = left[i] & word;
    left[i] &= ~word;
  }
}

static void
add_part(GwLayout *layout, GwPart part)
{
  layout->parts[layout->n_parts] = part;
  if (part.n_tests > layout->parts[0].n_tests) {
    layout->parts[layout->n_parts] = layout->parts[0];
    layout->parts[0] = part;
  }
  layout->n_parts++;
}

GwLayout
gw_layout_of(const GwKeys *keys, const guint64 *key, const GwPiece *pieces, guint n_pieces)
{
  guint n_tests = 0;
  guint n_parts = 0;
  gint64 now = 0;

  for (guint i = 0; i < n_pieces; i++) {
    n_tests += pieces[i].n_tests;
    n_parts += is_part(&pieces[i]);
  }

  GwLayout layout = {.order = g_new(guint, n_tests),
                     .parts = g_new(GwPart, n_parts + 1),
                     .words = g_new(guint64, (gsize)(n_parts + 1) * keys->n_words)};
  guint64 *left = memcpy(layout.words, key, keys->n_words * sizeof *key);

  for (const GwPiece *piece = pieces; piece < pieces + n_pieces; piece++) {
    guint64 *next_key = left + (gsize)(layout.n_parts + 1) * keys->n_words;

    if (layout.n_parts < n_parts)
      claim(keys, piece, left, next_key);
    if (is_part(piece))
      add_part(&layout, (GwPart){next_key, layout.n_tests, piece->n_tests, piece->bound});
    else
      layout.fixed_cost += piece->bound;
    layout.fixed_cost += now * piece->weight;
    now += piece->time;
    for (guint i = 0; i < piece->n_tests; i++)
      layout.order[layout.n_tests++] = piece->tests[i];
  }
  return layout;
}

void
gw_layout_clear(GwLayout *layout)
{
  g_free(layout->order);
  g_free(layout->parts);
  g_free(layout->words);
}
