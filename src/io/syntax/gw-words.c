#include "io/syntax/gw-words.h"

#include "model/gw-builder.h"

#define IDS "|id|test id|job id|task id|key|"
#define TOTALS                                                                                     \
  "|total|totals|subtotal|sum|summe|zwischensumme|gesamt|小計|小计|總計|合計|总计|合计|"
#define CONDITIONS "|precondition|preconditions|pre condition|pre conditions|"

/* Each list has a bar on both sides of every word. */
static const struct {
  GwRole role;
  const char *words;
} headings[] = {
    {GW_ROLE_NAME,
     "|name|names|test name|testname|job name|task name|item name|nom|nombre|名稱|名称|"},
    {GW_ROLE_NAME, "|test|tests|job|jobs|task|tasks|item|test case|testcase|test cases|case|step|"
                   "activity|testfall|aufgabe|bezeichnung|測試|测试|"},
    {GW_ROLE_NAME, "|title|label|scenario|check|suite|test suite|"},
    {GW_ROLE_NAME, IDS},
    {GW_ROLE_DURATION, "|duration|durations|test duration|dauer|durée|duración|"},
    {GW_ROLE_DURATION, "|time|times|run time|runtime|running time|test time|processing time|"
                       "execution time|exec time|elapsed|elapsed time|time taken|estimated time|"
                       "estimated duration|est time|est duration|avg time|avg duration|"
                       "average time|average duration|mean time|dur|zeit|laufzeit|時間|时间|"},
    {GW_ROLE_DURATION, "|estimate|estimated|est|length|effort|cost|"},
    {GW_ROLE_KIND, "|kind|art|種類|"},
    {GW_ROLE_KIND, "|type|item type|job type|task type|typ|role|category|類型|类型|"},
    {GW_ROLE_WEIGHT, "|weight|weights|weighting|gewicht|gewichtung|poids|peso|權重|权重|"},
    {GW_ROLE_WEIGHT, "|priority|prio|priorität|importance|"},
    {GW_ROLE_REQUIRES,
     "|requires|require|required|requirement|requirements|needs|need|depends|"
     "depends on|dependency|dependencies|deps|prerequisite|prerequisites|"
     "predecessor|predecessors|after|uses|setup|setups|fixture|fixtures|"
     "pre requisite|pre requisites|prereq|prereqs|blocked by|waits for|"
     "required setups|setups needed|benötigt|voraussetzung|voraussetzungen|需要|"},
    {GW_ROLE_REQUIRES, CONDITIONS},
    {GW_ROLE_DERIVED, "|position|start|end|finish|no|nr|index|"},
};

static const char *const claims[GW_N_SINGLE_ROLES] = {
    [GW_ROLE_TRANSIENT] = "|transient|is transient|",
    [GW_ROLE_UNDOES] = "|undoes|",
    [GW_ROLE_MACHINES] = "|machines|",
    [GW_ROLE_GOAL] = "|goal|",
    [GW_ROLE_MACHINE] = "|machine|",
};

static const char setup_durations[] =
    "|setup duration|setup durations|setup time|setup times|set up time|set up duration|"
    "setup cost|setup|setups|fixture duration|fixture time|duration|time|rüstzeit|dauer|";
static const char setup_requirements[] = "|setup requires|setup needs|setup depends on|";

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
};

static gboolean
is_among(const char *word, const char *list)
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

/* Folded, with one space for each run of punctuation and none at the ends. */
static GwText
words_of(const char *text)
{
  GwText words = gw_words_fold(text);
  char *out = words.text;

  for (const char *at = words.text; *at != '\0'; at++) {
    if (g_ascii_isalnum(*at) || (guchar)*at >= 0x80)
      *out++ = *at;
    else if (out > words.text && out[-1] != ' ')
      *out++ = ' ';
  }
  *out = '\0';
  g_strchomp(words.text);
  return words;
}

double
gw_words_unit(const char *text)
{
  GwText word = words_of(text);
  const char *bare = word.text + (g_str_has_prefix(word.text, "in ") ? 3 : 0);

  for (guint i = 0; i < G_N_ELEMENTS(units); i++)
    if (is_among(bare, units[i].words))
      return units[i].seconds;
  return 0;
}

static gboolean
match_heading(const char *words, GwHeading *heading)
{
  if (is_among(words, setup_durations))
    heading->row_role = GW_ROLE_DURATION;
  else if (is_among(words, setup_requirements))
    heading->row_role = GW_ROLE_REQUIRES;
  else if (is_among(words, "|setup transient|setup is transient|transient|"))
    heading->row_role = GW_ROLE_TRANSIENT;

  for (guint i = 0; i < G_N_ELEMENTS(headings); i++) {
    if (is_among(words, headings[i].words)) {
      heading->role = headings[i].role;
      heading->rank = i;
      heading->is_priority = g_str_has_prefix(words, "prio");
      heading->is_id = is_among(words, IDS);
      heading->may_be_prose = is_among(words, CONDITIONS);
      return TRUE;
    }
  }
  return heading->row_role != GW_ROLE_NONE;
}

/* "dependsOn" becomes "depends On". */
static GwText
split_camel_case(const char *text)
{
  GwText out = {""};
  gsize length = 0;

  for (const char *at = text; *at != '\0'; at++) {
    if (length + 2 >= sizeof out.text)
      return (GwText){"?"};
    if (at > text && g_ascii_islower(at[-1]) && g_ascii_isupper(*at))
      out.text[length++] = ' ';
    out.text[length++] = *at;
  }
  return out;
}

static void
read_unit_hint(const char *hint, GwHeading *heading)
{
  GwText words = words_of(hint);

  heading->seconds = gw_words_unit(hint);
  if (is_among(words.text, "|mm ss|m ss|min s|min sec|"))
    heading->clock = 60;
  else if (is_among(words.text, "|hh mm|h mm|h min|"))
    heading->clock = 3600;
}

GwHeading
gw_words_heading(const char *text)
{
  GwHeading heading = {.role = GW_ROLE_NONE, .row_role = GW_ROLE_NONE, .claim = GW_ROLE_NONE};
  GwText folded = gw_words_fold(split_camel_case(text).text);
  char *bracket = strpbrk(folded.text, "([");

  if (bracket != NULL) {
    /* The s of "Setup(s)" is no unit, but only a duration's unit is ever used. */
    read_unit_hint(bracket, &heading);
    *bracket = '\0';
  }

  GwText words = words_of(folded.text);
  for (GwRole role = 0; role < GW_N_SINGLE_ROLES; role++)
    if (claims[role] != NULL && is_among(words.text, claims[role]))
      heading.claim = role;
  if (match_heading(words.text, &heading))
    return heading;

  /* "Minutes" alone, but no single letter, which is more likely the name of a setup. */
  if (strlen(words.text) > 1 && gw_words_unit(words.text) > 0)
    return (GwHeading){GW_ROLE_DURATION, G_N_ELEMENTS(headings), gw_words_unit(words.text),
                       .row_role = GW_ROLE_NONE, .claim = GW_ROLE_NONE};

  /* "time in s", "duration_ms", "needs 2" */
  for (char *space = strchr(words.text, ' '); space != NULL; space = strchr(space + 1, ' ')) {
    GwHeading split = heading;
    gboolean numbered = space[1 + strspn(space + 1, "0123456789")] == '\0';

    *space = '\0';
    if (match_heading(words.text, &split)) {
      read_unit_hint(space + 1, &split);
      if (numbered ? split.role == GW_ROLE_REQUIRES : split.seconds > 0 || split.clock > 0)
        return split;
    }
    *space = ' ';
  }
  return heading;
}

GwKind
gw_words_kind(const char *text)
{
  GwText word = words_of(text);

  if (is_among(word.text, "|test|tests|t|test case|testcase|job|task|check|測試|测试|"))
    return GW_KIND_TEST;
  if (is_among(word.text, "|setup|setups|set up|s|fixture|fixtures|prerequisite|preparation|"
                          "vorbereitung|設置|设置|"))
    return GW_KIND_SETUP;
  return GW_N_KINDS;
}

guint
gw_words_rank(const char *text)
{
  static const char *const ranks[] = {
      "|l|low|could|lowest|very low|minor|trivial|p3|p4|p5|niedrig|低|",
      "|m|medium|should|med|normal|p2|mittel|中|",
      "|h|high|must|major|p1|hoch|高|",
      "|critical|blocker|highest|very high|urgent|p0|kritisch|",
  };
  GwText word = words_of(text);

  for (guint i = 0; i < G_N_ELEMENTS(ranks); i++)
    if (is_among(word.text + strspn(word.text, "0123456789 "), ranks[i]))
      return 1U << i;
  return 0;
}

gboolean
gw_words_is_nothing(const char *text)
{
  GwText word = gw_words_fold(text);

  return word.text[strspn(word.text, "-:")] == '\0' || is_among(word.text, "|–|—|none|n/a|");
}

GwMark
gw_words_mark(const char *text)
{
  GwText word = gw_words_fold(text);

  if (is_among(word.text, "|x|x.|×|✓|✔|✔️|✅|☑|√|•|●|*|"))
    return GW_MARK_CROSS;
  if (is_among(word.text, "|1|1.0|1,0|1.00|1,00|y|yes|yes.|true|ja|wahr|oui|vrai|是|"))
    return GW_MARK_YES;
  if (gw_words_is_nothing(text) ||
      is_among(word.text, "|0|0.0|0,0|0.00|0,00|.|n|no|no.|false|nein|falsch|non|faux|☐|否|"))
    return GW_MARK_NO;
  return GW_MARK_OTHER;
}

gboolean
gw_words_is_total(const char *text)
{
  GwText folded = gw_words_fold(text);

  folded.text[strcspn(folded.text, "(")] = '\0';
  return is_among(words_of(folded.text).text, TOTALS "grand total|total time|sub total|");
}

gboolean
gw_words_mention_total(const char *text)
{
  GwText words = words_of(text);

  for (char *rest = words.text; rest != NULL;)
    if (is_among(strsep(&rest, " "), TOTALS "overall|"))
      return TRUE;
  return FALSE;
}
