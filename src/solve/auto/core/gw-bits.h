/* Sets of small numbers, as arrays of words of any length. */
#pragma once

#include <glib.h>

static inline guint
gw_bits_words(guint n_bits)
{
  return (n_bits + 63) / 64;
}

static inline gboolean
gw_bits_has(const guint64 *bits, guint bit)
{
  return (gboolean)(bits[bit / 64] >> (bit % 64) & 1);
}

static inline void
gw_bits_add(guint64 *bits, guint bit)
{
  bits[bit / 64] |= (guint64)1 << (bit % 64);
}

static inline void
gw_bits_remove(guint64 *bits, guint bit)
{
  bits[bit / 64] &= ~((guint64)1 << (bit % 64));
}

/* Adds every number below `n_bits`. */
static inline void
gw_bits_fill(guint64 *bits, guint n_bits)
{
  for (guint bit = 0; bit < n_bits; bit++)
    gw_bits_add(bits, bit);
}

static inline gboolean
gw_bits_within(const guint64 *part, const guint64 *whole, guint n_words)
{
  for (guint i = 0; i < n_words; i++)
    if ((part[i] & ~whole[i]) != 0)
      return FALSE;
  return TRUE;
}

/* Writes the members in rising order, and returns how many there are. */
static inline guint
gw_bits_list(const guint64 *bits, guint n_words, guint *members)
{
  guint count = 0;

  for (guint i = 0; i < n_words; i++)
    for (guint64 word = bits[i]; word != 0; word &= word - 1)
      members[count++] = 64 * i + (guint)__builtin_ctzll(word);
  return count;
}

static inline guint
gw_bits_hash(const guint64 *bits, guint n_words)
{
  guint64 hash = 0;

  for (guint i = 0; i < n_words; i++) {
    hash = (hash ^ bits[i]) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
    hash ^= hash >> 29;
  }
  return (guint)((hash * G_GUINT64_CONSTANT(0xbf58476d1ce4e5b9)) >> 32);
}
