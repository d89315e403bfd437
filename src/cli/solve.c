#include <math.h>

#include "base/memory.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/load.h"
#include "cli/meter.h"
#include "input/setup.h"
#include "solver/solution.h"

static void print_header(Output *output, double modulus_mpa)
{
    output_append(output, "theory,leg,gamma,stress_over_mu,");
    if (!isnan(modulus_mpa))
        output_append(output, "stress_mpa,");
    output_append(output, "beta_center,layer_thickness,wall_density,mean_density,yield_front,"
                          "stored_energy,gnd_energy,peierls_dissipation,taylor_dissipation,"
                          "pseudo_steps,residual\n");
}

static void print_row(Output *output, const Strain *strain, const Step *step, double modulus_mpa)
{
    output_number(output, strain->leg, ',');
    output_number(output, strain->gamma, ',');
    output_number(output, step->stress, ',');
    if (!isnan(modulus_mpa))
        output_number(output, step->stress * modulus_mpa, ',');
    const double rest[] = {step->beta_center,  step->layer_thickness,     step->wall_density,
                           step->mean_density, step->yield_front,         step->stored_energy,
                           step->gnd_energy,   step->peierls_dissipation, step->taylor_dissipation,
                           step->pseudo_steps};
    for (size_t i = 0; i < COUNT_OF(rest); i++)
        output_number(output, rest[i], ',');
    output_number(output, step->residual, '\n');
}

static bool print_solution(const Solution *solution, double modulus_mpa, Status *status)
{
    Output output = {0};
    print_header(&output, modulus_mpa);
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
    bool printed = print_solution(&solution, setup->scales.stress / 1e6, status);
    TextList warnings = {0};
    solution_warn(&solution, setup->problem.tolerance, &warnings);
    console_warn(&warnings);
    text_list_free(&warnings);
    solution_free(&solution);
    return printed;
}

bool command_solve(const Arguments *arguments, Status *status)
{
    static const char *const methods[] = {
        [METHOD_RELAXATION] = "relaxation", [METHOD_LAYER] = "layer", NULL};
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
