/* A quantity's columns in a table: one for each theory, physical and normalised. */
#ifndef CDT_STUDY_COMMON_COLUMNS_H
#define CDT_STUDY_COMMON_COLUMNS_H

#include "study/common/display.h"

/* The imposed strain, under the name that its test gives it. */
Column *columns_add_load(Table *table, const LoadNames *load);

/* An empty column such as stress_mpa_no_taylor. THEORY_COUNT leaves the theory out. */
Column *columns_add(Table *table, const Quantity *quantity, DisplayUnit unit, TheoryId theory);

/* The column that a figure should use: the physical one if there is one. NULL if there is none. */
const Column *columns_find(const Table *table, const Quantity *quantity, const Scales *scales,
                           TheoryId theory);

/* A quantity in one column, with the normalised one beside it if the first is physical. */
typedef struct {
    Column *shown, *normalised; /* the second may be NULL */
    Measure measure;
} ColumnPair;

ColumnPair columns_add_pair(Table *table, const Quantity *quantity, const Scales *scales);

/* A pair for each theory, with the theories in adjacent columns. */
void columns_add_pairs(Table *table, const Quantity *quantity, const Scales *scales,
                       const TheoryId *theories, size_t count, ColumnPair *pairs);

/* `scales` are the row's own, since they can differ from case to case. */
void column_pair_set(const ColumnPair *self, size_t row, const Scales *scales, double value);

#endif
