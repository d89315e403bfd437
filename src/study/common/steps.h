/* Tables with a row for each step of a solution, and figures of all its theories over them. */
#ifndef CDT_STUDY_COMMON_STEPS_H
#define CDT_STUDY_COMMON_STEPS_H

#include <stddef.h>

#include "solver/solution.h"
#include "study/common/display.h"

/* Columns for the leg and the strain. Thinning keeps the corners and the ends of legs. */
void steps_add_strain_columns(Table *table, const LoadNames *load, Column **leg, Column **gamma);
void steps_fill_strains(Column *leg, Column *gamma, size_t first_row, const Schedule *schedule);

typedef struct {
    Table *table;
    const Column *gamma;
    const Solution *solution;
    const Scales *scales;
    const LoadNames *load;
} StepTable;

/* It starts with the leg and the strain. */
StepTable step_table_add(Report *report, const char *name, const char *sheet, const char *title,
                         const Solution *solution, const Setup *setup);

/* The strain travelled so far, which grows along any path. */
const Column *step_table_add_travel(const StepTable *self);

/* Columns for each theory. */
void step_table_add_quantity(const StepTable *self, StepField field);

/* Columns for each theory, of the sum of `count` fields. */
void step_table_add_sum(const StepTable *self, const Quantity *sum, const StepField *parts,
                        size_t count);

/* A figure of those columns against `x`, each theory in its own pen. */
Figure *step_table_add_figure(const StepTable *self, const char *name, const char *title,
                              const Column *x, const Quantity *quantity);

/* The mean stress: its columns, and the report's main figure. */
Figure *step_table_add_stress(const StepTable *self);

#endif
