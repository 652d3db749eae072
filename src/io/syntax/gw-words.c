#include "io/syntax/gw-words.h"

#include "model/gw-builder.h"

#define TOTALS                                                                                     \
  "|total|totals|subtotal|sum|summe|zwischensumme|gesamt|小計|小计|總計|合計|总计|合计|"

static const struct {
  double seconds;
  const char *words;
} units[] = {
    {1e-9, "|ns|nanoseconds|"},
    {1e-6, "|us|μs|microseconds|"},
    {1e-3, "|ms|msec|msecs|millis|millisecond|milliseconds|毫秒|"},
    {1, "|s|sec|secs|second|seconds|sek|sekunden|秒|"},
    {60, "|m|min|mins|minute|minutes|minuten|分|分鐘|分钟|"},
    {3600, "|h|hr|hrs|hour|hours|std|stunden|小時|小时|"},
    {86400, "|d|day|days|"},
    {7 * 86400, "|w|wk|week|weeks|"},
};

gboolean
gw_words_among(const char *word, const char *list)
{
  gsize length = strlen(word);

  if (length == 0 || strchr(word, '|') != NULL)
    return FALSE;
  for (const char *at = strstr(list, word); at != NULL; at = strstr(at + 1, word))
    if (at[-1] == '|' && at[length] == '|')
      return TRUE;
  return FALSE;
}

GwText
gw_words_fold(const char *text)
{
  GwText folded = {"?"};

  text += strspn(text, " \t\r\n");
  if (strnlen(text, sizeof folded.text) == sizeof folded.text)
    return folded;

  if (g_str_is_ascii(text)) {
    gsize length = 0;

    for (; text[length] != '\0'; length++)
      folded.text[length] = g_ascii_tolower(text[length]);
    folded.text[length] = '\0';
    g_strchomp(folded.text);
  } else {
    g_autofree char *plain = gw_name_key(text);
    g_autofree char *lower = g_utf8_casefold(plain, -1);

    if (strlen(lower) < sizeof folded.text)
      g_strlcpy(folded.text, lower, sizeof folded.text);
  }
  return folded;
}

gboolean
gw_words_match(const char *one, const char *other)
{
  GwText folded = gw_words_fold(one);

  return g_str_equal(one, other) ||
         (!g_str_equal(folded.text, "?") && g_str_equal(folded.text, gw_words_fold(other).text));
}

GwText
gw_words_of(const char *text)
{
  GwText folded = gw_words_fold(text);
  GwText words = {""};
  char *out = words.text;

  for (const char *at = folded.text; *at != '\0'; at = g_utf8_next_char(at)) {
    if ((guchar)*at < 0x80 ? g_ascii_isalnum(*at) : g_unichar_isalnum(g_utf8_get_char(at)))
      out += g_unichar_to_utf8(g_utf8_get_char(at), out);
    else if (out > words.text && out[-1] != ' ')
      *out++ = ' ';
  }
  g_strchomp(words.text);
  return words;
}

double
gw_words_unit(const char *text)
{
  GwText word = gw_words_of(text);
  const char *bare = word.text + (g_str_has_prefix(word.text, "in ") ? 3 : 0);

  for (guint i = 0; i < G_N_ELEMENTS(units); i++)
    if (gw_words_among(bare, units[i].words))
      return units[i].seconds;
  return 0;
}

GwKind
gw_words_kind(const char *text)
{
  GwText word = gw_words_of(text);

  if (gw_words_among(word.text, "|test|tests|t|test case|testcase|job|task|check|測試|测试|"))
    return GW_KIND_TEST;
  if (gw_words_among(word.text, "|setup|setups|set up|s|fixture|fixtures|prerequisite|preparation|"
                                "precondition|pre condition|vorbereitung|設置|设置|"))
    return GW_KIND_SETUP;
  return GW_N_KINDS;
}

static guint
rank_among(const char *words, const char *const lists[4])
{
  for (guint i = 0; i < 4; i++)
    if (gw_words_among(words, lists[i]))
      return 1U << i;
  return 0;
}

/* In "P1 - Critical" the word has the say, since teams count from P0 or from P1. */
guint
gw_words_rank(const char *text)
{
  static const char *const names[] = {
      "|low|could|lowest|very low|minor|trivial|optional|nice to|don t|won t|not|non|niedrig|低|",
      "|medium|should|med|normal|moderate|if time|mittel|中|",
      "|high|must|major|hoch|高|",
      "|critical|blocker|highest|very high|urgent|showstopper|kritisch|",
  };
  static const char *const codes[] = {"|p3|p4|p5|", "|p2|", "|p1|", "|p0|"};
  static const char *const letters[] = {"|l|c|", "|m|b|", "|h|a|", ""};
  GwText words = gw_words_of(text);
  guint rank = rank_among(words.text + strspn(words.text, "0123456789 "), letters);
  guint coded = 0;

  for (const char *at = words.text; *at != '\0' && rank == 0;) {
    gsize first = strcspn(at, " ");
    gsize both = at[first] != '\0' ? first + 1 + strcspn(at + first + 1, " ") : first;
    GwText phrase = {""};

    memcpy(phrase.text, at, both);
    rank = rank_among(phrase.text, names);
    phrase.text[first] = '\0';
    rank = rank > 0 ? rank : rank_among(phrase.text, names);
    coded = coded > 0 ? coded : rank_among(phrase.text, codes);
    at += first + (at[first] != '\0');
  }
  return rank > 0 ? rank : coded;
}

gboolean
gw_words_is_nothing(const char *text)
{
  GwText word = gw_words_fold(text);

  return word.text[strspn(word.text, "-:")] == '\0' || gw_words_among(word.text, "|–|—|none|n/a|");
}

gboolean
gw_words_is_unknown(const char *text)
{
  return gw_words_is_nothing(text) || text[strspn(text, "? ")] == '\0' ||
         gw_words_among(gw_words_of(text).text,
                        "|tbd|tbc|todo|na|nil|null|unknown|undefined|not set|"
                        "none|no|not applicable|");
}

GwMark
gw_words_mark(const char *text)
{
  GwText word = gw_words_fold(text);

  if (gw_words_among(word.text, "|x|x.|×|✓|✔|✔️|✅|☑|√|•|●|*|"))
    return GW_MARK_CROSS;
  if (gw_words_among(word.text, "|1|1.0|1,0|1.00|1,00|y|yes|yes.|true|ja|wahr|oui|vrai|是|"))
    return GW_MARK_YES;
  if (gw_words_is_nothing(text) ||
      gw_words_among(word.text, "|0|0.0|0,0|0.00|0,00|.|n|no|no.|false|nein|falsch|non|faux|☐|否|"))
    return GW_MARK_NO;
  return GW_MARK_OTHER;
}

gboolean
gw_words_is_total(const char *text)
{
  GwText folded = gw_words_fold(text);

  folded.text[strcspn(folded.text, "(")] = '\0';
  return gw_words_among(gw_words_of(folded.text).text, TOTALS "grand total|total time|sub total|");
}

gboolean
gw_words_mention_total(const char *text)
{
  GwText words = gw_words_of(text);

  for (char *rest = words.text; rest != NULL;)
    if (gw_words_among(strsep(&rest, " "), TOTALS "overall|"))
      return TRUE;
  return FALSE;
}
