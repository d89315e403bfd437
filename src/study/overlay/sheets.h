/* The sheets and figures that set measured curves beside theories, in a report or a fit. */
#ifndef CDT_STUDY_OVERLAY_SHEETS_H
#define CDT_STUDY_OVERLAY_SHEETS_H

#include "study/common/cautions.h"
#include "study/common/options.h"
#include "study/overlay/readings.h"

/* Half the widths of the 95 % bands around fitted curves, in MPa. */
typedef struct {
    const double *at_points[THEORY_COUNT];
    /* At the points of other samples, which have no stresses. It is called from several threads. */
    bool (*find)(void *context, size_t model, const Samples *at, double *band, Status *status);
    void *context;
} Bands;

typedef struct {
    const Samples *samples;
    Model models[THEORY_COUNT]; /* each may have parameters of its own */
    size_t model_count;
    const Bands *bands;              /* NULL unless the models were fitted */
    double *predicted[THEORY_COUNT]; /* in MPa, at all points; from overlay_predict() */
    Checks *checks[THEORY_COUNT];    /* a list for each sample; likewise */
    ErrorTally errors;               /* likewise */
} Overlay;

/* Solves each model, and warns of a missed tolerance. Call overlay_free() whatever the outcome. */
bool overlay_predict(Overlay *self, Report *report, const StudyOptions *options, Status *status);
void overlay_free(Overlay *self);

/* Over all points, in MPa. */
double overlay_misfit(const Overlay *self, size_t model);

/* The points, the theories' curves, the misfits by leg, how the files were read, the two
 * methods' stresses, and figures named measured-N and residuals-N. With a few samples, measured-all
 * shows them together. */
bool overlay_add_sheets(const Overlay *self, Report *report, const StudyOptions *options,
                        Status *status);

/* The table of the measured points alone. */
Table *overlay_add_point_table(Report *report, const Samples *samples);

#endif
