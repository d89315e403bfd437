/* The overlay's figures, and the columns that they draw. */
#ifndef CDT_STUDY_OVERLAY_FIGURES_H
#define CDT_STUDY_OVERLAY_FIGURES_H

#include "study/common/display.h"
#include "study/overlay/sheets.h"

extern const Quantity PREDICTED_STRESS, RESIDUAL, RMS_MISFIT, BAND_LOW, BAND_HIGH;
extern const char BAND_NOTE[]; /* to follow a table's own note */

/* An empty column of that quantity, in MPa, for one of the models. */
Column *overlay_add_column(const Overlay *self, size_t model, Table *table,
                           const Quantity *quantity);

/* These two draw from the report's table of measured points. */
void overlay_draw_points(Figure *figure, const Samples *samples, size_t index, const Setup *setup);
bool overlay_add_figures(const Overlay *self, Report *report, int jobs, Status *status);

#endif
