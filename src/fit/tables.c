/* The fit's tables: the ranking, the values, and their correlations. */
#include <math.h>

#include "fit/outcome.h"
#include "fit/wording.h"
#include "study/common/input_names.h"
#include "study/common/terms.h"

static const char *verdict(const TheoryFit *estimate)
{
    if (estimate->optimum.outcome != SEARCH_CONVERGED)
        return "did not converge";
    if (estimate->quality.is_poor)
        return "poor";
    return estimate->quality.is_systematic ? "systematic misfit" : "good";
}

static void add_ranking(const Outcome *self, Report *report)
{
    Table *table = report_add_table(report, TABLE_SUMMARY, "ranking", "Summary",
                                    "The theories, ranked by their fit", self->count);
    Column *theory = table_add_column(table, "theory", "Theory", "");
    Column *rank = table_add_column(table, "rank", "Rank", "");
    Column *parameters = table_add_column(table, "parameters", "Parameters", "");
    Column *misfit = table_add_column(
        table, "rms_misfit_mpa",
        samples_are_weighted(self->samples) ? "Weighted RMS misfit" : "RMS misfit", "MPa");
    Column *criterion = table_add_column(table, "delta_aicc", "ΔAICc", "");
    Column *quality = table_add_column(table, "fit", "Fit", "");
    rank->format = parameters->format = FORMAT_INTEGER;
    TheoryId theories[THEORY_COUNT];
    for (size_t row = 0; row < self->count; row++) {
        const TheoryFit *estimate = self->ranking[row];
        theories[row] = estimate->theory;
        column_set_text(theory, row, "%s", theory_get(estimate->theory)->name);
        rank->numbers[row] = (double)row + 1;
        parameters->numbers[row] = (double)estimate->parameter_count;
        misfit->numbers[row] = estimate->quality.misfit;
        criterion->numbers[row] =
            round(100 * (estimate->criterion - self->ranking[0]->criterion)) / 100;
        column_set_text(quality, row, "%s", verdict(estimate));
    }
    table->note = report_text(report,
                              "ΔAICc is Akaike's criterion less the best theory's: it weighs the "
                              "misfit against the number of fitted parameters. Below 2 is no "
                              "difference; above 10 is a clear one. %s",
                              terms_describe_theories(report, theories, self->count));
}

static void add_value_summary(const Outcome *self, Report *report)
{
    const Unknowns *unknowns = self->unknowns;
    Table *table = report_add_table(report, TABLE_SUMMARY, "fit-summary", "Summary",
                                    "Fitted values ± one standard error", unknowns->count);
    table->note = report_text(report, "The case file in this report holds the values of “%s”.",
                              theory_get(self->estimates[0].theory)->name);
    Column *name = table_add_column(table, "parameter", "Parameter", "");
    Column *unit = table_add_column(table, "unit", "Unit", "");
    for (size_t row = 0; row < unknowns->count; row++) {
        column_set_text(name, row, "%s", inputs_name(self->unknowns->items[row].id).text);
        column_set_text(unit, row, "%s", inputs_unit(unknowns->items[row].id).label);
    }
    for (const TheoryFit *fit = self->estimates; fit < self->estimates + self->count; fit++) {
        Column *column = table_add_column(table, display_theory_key(fit->theory).text,
                                          theory_get(fit->theory)->name, "");
        for (size_t row = 0; row < unknowns->count; row++)
            column_set_text(
                column, row, "%s",
                wording_value(report, &fit->parameters[row], unknowns->items[row].id, false));
    }
}

static void add_values(const Outcome *self, Report *report)
{
    size_t count = self->unknowns->count;
    Table *table =
        report_add_table(report, TABLE_LISTING, "fit", "Fit", "Fitted values", self->count * count);
    table->note = report_text(
        report,
        "Least squares in the stress, over all points of all samples, with %s. A standard error "
        "and a 95 %% interval count the scatter of the points and the solver's error, not errors "
        "of the theory or of the fixed parameters; they are empty where the data gives none.",
        samples_are_weighted(self->samples) ? "the weights on the Samples sheet" : "equal weight");
    Column *theory = table_add_column(table, "theory", "Theory", "");
    Column *name = table_add_column(table, "parameter", "Parameter", "");
    Column *value = table_add_column(table, "value", "Value", "");
    Column *error = table_add_column(table, "standard_error", "Standard error", "");
    Column *start = table_add_column(table, "start", "Starting value", "");
    Column *unit = table_add_column(table, "unit", "Unit", "");
    Column *standing = table_add_column(table, "standing", "Standing", "");
    Column *key = table_add_column(table, "key", "Key in the case file", "");
    Column *low = table_add_column(table, "interval_low", "95 % from", "");
    Column *high = table_add_column(table, "interval_high", "95 % to", "");
    Column *lower = table_add_column(table, "lower_bound", "Lower bound", "");
    Column *upper = table_add_column(table, "upper_bound", "Upper bound", "");
    for (size_t row = 0; row < table->row_count; row++) {
        const TheoryFit *estimate = &self->estimates[row / count];
        const Unknown *unknown = &self->unknowns->items[row % count];
        const Fitted *fitted = &estimate->parameters[row % count];
        DisplayUnit shown = inputs_unit(unknown->id);
        column_set_text(theory, row, "%s", theory_get(estimate->theory)->name);
        column_set_text(name, row, "%s", inputs_name(self->unknowns->items[row % count].id).text);
        value->numbers[row] =
            fitted->standing == STANDING_UNUSED ? NAN : fitted->value * shown.factor;
        error->numbers[row] = fitted->error * shown.factor;
        start->numbers[row] = unknown->start * shown.factor;
        low->numbers[row] = fitted->low * shown.factor;
        high->numbers[row] = fitted->high * shown.factor;
        lower->numbers[row] = unknown->given[BOUND_LOWER] * shown.factor;
        upper->numbers[row] = unknown->given[BOUND_UPPER] * shown.factor;
        column_set_text(unit, row, "%s", shown.label);
        column_set_text(standing, row, "%s", wording_standing(fitted->standing));
        column_set_text(key, row, "%s", parameter_get(unknown->id)->key);
    }
}

static void add_correlations(const Outcome *self, Report *report)
{
    size_t count = self->unknowns->count;
    Table *table = report_add_table(report, TABLE_LISTING, "correlations", "Fit",
                                    "Correlations between the fitted values", self->count * count);
    table->note = "Near +1 or −1, a change in one parameter can be made up for by the other. A "
                  "parameter that has no effect has no correlations.";
    Column *theory = table_add_column(table, "theory", "Theory", "");
    Column *name = table_add_column(table, "parameter", "Parameter", "");
    for (size_t row = 0; row < table->row_count; row++) {
        column_set_text(theory, row, "%s", theory_get(self->estimates[row / count].theory)->name);
        column_set_text(name, row, "%s", inputs_name(self->unknowns->items[row % count].id).text);
    }
    for (size_t other = 0; other < count; other++) {
        ParameterId id = self->unknowns->items[other].id;
        Column *column =
            table_add_column(table, parameter_name(parameter_get(id)),
                             report_text(report, "With %s", wording_key(report, id)), "");
        for (size_t row = 0; row < table->row_count; row++)
            column->numbers[row] = self->estimates[row / count].correlations[row % count][other];
    }
}

void outcome_add_tables(const Outcome *self, Report *report)
{
    add_ranking(self, report);
    add_value_summary(self, report);
    add_values(self, report);
    if (self->unknowns->count > 1)
        add_correlations(self, report);
}
