/* What the figures of the slip systems have in common, along the path and across the layer. */
#ifndef CDT_STUDY_SINGLE_SYSTEM_FIGURES_H
#define CDT_STUDY_SINGLE_SYSTEM_FIGURES_H

#include "study/single/groups.h"

enum {
    AXIS_COUNT = 3
};

/* The rows of one table that such figures are drawn from. */
typedef struct {
    const Analysis *analysis;
    const Column *x;
    size_t first_row, row_count;
    const char *when; /* ends a title: " at γ = 0.1"; may be empty */
} SystemRows;

/* Columns for the lead theory, to be filled by the caller: the slip of each group, and the lattice
 * rotation about each axis in degrees. */
typedef struct {
    SlipGroups groups;
    Column *slips[MAX_SYSTEMS], *rotations[AXIS_COUNT];
    double least_rotation; /* anything less is the rounding of a zero */
} SystemColumns;

SystemColumns system_columns_add(Table *table, const Analysis *analysis, bool are_means);

/* `slips` has one for each system, and `rotations` are in radians. */
void system_columns_set(const SystemColumns *self, size_t row, const double *slips,
                        const double *rotations);

/* A figure for the Slip systems sheet. */
Figure *system_figure_add(const SystemRows *rows, const char *name, const char *title,
                          TheoryId theory, const char *y_label);
void system_figure_add_line(Figure *self, const SystemRows *rows, const char *label,
                            const Column *y, size_t index, size_t count);

/* `subject` starts the caption. There is no figure of a lattice that does not turn. */
void system_figures_add_slips(const SystemRows *rows, const SystemColumns *columns,
                              const char *name, const char *title, const char *subject);
void system_figures_add_rotation(const SystemRows *rows, const SystemColumns *columns,
                                 const char *subject);

/* Of analysis_curve_with_ssds(). `gnds` may be NULL. */
void system_figures_add_densities(const SystemRows *rows, const char *name, const char *title,
                                  const Column *ssds, const Column *gnds, const char *caption);

#endif
