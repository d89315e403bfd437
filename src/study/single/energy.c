/* The Energy sheet: where the work done on the layer goes. */
#include "base/memory.h"
#include "study/common/columns.h"
#include "study/common/series.h"
#include "study/common/steps.h"
#include "study/single/sections.h"

static const Quantity WORK = {"work", "Work done", MEASURE_ENERGY};

/* They add up to the work. */
static const StepField parts[] = {STEP_STORED_ENERGY, STEP_PEIERLS_DISSIPATION,
                                  STEP_TAYLOR_DISSIPATION};

static const char *describe_work(const Analysis *analysis)
{
    return analysis->traits & TRAIT_BIAXIAL
               ? " The stress works along two axes, so the work is twice the area under its curve."
               : "";
}

static void add_figure(const StepTable *steps, const Column *travel, const Analysis *analysis)
{
    Report *report = steps->table->report;
    TheoryId theory = analysis->lead->theory;
    Figure *figure = report_add_figure(
        report, "energy", display_title(report, "Energy", theory), travel->heading,
        display_label(report, "Energy per volume", steps->scales, MEASURE_ENERGY));
    figure->caption =
        report_text(report,
                    "The work done on the %s is either stored%s or dissipated as heat against the "
                    "lattice (Peierls) and against other dislocations (Taylor). Stored energy can "
                    "come back; dissipation only grows.%s",
                    analysis->body,
                    analysis_has_gnds(analysis, analysis->lead) ? ", elastically and in the GNDs,"
                                                                : " elastically",
                    describe_work(analysis));
    figure_add_series(figure, WORK.label, travel,
                      columns_find(steps->table, &WORK, steps->scales, theory),
                      (Pen){COLOUR_NEUTRAL, 0});
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (step_read(&analysis->lead->steps[analysis->peak_row], parts[i]) <= 0)
            continue;
        Pen pen = series_shade_pen(i, COUNT_OF(parts));
        pen.dash++; /* the solid line is the work's */
        figure_add_series(
            figure, step_quantity(parts[i])->label, travel,
            columns_find(steps->table, step_quantity(parts[i]), steps->scales, theory), pen);
    }
}

void energy_add(Report *report, const Analysis *analysis)
{
    if (!analysis_yields(analysis, analysis->lead->theory))
        return;
    StepTable steps =
        step_table_add(report, "energy", "Energy",
                       report_text(report, "Energy per volume of the %s", analysis->body),
                       &analysis->solution, analysis->setup);
    steps.table->note =
        report_text(report,
                    "Work done is the sum of the stored energy and the two dissipations, all "
                    "counted from the start. Taylor dissipation includes that against SSDs.%s",
                    describe_work(analysis));
    const Column *travel = step_table_add_travel(&steps);
    step_table_add_sum(&steps, &WORK, parts, COUNT_OF(parts));
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        step_table_add_quantity(&steps, parts[i]);
    if (analysis->has_walls)
        step_table_add_quantity(&steps, STEP_GND_ENERGY);
    add_figure(&steps, travel, analysis);
}
