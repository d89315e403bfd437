#include "study/single/system_figures.h"

#include <math.h>

#include "study/common/columns.h"
#include "study/common/series.h"
#include "study/single/sections.h"

/* A rotation below this fraction of the peak strain is the rounding of a zero. */
static const double NO_ROTATION = 1e-9;

/* Densities that differ by more than this get a logarithmic axis. */
static const double LOGARITHMIC_RATIO = 10;

SystemColumns system_columns_add(Table *table, const Analysis *analysis, bool are_means)
{
    Report *report = table->report;
    TheoryId theory = analysis->lead->theory;
    const char *prefix = are_means ? "mean_" : "";
    SystemColumns self = {.groups = groups_find(analysis, analysis->lead)};
    for (size_t i = 0; i < self.groups.count && !analysis->is_papers_crystal; i++) {
        size_t number = self.groups.items[i].first + 1;
        Quantity slip = {
            report_text(report, "%sdriven_slip_%zu", prefix, number),
            report_text(report, "%s of system %zu", are_means ? "Mean slip" : "Slip", number),
            MEASURE_PLAIN};
        self.slips[i] = columns_add(table, &slip, display_unit(NULL, MEASURE_PLAIN), theory);
    }
    for (size_t axis = 0; axis < AXIS_COUNT; axis++) {
        Quantity rotation = {report_text(report, "%srotation_%zu", prefix, axis + 1),
                             report_text(report, "%s about axis %zu",
                                         are_means ? "Mean rotation" : "Rotation", axis + 1),
                             MEASURE_PLAIN};
        self.rotations[axis] = columns_add(
            table, &rotation, (DisplayUnit){.label = "degrees", .suffix = "_deg"}, theory);
    }
    self.least_rotation = NO_ROTATION * fabs(analysis_strain(analysis, analysis->peak_row));
    return self;
}

void system_columns_set(const SystemColumns *self, size_t row, const double *slips,
                        const double *rotations)
{
    for (size_t i = 0; i < self->groups.count && self->slips[i]; i++)
        self->slips[i]->numbers[row] =
            self->groups.items[i].sign * slips[self->groups.items[i].first] + 0.0;
    for (size_t axis = 0; axis < AXIS_COUNT; axis++)
        self->rotations[axis]->numbers[row] =
            fabs(rotations[axis]) > self->least_rotation ? rotations[axis] * 180 / M_PI : 0;
}

Figure *system_figure_add(const SystemRows *rows, const char *name, const char *title,
                          TheoryId theory, const char *y_label)
{
    Report *report = rows->x->table->report;
    const char *x_label = rows->x->heading;
    if (*rows->x->unit)
        x_label = report_text(report, "%s (%s)", x_label, rows->x->unit);
    Figure *figure = report_add_figure(
        report, name, display_title(report, report_text(report, "%s%s", title, rows->when), theory),
        x_label, y_label);
    figure->sheet = SYSTEMS_SHEET;
    return figure;
}

void system_figure_add_line(Figure *self, const SystemRows *rows, const char *label,
                            const Column *y, size_t index, size_t count)
{
    Series *series = figure_add_series(self, label, rows->x, y, series_shade_pen(index, count));
    series->first_row = rows->first_row;
    series->row_count = rows->row_count;
}

static double largest_size(const SystemRows *rows, const Column *column)
{
    double largest = 0;
    for (size_t row = rows->first_row; row < rows->first_row + rows->row_count; row++)
        largest = fmax(largest, fabs(column->numbers[row]));
    return largest;
}

void system_figures_add_slips(const SystemRows *rows, const SystemColumns *columns,
                              const char *name, const char *title, const char *subject)
{
    const Analysis *analysis = rows->analysis;
    size_t drawn[MAX_SYSTEMS], count = 0, systems = 0;
    for (size_t i = 0; i < columns->groups.count && columns->slips[i]; i++)
        if (largest_size(rows, columns->slips[i]) > 0) {
            drawn[count++] = i;
            systems += columns->groups.items[i].size;
        }
    if (count == 0)
        return;
    Figure *figure =
        system_figure_add(rows, name, title, analysis->lead->theory, "Slip β of one system");
    Report *report = figure->report;
    for (size_t i = 0; i < count; i++)
        system_figure_add_line(figure, rows,
                               groups_name(report, analysis, &columns->groups.items[drawn[i]]),
                               columns->slips[drawn[i]], drawn[i], columns->groups.count);
    size_t idle = analysis->systems.count - systems;
    figure->caption = report_text(
        report, "%s counted in the sense in which a positive strain drives it.%s%s", subject,
        systems > count ? " Systems that behave alike share a line." : "",
        idle == 0 ? ""
                  : report_text(report, " Of the %zu systems, %zu %s not slipped and %s left out.",
                                analysis->systems.count, idle, idle > 1 ? "have" : "has",
                                idle > 1 ? "are" : "is"));
}

void system_figures_add_rotation(const SystemRows *rows, const SystemColumns *columns,
                                 const char *subject)
{
    static const char *const labels[AXIS_COUNT] = {"about axis 1", "about axis 2", "about axis 3"};
    Figure *figure = NULL;
    for (size_t axis = 0; axis < AXIS_COUNT; axis++) {
        if (largest_size(rows, columns->rotations[axis]) == 0)
            continue;
        if (!figure)
            figure = system_figure_add(rows, "lattice-rotation", "Lattice rotation",
                                       rows->analysis->lead->theory, "Lattice rotation (degrees)");
        system_figure_add_line(figure, rows, labels[axis], columns->rotations[axis],
                               figure->series_count, AXIS_COUNT);
    }
    if (figure)
        figure->caption = report_text(
            figure->report,
            "%s, as EBSD would measure it. The axes are those of the specimen's drawing.%s",
            subject,
            figure->series_count < AXIS_COUNT ? " The lattice turns about no other axis." : "");
}

void system_figures_add_densities(const SystemRows *rows, const char *name, const char *title,
                                  const Column *ssds, const Column *gnds, const char *caption)
{
    Report *report = ssds->table->report;
    Figure *figure = system_figure_add(
        rows, name, title, analysis_curve_with_ssds(rows->analysis)->theory,
        display_label(report, "Dislocation density", rows->analysis->scales, MEASURE_DENSITY));
    system_figure_add_line(figure, rows, "SSDs", ssds, 0, 2);
    figure->caption = caption;
    if (!gnds)
        return;
    system_figure_add_line(figure, rows, "GNDs", gnds, 1, 2);
    /* Both fall to zero in places, which is no reason to show every decade on the way. */
    double of_ssds = largest_size(rows, ssds), of_gnds = largest_size(rows, gnds);
    figure->y.logarithmic = fmax(of_ssds, of_gnds) > LOGARITHMIC_RATIO * fmin(of_ssds, of_gnds) &&
                            fmin(of_ssds, of_gnds) > 0;
    if (!figure->y.logarithmic)
        return;
    figure->y.min = pow(10, floor(log10(fmin(of_ssds, of_gnds) / 3)));
    figure->caption = report_text(
        report, "%s On this logarithmic axis the GNDs' line breaks off where there are none.",
        caption);
}
