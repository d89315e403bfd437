/* The Energy sheet: where the work done on the layer goes. */
#include "base/memory.h"
#include "study/sections.h"
#include "study/steps.h"

static double read_work(const Step *step)
{
    return step->stored_energy + step->peierls_dissipation + step->taylor_dissipation;
}

static double read_stored(const Step *step)
{
    return step->stored_energy;
}

static double read_gnd(const Step *step)
{
    return step->gnd_energy;
}

static double read_peierls(const Step *step)
{
    return step->peierls_dissipation;
}

static double read_taylor(const Step *step)
{
    return step->taylor_dissipation;
}

static const struct {
    Quantity quantity;
    double (*read)(const Step *step);
    bool drawn;
} parts[] = {
    {{"work", "Work done", MEASURE_ENERGY}, read_work, true},
    {{"stored_energy", "Stored", MEASURE_ENERGY}, read_stored, true},
    {{"peierls_dissipation", "Peierls dissipation", MEASURE_ENERGY}, read_peierls, true},
    {{"taylor_dissipation", "Taylor dissipation", MEASURE_ENERGY}, read_taylor, true},
    {{"gnd_energy", "Stored in GNDs", MEASURE_ENERGY}, read_gnd, false},
};

static bool is_drawn(size_t part, const Analysis *analysis)
{
    const Step *steps = analysis->lead->steps;
    return parts[part].drawn && (parts[part].read(&steps[analysis->peak_row]) > 0);
}

static void add_figure(const StepTable *steps, const Column *travel, const Analysis *analysis)
{
    Report *report = steps->table->report;
    TheoryId theory = analysis->lead->theory;
    Figure *figure = report_add_figure(
        report, "energy", report_text(report, "Energy, theory “%s”", theory_get(theory)->name),
        travel->heading, display_label(report, "Energy per volume", steps->scales, MEASURE_ENERGY));
    figure->caption = "The work done on the layer is either stored, elastically and in the GNDs, "
                      "or dissipated as heat against the lattice (Peierls) and against other "
                      "dislocations (Taylor). Stored energy can come back; dissipation only grows.";
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (is_drawn(i, analysis))
            figure_add_series(
                figure, parts[i].quantity.label, travel,
                display_find_column(steps->table, &parts[i].quantity, steps->scales, theory),
                display_shade_pen(i, COUNT_OF(parts) - 1));
}

void energy_add(Report *report, const Analysis *analysis)
{
    if (!analysis_yields(analysis, analysis->lead->theory))
        return;
    StepTable steps = step_table_add(report, "energy", "Energy", "Energy per volume of the layer",
                                     &analysis->solution, analysis->scales);
    steps.table->note = "Work done is the sum of the stored energy and the two dissipations, all "
                        "counted from the start. Taylor dissipation includes that against SSDs.";
    const Column *travel = step_table_add_travel(&steps);
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        step_table_add_quantity(&steps, &parts[i].quantity, parts[i].read);
    add_figure(&steps, travel, analysis);
}
