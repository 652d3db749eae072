#include "io/results/gw-schedule-csv.h"

#define COLUMNS "position,kind,name,start,end,duration,weight,requires"

GBytes *
gw_schedule_to_csv(const GwSchedule *schedule, GwCsvStyle style)
{
  GwCsvWriter writer = gw_csv_begin(style);

  gw_csv_header(&writer, schedule->n_machines > 1 ? COLUMNS ",machine" : COLUMNS);
  for (guint i = 0; i < schedule->n_slots; i++) {
    const GwSlot *slot = &schedule->slots[i];
    const GwItem *item = slot->item;

    gw_csv_count(&writer, i + 1 - schedule->tracks[slot->machine].first_slot);
    gw_csv_text(&writer, gw_kind_id(item->kind));
    gw_csv_text(&writer, item->name);
    gw_csv_number(&writer, gw_amount_plain(slot->start).text);
    gw_csv_number(&writer, gw_amount_plain(slot->end).text);
    gw_csv_number(&writer, gw_amount_plain(item->duration).text);
    gw_csv_number(&writer, item->kind == GW_KIND_TEST ? gw_amount_plain(item->weight).text : "");
    gw_csv_requirements(&writer, schedule->campaign, item);
    if (schedule->n_machines > 1)
      gw_csv_count(&writer, slot->machine + 1);
    gw_csv_end_row(&writer);
  }
  return gw_csv_finish(&writer);
}
