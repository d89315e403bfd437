#include <math.h>
#include <stdlib.h>

#include "base/bounds.h"
#include "base/number.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/load.h"
#include "cli/meter.h"
#include "input/list.h"
#include "input/setup.h"
#include "solver/common/quantities.h"
#include "solver/solution.h"

static void print_name(Output *output, const char *name)
{
    output_append(output, ",");
    output_append(output, name);
}

static void print_header(Output *output, const Crystal *crystal, size_t systems, double modulus_mpa)
{
    output_append(output, "theory,leg");
    print_name(output, test_get(crystal->test)->load->column);
    print_name(output, isnan(modulus_mpa) ? "stress_over_mu" : "stress_over_mu,stress_mpa");
    for (StepField field = 0; field < STEP_FIELD_COUNT; field++)
        if (field != STEP_STRESS)
            print_name(output, step_quantity(field)->name);
    for (size_t system = 0; system < systems; system++) {
        char *name =
            text_format("%s_%zu", system_step_quantity(SYSTEM_MEAN_SLIP)->name, system + 1);
        print_name(output, name);
        free(name);
    }
    output_append(output, "\n");
}

static void print_row(Output *output, const Strain *strain, const Curve *curve, size_t row,
                      double modulus_mpa)
{
    const Step *step = &curve->steps[row];
    output_append(output, theory_get(curve->theory)->name);
    output_append(output, ",");
    output_number(output, strain->leg, ',');
    output_number(output, strain->gamma, ',');
    for (StepField field = 0; field < STEP_FIELD_COUNT; field++) {
        output_number(output, step_read(step, field), ',');
        if (field == STEP_STRESS && !isnan(modulus_mpa))
            output_number(output, step->stress * modulus_mpa, ',');
    }
    for (size_t system = 0; system < curve->system_count; system++)
        output_number(output, curve_systems(curve, row)[system].slip,
                      system + 1 < curve->system_count ? ',' : '\n');
}

static bool print_solution(const Solution *solution, const Problem *problem, double modulus_mpa,
                           Status *status)
{
    const Strain *strains = solution->schedule.strains;
    Output output = {0};
    print_header(&output, &problem->crystal, solution->curves[0].system_count, modulus_mpa);
    for (size_t i = 0; i < solution->curve_count; i++)
        for (size_t row = 0; row < solution->schedule.count && !output.error; row++)
            if (strains[row].is_stop || problem->loading.stop_count == 0)
                print_row(&output, &strains[row], &solution->curves[i], row, modulus_mpa);
    return output_finish(&output, status);
}

/* If no system feels the load at all, the set-up has said so. */
static void warn_if_elastic(const Solution *solution, const Loading *loading, TextList *warnings)
{
    TextBuffer onsets = {0};
    size_t count = 0;
    for (size_t i = 0; i < solution->curve_count; i++) {
        const Curve *curve = &solution->curves[i];
        if (isfinite(curve->yield.strain) && !curve_find_corner(curve, CORNER_YIELD, 0))
            text_append(&onsets, "%s%s (%s)", count++ ? ", " : "",
                        number_short(curve->yield.strain, 4).text, theory_get(curve->theory)->name);
    }
    if (count > 0)
        text_list_add(warnings,
                      "the sample stayed elastic%s: the path goes only to %s, and slip starts at a "
                      "strain of %s",
                      count < solution->curve_count ? " in some theories" : "",
                      number_short(loading_peak(loading), 4).text, onsets.data);
    free(onsets.data);
}

/* Signals keep their default here: there is nothing to clean up. */
static bool solve(const Problem *problem, double modulus_mpa, Method method,
                  const Arguments *arguments, Status *status)
{
    Meter meter;
    meter_start(&meter, arguments_has(arguments, OPTION_QUIET));
    SolveOptions options = {.method = method, .jobs = arguments->jobs, .progress = &meter.progress};
    Solution solution;
    bool solved = solution_compute(&solution, problem, &options, status);
    meter_clear(&meter);
    if (!solved)
        return false;
    bool printed = print_solution(&solution, problem, modulus_mpa, status);
    TextList warnings = {0};
    warn_if_elastic(&solution, &problem->loading, &warnings);
    solution_warn(&solution, problem->tolerance, &warnings);
    console_warn(&warnings);
    text_list_free(&warnings);
    solution_free(&solution);
    return printed;
}

/* Strains beyond the path are left out with a warning, unless that leaves none. */
static bool check_stops(const Loading *loading, TextList *warnings, Status *status)
{
    if (loading->stop_count == 0)
        return status_reject(status, "no strain; expected a list such as 0.005, 1.5 %%");
    if (loading->leg_count * loading->stop_count > LIMIT_TOTAL_STEPS)
        return status_reject(status, "%zu strains on %zu legs are over the total steps limit of %d",
                             loading->stop_count, loading->leg_count, LIMIT_TOTAL_STEPS);
    double lowest = 0, highest = 0;
    for (size_t leg = 0; leg < loading->leg_count; leg++) {
        lowest = fmin(lowest, loading->path[leg]);
        highest = fmax(highest, loading->path[leg]);
    }
    TextBuffer missed = {0};
    size_t count = 0;
    for (size_t i = 0; i < loading->stop_count; i++)
        if (!loading_reaches(loading, loading->stops[i]))
            text_append(&missed, "%s%s", count++ ? ", " : "the path never reaches ",
                        number_short(loading->stops[i], 15).text);
    bool any_left = count < loading->stop_count;
    if (count > 0)
        text_append(&missed, "; it stays between %s and %s", number_short(lowest, 15).text,
                    number_short(highest, 15).text);
    if (!any_left)
        status_set(status, STATUS_BAD_INPUT, "%s", missed.data);
    else if (count > 0)
        text_list_add(warnings, "--at: %s", missed.data);
    free(missed.data);
    return any_left;
}

/* The caller frees `stops`, which the loading borrows. */
static bool add_stops(const char *text, Loading *loading, StrainList *stops, TextList *warnings,
                      Status *status)
{
    bool valid = list_parse_strains(PARAM_COUNT, text, stops, status);
    loading->stops = stops->values;
    loading->stop_count = stops->count;
    valid = valid && check_stops(loading, warnings, status);
    if (!valid)
        status_prefix(status, "--at: ");
    return valid;
}

bool command_solve(const Arguments *arguments, Status *status)
{
    static const char *const methods[] = {[METHOD_RELAXATION] = "relaxation",
                                          [METHOD_COUPLED] = "coupled",
                                          [METHOD_LAYER] = "layer",
                                          NULL};
    size_t method;
    Case typed;
    if (!arguments_choice(arguments, OPTION_METHOD, methods, &method, status) ||
        !load_case(&typed, arguments_operand(arguments, 0), arguments, status))
        return false;
    Setup setup;
    bool resolved = setup_resolve(&setup, &typed, status);
    case_free(&typed);
    if (!resolved)
        return false;
    const char *at = arguments_value(arguments, OPTION_AT);
    Problem problem = setup.problem;
    StrainList stops = {0};
    bool done = !at || add_stops(at, &problem.loading, &stops, &setup.warnings, status);
    console_warn(&setup.warnings);
    done = done && solve(&problem, setup.scales.stress / 1e6, (Method)method, arguments, status);
    free(stops.values);
    setup_free(&setup);
    return done;
}
