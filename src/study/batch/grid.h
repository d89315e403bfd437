/* A sweep's cases as a grid over its keys, and how the results change across it. */
#ifndef CDT_STUDY_BATCH_GRID_H
#define CDT_STUDY_BATCH_GRID_H

#include "study/batch/batch.h"
#include "study/batch/variation.h"

enum {
    MAX_KEYS = 2
};

/* The first key runs fastest through the batch's members. */
typedef struct {
    Variation keys[MAX_KEYS];
    size_t key_count;
    const LoadNames *load; /* that names the path, even before the batch is solved */
    Batch batch;
} Grid;

/* Which of a key's values a member has. */
size_t grid_place(const Grid *self, size_t member, size_t key);

/* "a = 10". The caller frees it. */
char *grid_setting(const Grid *self, size_t key, size_t place);

/* A column for each key, named as the key is: specimen.width gives width_um. */
void grid_add_key_columns(const Grid *self, Table *table, Column *columns[MAX_KEYS]);

/* A choice is written by name if `named`, else by its place in the list, as figures need it. */
void grid_fill_key_columns(const Grid *self, Column *const columns[MAX_KEYS], size_t row,
                           size_t member, bool named);

/* The Trends sheet, with figures against the first key and maps over both. Gives the figure that
 * says most, or NULL if no result changes. */
const Figure *grid_add_trends(Report *report, const Grid *self);

/* How the yield and peak stresses change along each key. */
void grid_add_findings(Report *report, const Grid *self);

#endif
