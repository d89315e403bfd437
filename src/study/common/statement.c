#include "study/common/statement.h"

#include <math.h>

#include "base/number.h"
#include "study/common/display.h"
#include "study/common/traits.h"

enum {
    SPELLED_OUT_LEGS = 5
};

/* What closes every problem statement. */
static const char *describe_dislocations(Report *report, const Setup *setup, bool has_walls)
{
    bool grows = traits_of(setup) & TRAIT_GROWING_SSDS;
    if (!has_walls)
        return report_text(
            report,
            "Without walls the slip is uniform, so no geometrically necessary dislocations (GNDs) "
            "form, and of the dislocations only the statistically stored ones (SSDs) resist it.%s",
            grows ? " In “ssd-growth” they multiply as it goes on." : "");
    return report_text(
        report,
        "Continuum dislocation theory gives the stress from two kinds of dislocation: "
        "geometrically necessary ones (GNDs), which pile up against a wall towards a saturation "
        "density ρₛ, and statistically stored ones (SSDs), which %s.",
        grows ? "resist slip and in “ssd-growth” multiply as it goes on"
              : "are spread evenly and only resist slip");
}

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

static const char *describe_width(Report *report, const Setup *setup)
{
    double a = setup->problem.crystal.a, metres = a * setup->scales.length;
    if (isfinite(metres))
        return report_text(report, "%s wide", units_format(metres, DIMENSION_LENGTH, 4).text);
    return report_text(report, "of normalised width a = %s", number_short(a, 4).text);
}

static const char *describe_test(const Crystal *crystal)
{
    static const char *const of_layer_and_bulk[TEST_COUNT][2] = {
        [TEST_ANTIPLANE_SHEAR] = {"sheared within its own plane",
                                  "sheared in the plane of axes 1 and 2"},
        [TEST_PLANE_SHEAR] = {"sheared as between two blocks"},
        [TEST_TENSION] = {"strained along one axis with its sides free, as in a tensile test"},
        [TEST_PLANE_TENSION] =
            {"strained along one axis and kept from narrowing, as in a bulge test"},
        [TEST_BIAXIAL] = {"strained equally in all directions of its plane, like a film that is "
                          "heated or cooled on a substrate",
                          "strained equally along axes 1 and 2"},
    };
    const char *const *words = of_layer_and_bulk[crystal->test];
    return crystal->walls == WALLS_NONE && words[1] ? words[1] : words[0];
}

/* A sentence, after a space. */
static const char *describe_slip(Report *report, const Setup *setup)
{
    const Crystal *crystal = &setup->problem.crystal;
    const Value *values = setup->values;
    const char *turned = "";
    if (crystal->slip.rotation != 0)
        turned = report_text(report, ", and is then turned by %s° about axis 2",
                             number_short(values[PARAM_ROTATION].number, 4).text);
    if (crystal->slip.lattice == LATTICE_PAPER)
        return report_text(
            report, " It has one slip system, along axis 1 on the planes across axis 2%s.", turned);
    if (crystal->slip.lattice == LATTICE_PLANAR)
        return report_text(report, " It has %s at %s to %s%s.",
                           crystal->slip.angle_count > 1 ? "planar slip systems"
                                                         : "one slip system,",
                           values[PARAM_ANGLES].text,
                           crystal->walls == WALLS_NONE ? "axis 1" : "its plane", turned);
    const char *plane = "";
    if (setup_mentions(setup, PARAM_NORMAL))
        plane = report_text(report, "%s %s and ", values[PARAM_NORMAL].text,
                            crystal->walls == WALLS_NONE ? "across axis 3" : "in its plane");
    return report_text(report, " Its %s lattice has %s%s along axis 1%s.",
                       values[PARAM_LATTICE].text, plane, values[PARAM_DIRECTION].text, turned);
}

static const char *describe_specimen(Report *report, const Setup *setup)
{
    const Crystal *crystal = &setup->problem.crystal;
    const LoadNames *load = display_load_names(crystal);
    const char *loading =
        report_text(report, "%s%s", describe_loading(report, load, &setup->problem.loading),
                    describe_stress_unit(&setup->scales));
    if (crystal_is_papers(crystal))
        return report_text(report, "A single-crystal layer %s is %s %s, %s.",
                           describe_width(report, setup), load->verb, describe_walls(crystal),
                           loading);
    const char *body = "A bulk single crystal";
    if (crystal->walls != WALLS_NONE)
        body = report_text(report, "A single-crystal layer %s, %s,", describe_width(report, setup),
                           describe_walls(crystal));
    return report_text(report, "%s is %s, %s.%s", body, describe_test(crystal), loading,
                       describe_slip(report, setup));
}

const char *statement_of_cases(Report *report, const char *cases, const Setup *one, size_t count,
                               size_t walled)
{
    const Crystal *crystal = &one->problem.crystal;
    bool has_walls = walled > 0;
    const char *what =
        "single-crystal layer is sheared against one or two walls that dislocations cannot cross";
    if (!crystal_is_papers(crystal) || walled < count)
        what = report_text(report, "%s is %s",
                           has_walls ? "single crystal, with as many walls that dislocations "
                                       "cannot cross as its sample has,"
                                     : "bulk single crystal",
                           describe_test(crystal));
    return report_text(report, "In %s, a %s%s. %s", cases, what, describe_stress_unit(&one->scales),
                       describe_dislocations(report, one, has_walls));
}

const char *statement_of_variants(Report *report, const char *cases, const Setup *one,
                                  const bool *varies, const LoadNames *load, const Scales *units)
{
    const Crystal *crystal = &one->problem.crystal;
    bool is_bulk = !varies[PARAM_WALLS] && crystal->walls == WALLS_NONE;
    const char *how = load->verb;
    bool names_test = !varies[PARAM_TEST] && crystal->test != TEST_ANTIPLANE_SHEAR;
    if (names_test)
        how = describe_test(crystal);
    const char *body = is_bulk ? "bulk single crystal" : "single-crystal layer";
    if (varies[PARAM_WALLS])
        body = "single crystal, with as many walls that dislocations cannot cross as the case "
               "gives it,";
    else if (!is_bulk && (names_test || varies[PARAM_TEST]))
        body = report_text(report, "%s, %s,", body, describe_walls(crystal));
    else if (!is_bulk)
        how = report_text(report, "%s %s", how, describe_walls(crystal));
    if (!varies[PARAM_PATH])
        how = report_text(report, "%s, %s", how,
                          describe_loading(report, load, &one->problem.loading));
    return report_text(report, "In %s, a %s is %s%s. %s", cases, body, how,
                       describe_stress_unit(units), describe_dislocations(report, one, !is_bulk));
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
    report->problem = report_text(
        report, "%s %s", describe_specimen(report, setup),
        describe_dislocations(report, setup, setup->problem.crystal.walls != WALLS_NONE));
    return report;
}
