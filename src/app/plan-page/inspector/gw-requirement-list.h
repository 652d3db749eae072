/* What one item requires, or what it cleans up, with a way to remove each and to add another by
 * name. */
#pragma once

#include "app/widgets/gw-ui.h"
#include "document/gw-document.h"
#include "document/gw-field.h"

#define GW_TYPE_REQUIREMENT_LIST (gw_requirement_list_get_type())
G_DECLARE_FINAL_TYPE(GwRequirementList, gw_requirement_list, GW, REQUIREMENT_LIST, GtkBox)

/* `field` is GW_FIELD_REQUIRES or GW_FIELD_UNDOES. */
void gw_requirement_list_bind(GwRequirementList *self, GwDocument *document, GwField field);

/* Call it again whenever the document has changed. */
void gw_requirement_list_show(GwRequirementList *self, GwId id);
