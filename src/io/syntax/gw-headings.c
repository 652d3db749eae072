#include "io/syntax/gw-headings.h"

#include <glib/gi18n-lib.h>

#define IDS "|id|test id|job id|task id|key|"
#define CONDITIONS "|precondition|preconditions|pre condition|pre conditions|"
#define DIGITS "0123456789"

/* The rank of a row of `headings` leaves room for guesses in between. */
#define RANK(index) (GW_RANK_OF_NAME + 2 * (index))

/* Among those of one role, the likelier come first. */
static const struct {
  GwRole role;
  const char *words;
} headings[] = {
    {GW_ROLE_NAME,
     "|name|names|test name|testname|job name|task name|item name|nom|nombre|名稱|名称|"},
    {GW_ROLE_NAME, "|test|tests|job|jobs|task|tasks|item|test case|testcase|test cases|case|step|"
                   "activity|testfall|aufgabe|bezeichnung|測試|测试|"},
    {GW_ROLE_NAME, "|title|"},
    {GW_ROLE_NAME, "|label|scenario|check|"},
    {GW_ROLE_NAME, "|suite|test suite|"},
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

/* Tools and teams put these around the word that matters: "Test Case Name", "Time to execute". */
static const char qualifiers[] =
    "|test|tests|case|cases|testcase|tc|issue|custom|field|v2|estimated|est|expected|original|"
    "planned|"
    "approx|approximate|average|avg|manual|execution|exec|run|actual|required|needed|to|execute|"
    "of|the|in|level|";

static const struct {
  GwRole role;
  guint rank;
  const char *words;
} cores[] = {
    {GW_ROLE_NAME, RANK(2) + 1, "|name|title|"},
    {GW_ROLE_NAME, RANK(6), "|summary|scenario|scenarios|"},
    {GW_ROLE_NAME, RANK(7), "|description|objective|"},
    {GW_ROLE_ID, RANK(8), "|id|key|tcid|no|number|"},
    {GW_ROLE_DURATION, RANK(30),
     "|duration|time|estimate|time estimate|duration estimate|estimation|effort|"},
    {GW_ROLE_DURATION, RANK(31), "|forecast|time spent|"},
    {GW_ROLE_KIND, RANK(30), "|issue type|"},
    {GW_ROLE_WEIGHT, RANK(30), "|priority|prio|weight|"},
    {GW_ROLE_REQUIRES, RANK(30), "|dependency|dependencies|"},
};

const GwRole gw_offered_roles[] = {
    GW_ROLE_NAME,     GW_ROLE_DURATION, GW_ROLE_WEIGHT,     GW_ROLE_REQUIRES,  GW_ROLE_KIND,
    GW_ROLE_ID,       GW_ROLE_SETUP,    GW_ROLE_SETUP_TIME, GW_ROLE_TRANSIENT, GW_ROLE_UNDOES,
    GW_ROLE_MACHINES, GW_ROLE_GOAL,     GW_ROLE_NONE,
};

static const struct {
  const char *id;
  const char *title;
} roles[] = {
    [GW_ROLE_NAME] = {"name", N_("Name")},
    [GW_ROLE_DURATION] = {"duration", N_("Duration")},
    [GW_ROLE_KIND] = {"kind", N_("Kind")},
    [GW_ROLE_WEIGHT] = {"weight", N_("Weight")},
    [GW_ROLE_TRANSIENT] = {"transient", N_("Transient")},
    [GW_ROLE_UNDOES] = {"undoes", N_("Undoes")},
    [GW_ROLE_MACHINES] = {"machines", N_("Machines")},
    [GW_ROLE_GOAL] = {"goal", N_("Goal")},
    [GW_ROLE_MACHINE] = {NULL, N_("Machine")},
    [GW_ROLE_REQUIRES] = {"requires", N_("Requires")},
    [GW_ROLE_DERIVED] = {NULL, N_("Not needed")},
    [GW_ROLE_ID] = {"id", N_("ID")},
    [GW_ROLE_SETUP] = {"setup", N_("Setup")},
    [GW_ROLE_SETUP_TIME] = {"setup-duration", N_("Setup duration")},
    [GW_ROLE_SETUP_NAME] = {NULL, N_("Setup")},
    [GW_ROLE_NONE] = {"ignore", N_("Ignored")},
};

const char *
gw_role_id(GwRole role)
{
  return roles[role].id;
}

const char *
gw_role_title(GwRole role)
{
  return _(roles[role].title);
}

gboolean
gw_role_from_id(const char *id, GwRole *role)
{
  const char *own = g_str_equal(id, "priority") ? "weight" : id;

  for (*role = 0; *role < GW_ROLE_NONE && g_strcmp0(roles[*role].id, own) != 0;)
    ++*role;
  return g_str_equal(roles[*role].id, own);
}

static gboolean
match_heading(const char *words, GwHeading *heading)
{
  if (gw_words_among(words, setup_durations))
    heading->row_role = GW_ROLE_DURATION;
  else if (gw_words_among(words, setup_requirements))
    heading->row_role = GW_ROLE_REQUIRES;
  else if (gw_words_among(words, "|setup transient|setup is transient|transient|"))
    heading->row_role = GW_ROLE_TRANSIENT;

  for (guint i = 0; i < G_N_ELEMENTS(headings); i++) {
    if (gw_words_among(words, headings[i].words)) {
      heading->role = headings[i].role;
      heading->rank = RANK(i);
      heading->is_priority = g_str_has_prefix(words, "prio");
      heading->is_id = gw_words_among(words, IDS);
      /* In a test plan, a requirement is more often what a test covers. */
      heading->may_be_prose =
          gw_words_among(words, CONDITIONS "required|requirement|requirements|");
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
  GwText words = gw_words_of(hint);

  heading->seconds = gw_words_unit(hint);
  if (gw_words_among(words.text, "|mm ss|m ss|min s|min sec|"))
    heading->clock = 60;
  else if (gw_words_among(words.text, "|hh mm|h mm|h min|"))
    heading->clock = 3600;
}

/* "1 = highest", "5 is high" or "lowest: 1". The number nearest before the word counts. */
static GwPriorityOrder
read_order_hint(GwText words)
{
  const char *number = NULL;
  int height = 0;

  for (char *rest = words.text; rest != NULL && (height == 0 || number == NULL);) {
    char *word = strsep(&rest, " ");

    if (g_ascii_isdigit(*word))
      number = word;
    else if (height == 0)
      height = gw_words_among(word, "|high|highest|top|most|first|urgent|critical|must|") -
               gw_words_among(word, "|low|lowest|least|last|");
  }
  if (height == 0 || number == NULL)
    return GW_PRIORITIES_UNSTATED;
  return (g_ascii_strtoull(number, NULL, 10) <= 1) == (height > 0) ? GW_PRIORITIES_SMALLEST_FIRST
                                                                   : GW_PRIORITIES_LARGEST_FIRST;
}

/* "time in s", "duration_ms", "needs 2" */
static gboolean
match_with_ending(GwText words, GwHeading *heading)
{
  for (char *space = strchr(words.text, ' '); space != NULL; space = strchr(space + 1, ' ')) {
    GwHeading split = *heading;
    gboolean numbered = space[1 + strspn(space + 1, DIGITS)] == '\0';

    *space = '\0';
    if (match_heading(words.text, &split)) {
      read_unit_hint(space + 1, &split);
      if (numbered
              ? split.role == GW_ROLE_REQUIRES
              : split.seconds > 0 || split.clock > 0 ||
                    (split.role == GW_ROLE_WEIGHT && split.priorities != GW_PRIORITIES_UNSTATED)) {
        *heading = split;
        return TRUE;
      }
    }
    *space = ' ';
  }
  return FALSE;
}

/* What is left without qualifiers. A unit among the words goes to `seconds`. */
static GwText
core_of(GwText words, double *seconds)
{
  GwText core = {""};

  for (char *rest = words.text; rest != NULL;) {
    const char *word = strsep(&rest, " ");

    if (rest == NULL && word != words.text && strlen(word) > 1 && gw_words_unit(word) > 0) {
      *seconds = gw_words_unit(word);
    } else if (!gw_words_among(word, qualifiers)) {
      g_strlcat(core.text, *core.text != '\0' ? " " : "", sizeof core.text);
      g_strlcat(core.text, word, sizeof core.text);
    }
  }
  return *core.text == '\0' && *seconds > 0 ? (GwText){"time"} : core;
}

static void
guess_heading(GwText words, GwHeading *heading)
{
  double seconds = heading->seconds;
  GwText core = core_of(words, &seconds);

  for (guint i = 0; i < G_N_ELEMENTS(cores); i++) {
    if (gw_words_among(core.text, cores[i].words) || gw_words_among(words.text, cores[i].words)) {
      heading->is_guess = TRUE;
      heading->is_id = cores[i].role == GW_ROLE_ID;
      heading->role = heading->is_id ? GW_ROLE_NAME : cores[i].role;
      heading->rank = cores[i].rank;
      heading->seconds = seconds;
      heading->is_stopgap = heading->role == GW_ROLE_NAME && i > 0;
      heading->is_priority = g_str_has_prefix(core.text, "prio");
      heading->may_be_prose = heading->role == GW_ROLE_REQUIRES;
    }
  }
}

static gboolean
has_word(GwText words, const char *list)
{
  for (char *rest = words.text; rest != NULL;)
    if (gw_words_among(strsep(&rest, " "), list))
      return TRUE;
  return FALSE;
}

GwHeading
gw_heading_parse(const char *text)
{
  static const char jira[] = "custom field (";
  GwHeading heading = GW_NO_HEADING;
  GwText folded = gw_words_fold(split_camel_case(text).text);
  GwText all = gw_words_of(folded.text);
  char *bracket =
      strpbrk(folded.text + (g_str_has_prefix(folded.text, jira) ? strlen(jira) : 0), "([");

  heading.priorities = read_order_hint(all);
  heading.is_step = has_word(all, "|step|action|");
  if (bracket != NULL) {
    /* The s of "Setup(s)" is no unit, but only a duration's unit is ever used. */
    read_unit_hint(bracket, &heading);
    *bracket = '\0';
  }

  GwText words = gw_words_of(folded.text);
  double unit = gw_words_unit(words.text);
  for (GwRole role = 0; role < GW_N_SINGLE_ROLES; role++)
    if (claims[role] != NULL && gw_words_among(words.text, claims[role]))
      heading.claim = role;
  if (match_heading(words.text, &heading))
    return heading;

  /* "Minutes" alone, but no single letter, which is more likely the name of a setup. */
  if (strlen(words.text) > 1 && unit > 0 && unit <= 86400)
    return (GwHeading){GW_ROLE_DURATION, RANK(G_N_ELEMENTS(headings)), unit,
                       .row_role = GW_ROLE_NONE, .claim = GW_ROLE_NONE};
  if (!match_with_ending(words, &heading))
    guess_heading(words, &heading);
  return heading;
}

gboolean
gw_heading_is_zephyrs(const char *text)
{
  return g_str_has_prefix(gw_words_fold(text).text, "test script (") ||
         gw_words_among(gw_words_of(text).text, "|coverage issues|coverage pages|");
}

gboolean
gw_heading_is_status(const char *text)
{
  return has_word(gw_words_of(text),
                  "|pass|passed|fail|failed|ok|done|status|result|tested|executed|"
                  "automated|automation|manual|reviewed|blocked|");
}
