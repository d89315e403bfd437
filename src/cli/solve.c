#include <math.h>

#include "cli/command.h"
#include "cli/console.h"
#include "cli/load.h"
#include "cli/meter.h"
#include "input/setup.h"
#include "solver/common/quantities.h"
#include "solver/solution.h"

static void print_header(Output *output, const Crystal *crystal, double modulus_mpa)
{
    output_append(output, "theory,leg,");
    output_append(output, test_get(crystal->test)->load->column);
    output_append(output, isnan(modulus_mpa) ? ",stress_over_mu" : ",stress_over_mu,stress_mpa");
    for (StepField field = 0; field < STEP_FIELD_COUNT; field++) {
        if (field == STEP_STRESS)
            continue;
        output_append(output, ",");
        output_append(output, step_quantity(field)->name);
    }
    output_append(output, "\n");
}

static void print_row(Output *output, const Strain *strain, const Step *step, double modulus_mpa)
{
    output_number(output, strain->leg, ',');
    output_number(output, strain->gamma, ',');
    for (StepField field = 0; field < STEP_FIELD_COUNT; field++) {
        output_number(output, step_read(step, field), field + 1 < STEP_FIELD_COUNT ? ',' : '\n');
        if (field == STEP_STRESS && !isnan(modulus_mpa))
            output_number(output, step->stress * modulus_mpa, ',');
    }
}

static bool print_solution(const Solution *solution, const Setup *setup, Status *status)
{
    double modulus_mpa = setup->scales.stress / 1e6;
    Output output = {0};
    print_header(&output, &setup->problem.crystal, modulus_mpa);
    for (size_t i = 0; i < solution->curve_count; i++) {
        const Curve *curve = &solution->curves[i];
        for (size_t row = 0; row < solution->schedule.count && !output.error; row++) {
            output_append(&output, theory_get(curve->theory)->name);
            output_append(&output, ",");
            print_row(&output, &solution->schedule.strains[row], &curve->steps[row], modulus_mpa);
        }
    }
    return output_finish(&output, status);
}

/* Signals keep their default here: there is nothing to clean up. */
static bool solve(const Setup *setup, Method method, const Arguments *arguments, Status *status)
{
    Meter meter;
    meter_start(&meter, arguments_has(arguments, OPTION_QUIET));
    SolveOptions options = {.method = method, .jobs = arguments->jobs, .progress = &meter.progress};
    Solution solution;
    bool solved = solution_compute(&solution, &setup->problem, &options, status);
    meter_clear(&meter);
    if (!solved)
        return false;
    bool printed = print_solution(&solution, setup, status);
    TextList warnings = {0};
    solution_warn(&solution, setup->problem.tolerance, &warnings);
    console_warn(&warnings);
    text_list_free(&warnings);
    solution_free(&solution);
    return printed;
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
    console_warn(&setup.warnings);
    bool done = solve(&setup, (Method)method, arguments, status);
    setup_free(&setup);
    return done;
}
