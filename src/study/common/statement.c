#include "study/common/statement.h"

#include <math.h>

#include "base/number.h"
#include "study/common/display.h"

enum {
    SPELLED_OUT_LEGS = 5
};

/* The second sentence of every problem statement. */
static const char DISLOCATIONS[] =
    "Continuum dislocation theory gives the stress from two kinds of dislocation: "
    "geometrically necessary ones (GNDs), which pile up against a wall towards a saturation "
    "density ρₛ, and statistically stored ones (SSDs), which are spread evenly and only "
    "resist slip.";

static const char SSDS_ALONE[] =
    "Without walls the slip is uniform, so no geometrically necessary dislocations (GNDs) form, "
    "and of the dislocations only the statistically stored ones (SSDs) resist it.";

static const char *describe_path(Report *report, const Loading *loading)
{
    if (loading->leg_count > SPELLED_OUT_LEGS)
        return report_text(report, "follows a path of %zu legs that reaches %s", loading->leg_count,
                           display_strain(loading_peak(loading)).text);
    const char *text = "goes from 0";
    for (size_t leg = 0; leg < loading->leg_count; leg++)
        text = report_text(report, "%s to %s", text, display_strain(loading->path[leg]).text);
    return text;
}

static const char *describe_loading(Report *report, const LoadNames *load, const Loading *loading)
{
    return report_text(report, "while its %s %s %s", load->strain, load->symbol,
                       describe_path(report, loading));
}

static const char *describe_stress_unit(const Scales *scales)
{
    return isfinite(scales->stress) ? "" : "; stresses are in units of its shear modulus µ";
}

static const char *describe_walls(const Crystal *crystal)
{
    return crystal->walls == WALLS_ONE
               ? "between a wall that dislocations cannot cross and a free surface"
               : "between two walls that dislocations cannot cross";
}

static const char *describe_specimen(Report *report, const Setup *setup)
{
    const Crystal *crystal = &setup->problem.crystal;
    double metres = crystal->a * setup->scales.length;
    const char *width =
        isfinite(metres)
            ? report_text(report, "%s wide", units_format(metres, DIMENSION_LENGTH, 4).text)
            : report_text(report, "of normalised width a = %s", number_short(crystal->a, 4).text);
    return report_text(
        report, "A single-crystal layer %s is %s %s, %s%s.", width,
        display_load_names(crystal)->verb, describe_walls(crystal),
        describe_loading(report, display_load_names(crystal), &setup->problem.loading),
        describe_stress_unit(&setup->scales));
}

const char *statement_of_cases(Report *report, const char *cases, const Setup *one)
{
    return report_text(report,
                       "In %s, a single-crystal layer is %s against one or two walls that "
                       "dislocations cannot cross%s. %s",
                       cases, display_load_names(&one->problem.crystal)->verb,
                       describe_stress_unit(&one->scales), DISLOCATIONS);
}

const char *statement_of_variants(Report *report, const char *cases, const Setup *one,
                                  const bool *varies, const LoadNames *load, const Scales *units)
{
    const Crystal *crystal = &one->problem.crystal;
    bool is_bulk = !varies[PARAM_WALLS] && crystal->walls == WALLS_NONE;
    const char *how = load->verb;
    if (!varies[PARAM_TEST] && crystal->test != TEST_ANTIPLANE_SHEAR)
        how = report_text(report, "%s (%s)", how, test_get(crystal->test)->summary);
    if (varies[PARAM_WALLS])
        how = report_text(
            report, "%s, with as many walls that dislocations cannot cross as the case gives it",
            how);
    else if (!is_bulk)
        how = report_text(report, "%s %s", how, describe_walls(crystal));
    if (!varies[PARAM_PATH])
        how = report_text(report, "%s, %s", how,
                          describe_loading(report, load, &one->problem.loading));
    return report_text(report, "In %s, a %s is %s%s. %s", cases,
                       is_bulk ? "bulk single crystal" : "single-crystal layer", how,
                       describe_stress_unit(units), is_bulk ? SSDS_ALONE : DISLOCATIONS);
}

static const char *given_text(Report *report, const Setup *setup, ParameterId id)
{
    const char *text = setup->values[id].text;
    return text && *text ? report_text(report, "%s", text) : NULL;
}

Report *statement_new_report(const Setup *setup)
{
    Report *report = report_new(setup->values[PARAM_TITLE].text);
    report->author = given_text(report, setup, PARAM_AUTHOR);
    report->notes = given_text(report, setup, PARAM_NOTES);
    report->problem = report_text(report, "%s %s", describe_specimen(report, setup), DISLOCATIONS);
    return report;
}
