#include "solve/comparison/gw-study.h"

static const struct {
  const char *name;
  const char *method;
  const char *assignments[4];
} variants[GW_N_VARIANTS] = {
    [GW_VARIANT_POSITION] = {"Position", "ip-position"},
    [GW_VARIANT_SEQUENCE] = {"Sequence", "ip-sequence"},
    [GW_VARIANT_ORDERING] = {"Ordering", "ip-ordering"},
    [GW_VARIANT_DFS_PLAIN] = {"Plain", "bb-dfs", {"start=none", "bound=false", "dominance=false"}},
    [GW_VARIANT_DFS_BOUND] = {"LB", "bb-dfs", {"start=none", "dominance=false"}},
    [GW_VARIANT_DFS] = {"DFS", "bb-dfs", {"start=none"}},
    [GW_VARIANT_BFS] = {"BFS", "bb-bfs", {"start=none"}},
    [GW_VARIANT_BEST] = {"BestFS", "bb-best", {"start=none"}},
    [GW_VARIANT_ACO] = {"ACO", "aco"},
    [GW_VARIANT_DFS_ACO] = {"DFS+ACO", "bb-dfs"},
    [GW_VARIANT_BFS_ACO] = {"BFS+ACO", "bb-bfs"},
    [GW_VARIANT_BEST_ACO] = {"BestFS+ACO", "bb-best"},
    [GW_VARIANT_AUTO] = {"auto", "auto"},
};

const char *
gw_variant_name(GwVariant variant)
{
  return variants[variant].name;
}

GwStudy *
gw_study_new(const GwSettings *common, guint most_tests)
{
  GwStudy *study = g_new0(GwStudy, 1);
  guint n_presets = 0;
  const GwPreset *presets = gw_presets(&n_presets);

  study->common = *common;
  for (guint size = 0; size < GW_N_PAPER_PRESETS; size++) {
    for (guint i = 0; i < GW_CAMPAIGNS_PER_SIZE && presets[size].recipe.tests <= most_tests; i++) {
      GwRecipe *recipe = &study->rows[study->n_rows++].recipe;

      *recipe = presets[size].recipe;
      recipe->seed = common->seed + i;
    }
  }
  return study;
}

void
gw_study_free(GwStudy *study)
{
  for (guint row = 0; row < study->n_rows; row++)
    for (GwVariant variant = 0; variant < GW_N_VARIANTS; variant++)
      g_clear_pointer(&study->rows[row].results[variant], gw_result_unref);
  g_free(study);
}

static GwResult *
solve_variant(const GwStudy *study, GwCampaign *campaign, GwVariant variant,
              GCancellable *cancellable, GError **error)
{
  GwSettings settings = gw_settings_default(gw_method_find(variants[variant].method, NULL));

  settings.time_limit = study->common.time_limit;
  settings.seed = study->common.seed;
  settings.threads = MAX(study->common.threads, 1);
  for (const char *const *each = variants[variant].assignments; *each != NULL; each++)
    if (!gw_settings_assign(&settings, *each, error))
      return NULL;
  return gw_solve(campaign, &settings, cancellable, error);
}

gboolean
gw_study_execute(GwStudy *study, GCancellable *cancellable, GError **error)
{
  for (GwStudyRow *row = study->rows; row < study->rows + study->n_rows; row++) {
    g_autoptr(GwCampaign) campaign = gw_generate(&row->recipe, error);

    if (campaign == NULL)
      return FALSE;
    for (GwVariant variant = 0; variant < GW_N_VARIANTS; variant++) {
      g_autoptr(GwResult) result = solve_variant(study, campaign, variant, cancellable, error);

      if (result == NULL || g_cancellable_is_cancelled(cancellable))
        return result != NULL;
      row->results[variant] = g_steal_pointer(&result);
      g_atomic_int_inc(&study->n_done);
    }
  }
  return TRUE;
}

double
gw_study_deviation(const GwStudyRow *row, GwVariant variant)
{
  GwTotal total = row->results[variant]->schedule->total;
  GwTotal least = total;

  for (GwVariant other = 0; other < GW_N_VARIANTS; other++)
    if (row->results[other] != NULL)
      least = MIN(least, row->results[other]->schedule->total);
  return (double)(total - least) / (double)least;
}
