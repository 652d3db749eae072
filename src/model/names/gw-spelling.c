#include "model/names/gw-spelling.h"

enum {
  LONGEST_COMPARED = 200
};

typedef struct {
  gunichar letters[LONGEST_COMPARED];
  guint length;
} Word;

static void
fold(Word *word, const char *text)
{
  for (word->length = 0; *text != '\0' && word->length < LONGEST_COMPARED;
       text = g_utf8_next_char(text))
    word->letters[word->length++] = g_unichar_tolower(g_utf8_get_char(text));
}

/* Edits that turn `a` into `b`, where swapping neighbours is one; `limit` if it takes that many. */
static guint
distance(const Word *a, const Word *b, guint limit)
{
  guint rows[3][LONGEST_COMPARED + 1];

  if (MAX(a->length, b->length) - MIN(a->length, b->length) >= limit)
    return limit;
  for (guint j = 0; j <= b->length; j++)
    rows[0][j] = j;

  for (guint i = 1; i <= a->length; i++) {
    guint *row = rows[i % 3];
    const guint *above = rows[(i + 2) % 3];
    guint least = row[0] = i;

    for (guint j = 1; j <= b->length; j++) {
      guint edits = above[j - 1] + (a->letters[i - 1] != b->letters[j - 1]);

      edits = MIN(edits, MIN(above[j], row[j - 1]) + 1);
      if (i > 1 && j > 1 && a->letters[i - 1] == b->letters[j - 2] &&
          a->letters[i - 2] == b->letters[j - 1])
        edits = MIN(edits, rows[(i + 1) % 3][j - 2] + 1);
      row[j] = edits;
      least = MIN(least, edits);
    }
    if (least >= limit)
      return limit;
  }
  return MIN(limit, rows[a->length % 3][b->length]);
}

const char *
gw_spelling_suggest(const char *word, const char *const *known, guint n_known)
{
  Word typed;
  Word candidate;
  const char *nearest = NULL;

  fold(&typed, word);
  guint limit = MIN(5, 1 + (typed.length + 1) / 3);
  for (guint i = 0; i < n_known && limit > 0; i++) {
    fold(&candidate, known[i]);
    guint edits = distance(&typed, &candidate, limit);
    if (edits < limit) {
      limit = edits;
      nearest = known[i];
    }
  }
  return nearest;
}
