/* The parts of a report that a comparison and a sweep share. */
#ifndef CDT_STUDY_BATCH_SECTIONS_H
#define CDT_STUDY_BATCH_SECTIONS_H

#include "study/batch/batch.h"

/* Columns that say which case a row is about. `fill` is called once for each row. */
typedef struct {
    void (*add)(void *context, Table *table);
    void (*fill)(void *context, size_t row, size_t member);
    void *context;
} CaseColumns;

/* The Results sheet: a row for each case and theory. */
void batch_add_results(Report *report, const Batch *batch, const CaseColumns *cases);

/* Says which load a row has. NULL if all members have one test, or the table says so already. */
Column *batch_add_test_column(Table *table, const Batch *batch);

/* The Accuracy sheet of the drawn members: how each was checked, and both methods' stresses. */
void batch_add_checks(Report *report, const Batch *batch);

/* On the Summary: each result's lowest and highest value in the lead theory, and where. */
void batch_add_ranges(Report *report, const Batch *batch);

/* What the theories include, and the units: the note under the Summary's table of results. */
const char *batch_describe_theories(Report *report, const Batch *batch);

/* The Curves sheet of the drawn members. Gives the figure of the lead theory's stress, or NULL if
 * every drawn member failed. */
const Figure *batch_add_curves(Report *report, const Batch *batch);

/* How far each theory lies from no-taylor, over all members. */
void batch_find_gaps(Report *report, const Batch *batch);

/* Names the members whose walls hold no slip, which explains a dip among their neighbours. */
void batch_find_free_slip(Report *report, const Batch *batch);

/* The finding on accuracy, and all cautions. */
void batch_add_cautions(Report *report, const Batch *batch, TextList *warnings);

#endif
