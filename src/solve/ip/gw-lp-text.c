/* Variables and rows are numbered, never named after items. The user's names appear only in
 * comments, on one line each, so no name can be read as part of the program. */
#include "solve/ip/gw-lp-text.h"

/* Some readers take only 255 bytes to a line. */
#define TERMS_PER_LINE 4
#define MAX_NAME_CHARACTERS 50

static void
append_name(GString *text, const char *name)
{
  g_string_append_c(text, '"');
  for (guint i = 0; *name != '\0' && i < MAX_NAME_CHARACTERS; i++, name = g_utf8_next_char(name)) {
    gunichar character = g_utf8_get_char(name);

    /* Some readers end a comment at a backslash. */
    gboolean plain = g_unichar_isgraph(character) && !g_unichar_isspace(character);
    g_string_append_unichar(text, plain && character != '\\' ? character : ' ');
  }
  g_string_append(text, *name != '\0' ? "...\"\n" : "\"\n");
}

static void
append_heading(GString *text, const char *legend, const GwProblem *problem,
               const GwCampaign *campaign)
{
  guint n_cleanups = problem->wider != NULL ? problem->wider->n_cleanups : 0;

  g_string_append_printf(text, "\\ %s of the Groundwork campaign\n\\ ",
                         gw_campaign_get_goal(campaign) == GW_GOAL_FINISH
                             ? "Earliest end"
                             : "Least total weighted completion time");
  append_name(text, gw_campaign_get_name(campaign));
  g_string_append_printf(text,
                         "\\ The objective is in the campaign's unit (%s); times in rows count "
                         "steps of %s.\n%s\\ u is always 1.\n\\\n",
                         gw_unit_id(gw_campaign_get_unit(campaign)),
                         gw_amount_plain(problem->time_step).text, legend);

  for (guint activity = 0; activity < gw_activity_count(problem) + n_cleanups; activity++) {
    gboolean setup = activity < problem->n_setups;
    GwId id = setup ? problem->setup_id[activity] : problem->test_id[activity - problem->n_setups];

    g_string_append_printf(text, "\\ activity %u: %s ", activity + 1, setup ? "setup" : "test");
    append_name(text, gw_campaign_item(campaign, id)->name);
  }
}

static void
append_variable(GString *text, const GwColumn *column)
{
  g_string_append_c(text, ' ');
  g_string_append_c(text, column->letter);
  if (column->a != GW_NO_INDEX)
    g_string_append_printf(text, "_%u", column->a + 1);
  if (column->b != GW_NO_INDEX)
    g_string_append_printf(text, "_%u", column->b + 1);
}

static void
wrap(GString *text, guint n_written)
{
  if (n_written > 0 && n_written % TERMS_PER_LINE == 0)
    g_string_append(text, "\n   ");
}

/* Every variable is listed, even at no cost, since that declares it. */
static void
append_objective(GString *text, const GwProgram *program, const GwProblem *problem)
{
  g_string_append(text, "\nMinimize\n total:");
  for (guint i = 0; i < program->columns->len; i++) {
    const GwColumn *column = gw_program_column(program, i);

    wrap(text, i);
    g_string_append(text, column->cost < 0 ? " - " : " + ");
    g_string_append(text, gw_total_plain(gw_problem_total(problem, ABS(column->cost))).text);
    append_variable(text, column);
  }
}

static void
append_row(GString *text, const GwProgram *program, guint number)
{
  static const char *const signs[] = {
      [GW_AT_LEAST] = ">=", [GW_AT_MOST] = "<=", [GW_EXACTLY] = "="};
  const GwRow *row = &g_array_index(program->rows, GwRow, number);

  g_string_append_printf(text, " r%u:", number + 1);
  for (guint i = 0; i < row->n_terms; i++) {
    const GwTerm *term = &g_array_index(program->terms, GwTerm, row->first_term + i);

    wrap(text, i);
    g_string_append(text, term->factor < 0 ? " -" : " +");
    if (ABS(term->factor) != 1)
      g_string_append_printf(text, " %" G_GINT64_FORMAT, ABS(term->factor));
    append_variable(text, gw_program_column(program, term->column));
  }
  g_string_append_printf(text, " %s %" G_GINT64_FORMAT "\n", signs[row->relation], row->value);
}

static void
append_binaries(GString *text, const GwProgram *program)
{
  guint n_written = 0;

  for (guint i = 0; i < program->columns->len; i++) {
    if (!gw_program_column(program, i)->binary)
      continue;
    if (n_written == 0)
      g_string_append(text, "\nBinary\n   ");
    wrap(text, n_written++);
    append_variable(text, gw_program_column(program, i));
  }
}

GBytes *
gw_lp_text(const GwProgram *program, const char *legend, const GwProblem *problem,
           const GwCampaign *campaign, GCancellable *cancellable, GError **error)
{
  g_autoptr(GString) text = g_string_new(NULL);

  append_heading(text, legend, problem, campaign);
  append_objective(text, program, problem);
  g_string_append(text, "\n\nSubject To\n");
  for (guint row = 0; row < program->rows->len; row++) {
    if (g_cancellable_set_error_if_cancelled(cancellable, error))
      return NULL;
    append_row(text, program, row);
  }
  append_binaries(text, program);
  g_string_append(text, "\n\nEnd\n");
  return g_string_free_to_bytes(g_steal_pointer(&text));
}
