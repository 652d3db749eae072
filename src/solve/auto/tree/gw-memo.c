/* The same small pieces fall off many nodes, so each is solved once.
 *
 * A piece's cost depends only on its tests and open setups, which are its key, compared in full.
 * Forgetting only repeats work, so a memo that outgrows its share of memory starts afresh. */
#include "solve/auto/tree/gw-memo.h"

#include "solve/auto/core/gw-bits.h"

/* Freeing more than this at the end would delay Stop. */
#define MAX_RECORDS 200000
#define RECORD_OVERHEAD 48

typedef struct {
  const guint64 *key;
  guint key_words;
  guint n_ordered; /* 0 if the cost is only a bound */
  gint64 cost;
  guint64 data[]; /* the key, then the order */
} Record;

struct GwMemo {
  GwContext *context;
  guint key_words;
  GMutex lock; /* guards the rest */
  GHashTable *records;
  gint64 n_bytes;
};

static guint
hash_record(gconstpointer data)
{
  const Record *record = data;

  return gw_bits_hash(record->key, record->key_words);
}

static gboolean
equal_records(gconstpointer left, gconstpointer right)
{
  const Record *a = left;
  const Record *b = right;

  return memcmp(a->key, b->key, a->key_words * sizeof *a->key) == 0;
}

GwMemo *
gw_memo_new(GwContext *context, guint key_words)
{
  GwMemo *memo = g_new0(GwMemo, 1);

  memo->context = context;
  memo->key_words = key_words;
  g_mutex_init(&memo->lock);
  memo->records = g_hash_table_new_full(hash_record, equal_records, g_free, NULL);
  return memo;
}

static void
forget_all(GwMemo *memo)
{
  g_hash_table_remove_all(memo->records);
  memo->context->memory_used -= memo->n_bytes;
  memo->n_bytes = 0;
}

void
gw_memo_free(GwMemo *memo)
{
  forget_all(memo);
  g_hash_table_unref(memo->records);
  g_mutex_clear(&memo->lock);
  g_free(memo);
}

gint64
gw_memo_recall(GwMemo *memo, const guint64 *key, gboolean *solved, guint *order)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&memo->lock);
  const Record *record = g_hash_table_lookup(memo->records, &(Record){key, memo->key_words});

  *solved = record != NULL && record->n_ordered > 0;
  if (record == NULL)
    return 0;
  memcpy(order, record->data + memo->key_words, record->n_ordered * sizeof *order);
  return record->cost;
}

void
gw_memo_store(GwMemo *memo, const guint64 *key, gint64 cost, const guint *order, guint n_tests)
{
  if (!gw_context_uses(memo->context, GW_RULE_MEMO))
    return;

  guint n_ordered = order != NULL ? n_tests : 0;
  gsize size = sizeof(Record) + memo->key_words * sizeof *key + n_ordered * sizeof *order;
  Record *record = g_malloc(size);

  *record = (Record){record->data, memo->key_words, n_ordered, cost};
  memcpy(record->data, key, memo->key_words * sizeof *key);
  if (order != NULL)
    memcpy(record->data + memo->key_words, order, n_ordered * sizeof *order);

  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&memo->lock);
  if (g_hash_table_size(memo->records) >= MAX_RECORDS ||
      memo->context->memory_used > memo->context->memory_cap)
    forget_all(memo);
  g_hash_table_add(memo->records, record);
  memo->n_bytes += (gint64)size + RECORD_OVERHEAD;
  memo->context->memory_used += (gint64)size + RECORD_OVERHEAD;
}
