#include "io/tables/gw-workbook.h"

#include "io/tables/gw-header.h"
#include "model/gw-error.h"

#include <glib/gi18n-lib.h>

static gboolean
holds_setups(const GwTab *tab)
{
  GwGuess guess = gw_header_find(tab->grid, NULL);

  return guess.has_duration && !tab->is_hidden &&
         (gw_header_is_of_setups(tab->grid, gw_grid_row(tab->grid, guess.row))
              ? gw_header_find_setup_table(tab->grid).end == tab->grid->rows->len
              : strlen(tab->name) > 1 && gw_words_kind(tab->name) == GW_KIND_SETUP);
}

/* A cover or a summary may have a header as good as the plan's, but has far fewer rows. */
static guint
promise_of(const GwTab *tab, const GwChoices *choices)
{
  GwGuess guess = gw_header_find(tab->grid, choices);
  guint n_rows = tab->grid->rows->len - guess.row - (guess.score > 1);

  if (guess.score == 0 || n_rows == 0 || tab->is_hidden || holds_setups(tab))
    return !tab->is_hidden + (guess.score > 0);
  return 3 + 2 * guess.score + (g_bit_storage(n_rows) - 1) / 2;
}

static gboolean
find_chosen(const GPtrArray *names, const char *wanted, guint *index, GError **error)
{
  guint64 number = 0;

  if (g_ptr_array_find_with_equal_func((GPtrArray *)names, wanted, g_str_equal, index))
    return TRUE;
  for (*index = 0; *index < names->len; ++*index)
    if (gw_words_match(names->pdata[*index], wanted))
      return TRUE;
  if (g_ascii_string_to_unsigned(wanted, 10, 1, names->len, &number, NULL)) {
    *index = number - 1;
    return TRUE;
  }

  g_autofree char *list = gw_list_names(names);
  *index = 0;
  return gw_fail(error, GW_ERROR_USAGE, _("no sheet with cells is called “%s”; there are %s"),
                 wanted, list);
}

static guint
find_likeliest(const GPtrArray *tabs, const GwChoices *choices)
{
  guint likeliest = 0;

  for (guint i = 0, best = 0; i < tabs->len && tabs->len > 1; i++) {
    guint promise = promise_of(tabs->pdata[i], choices);

    likeliest = promise > best ? i : likeliest;
    best = MAX(best, promise);
  }
  return likeliest;
}

static void
note_sheets(const GPtrArray *tabs, const GwPick *pick, GwLoaded *loaded)
{
  g_autoptr(GPtrArray) unread = g_ptr_array_new();
  guint n_uncomputed = pick->plan->n_uncomputed;

  for (guint i = 0; i < tabs->len; i++)
    if (tabs->pdata[i] != pick->plan && tabs->pdata[i] != pick->setups)
      g_ptr_array_add(unread, ((GwTab *)tabs->pdata[i])->name);

  g_autofree char *list = gw_list_names(unread);
  if (unread->len > 0 && loaded->request->choices.sheet == NULL)
    gw_note(loaded->notes,
            loaded->request->names_flags
                ? _("The sheet “%s” was read, and not %s; --sheet chooses another.")
                : _("The sheet “%s” was read, and not %s."),
            pick->plan->name, list);
  if (pick->setups != NULL)
    gw_note(loaded->notes, _("The sheet “%s” gave the setups."), pick->setups->name);
  if (n_uncomputed > 0)
    gw_note(
        loaded->notes,
        ngettext("%s formula was saved without its value, and counts as empty. Saving the file in "
                 "a spreadsheet program mends that.",
                 "%s formulas were saved without their values, and count as empty. Saving the "
                 "file in a spreadsheet program mends that.",
                 n_uncomputed),
        GW_COUNT(n_uncomputed));
}

gboolean
gw_workbook_pick(const GwBook *book, GwLoaded *loaded, GwPick *pick, GError **error)
{
  const GwChoices *choices = &loaded->request->choices;
  g_autoptr(GPtrArray) tabs = g_ptr_array_new();
  GwTablePreview *preview = &loaded->table;

  for (guint i = 0; i < book->tabs->len; i++) {
    GwTab *tab = book->tabs->pdata[i];

    if (tab->grid->rows->len > 0) {
      g_ptr_array_add(tabs, tab);
      g_ptr_array_add(preview->sheets, g_strdup(tab->name));
    }
  }
  if (tabs->len == 0)
    return gw_fail(error, GW_ERROR_INVALID, _("the workbook is empty"));
  if (choices->sheet == NULL)
    preview->sheet = find_likeliest(tabs, choices);
  else if (!find_chosen(preview->sheets, choices->sheet, &preview->sheet, error))
    return FALSE;

  *pick = (GwPick){tabs->pdata[preview->sheet]};
  for (guint i = 0; i < tabs->len && pick->setups == NULL; i++)
    if (i != preview->sheet && holds_setups(tabs->pdata[i]) && !holds_setups(pick->plan) &&
        gw_header_find_setup_table(pick->plan->grid).end == 0)
      pick->setups = tabs->pdata[i];
  note_sheets(tabs, pick, loaded);
  return TRUE;
}
