/* How every report shows its numbers: in MPa, µm and m⁻² where the case gives that scale, and
 * normalised otherwise. Values passed in are always the solver's dimensionless ones. */
#ifndef CDT_STUDY_COMMON_DISPLAY_H
#define CDT_STUDY_COMMON_DISPLAY_H

#include "input/setup.h"
#include "report/report.h"

typedef enum {
    MEASURE_PLAIN, /* strain, slip, rotation */
    MEASURE_STRESS,
    MEASURE_ENERGY, /* per volume */
    MEASURE_LENGTH,
    MEASURE_DENSITY,
} Measure;

typedef struct {
    double factor;      /* from the dimensionless value */
    const char *label;  /* "MPa", "units of µ"; may be empty */
    const char *symbol; /* after a number in a sentence: "MPa", "µ" */
    const char *suffix; /* of a CSV name: "_mpa", "_over_mu"; may be empty */
    bool physical;
} DisplayUnit;

/* The physical unit if its scale is known, else the normalised one, as also for NULL. */
DisplayUnit display_unit(const Scales *scales, Measure measure);

typedef struct {
    char text[96];
} Phrase;

Phrase display_value(const Scales *scales, Measure measure, double value); /* "45.9 MPa" */
Phrase display_percent(double fraction);                                   /* "9.8 %" */
Phrase display_strain(double gamma);
Phrase display_theory_key(TheoryId theory); /* as in CSV names: "no_taylor" */

/* "Mean stress (MPa)". The text belongs to `report`. */
const char *display_label(Report *report, const char *words, const Scales *scales, Measure measure);

/* "Energy, theory “full”". */
const char *display_title(Report *report, const char *words, TheoryId theory);

/* Those marked in `chosen`, by TheoryId: "“full” and “linear”". NULL if there are none. */
const char *display_theory_names(Report *report, const bool *chosen, const char *conjunction);

typedef struct {
    const char *name;  /* the stem of its CSV names: "stress" */
    const char *label; /* "Mean stress" */
    Measure measure;
} Quantity;

/* An empty column such as stress_mpa_no_taylor. THEORY_COUNT leaves the theory out. */
Column *display_add_column(Table *table, const Quantity *quantity, DisplayUnit unit,
                           TheoryId theory);

/* The column that a figure should use: the physical one if there is one. NULL if there is none. */
const Column *display_find_column(const Table *table, const Quantity *quantity,
                                  const Scales *scales, TheoryId theory);

/* A quantity in one column, with the normalised one beside it if the first is physical. */
typedef struct {
    Column *shown, *normalised; /* the second may be NULL */
    Measure measure;
} ColumnPair;

ColumnPair display_add_pair(Table *table, const Quantity *quantity, const Scales *scales);

/* A pair for each theory, with the theories in adjacent columns. */
void display_add_pairs(Table *table, const Quantity *quantity, const Scales *scales,
                       const TheoryId *theories, size_t count, ColumnPair *pairs);

/* `scales` are the row's own, since they can differ from case to case. */
void column_pair_set(const ColumnPair *self, size_t row, const Scales *scales, double value);

Pen display_theory_pen(TheoryId theory);

/* A series for each theory with values of the quantity in the table of `x`, in its order. */
void display_add_theory_series(Figure *figure, const Column *x, const Quantity *quantity,
                               const Scales *scales);

/* Limits all the figure's series to these rows. */
void display_select_rows(Figure *figure, size_t first_row, size_t row_count);

/* For curve `index` of `count` that differ in something other than their theory. */
Pen display_shade_pen(size_t index, size_t count);

/* The same for curves of one theory: they keep its dashes while the shades suffice. */
Pen display_family_pen(size_t index, size_t count, TheoryId theory);

/* Into rising order, for an axis. */
void display_sort(double *values, size_t count);

/* Item `index` of `chosen` spread evenly over `count`, the first and the last included. */
size_t display_spread(size_t index, size_t chosen, size_t count);

#endif
