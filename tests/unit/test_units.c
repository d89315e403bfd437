#include <stdlib.h>

#include "base/memory.h"
#include "check.h"
#include "input/list.h"
#include "input/units.h"

static void quantities_read_as_the_nearest_double(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        Dimension dimension;
        double si;
    } forms[] = {
        {"20 um", DIMENSION_LENGTH, 2e-5},
        {"20\u00B5m", DIMENSION_LENGTH, 2e-5},
        {"20\u00A0\u03BCm", DIMENSION_LENGTH, 2e-5},
        {" 0.02 mm ", DIMENSION_LENGTH, 2e-5},
        {"0,02 MM", DIMENSION_LENGTH, 2e-5},
        {"2e-5m", DIMENSION_LENGTH, 2e-5},
        {"20 microns", DIMENSION_LENGTH, 2e-5},
        {"2.5 \u00C5", DIMENSION_LENGTH, 2.5e-10},
        {"2,5 \u212B", DIMENSION_LENGTH, 2.5e-10},
        {"0,255 nm", DIMENSION_LENGTH, 2.55e-10},
        {"1e15 /m^2", DIMENSION_DENSITY, 1e15},
        {"1e15/m2", DIMENSION_DENSITY, 1e15},
        {"1e15 1/m²", DIMENSION_DENSITY, 1e15},
        {"1000 um^-2", DIMENSION_DENSITY, 1e15},
        {"1E11 cm-2", DIMENSION_DENSITY, 1e15},
        {"10^15 m^{-2}", DIMENSION_DENSITY, 1e15},
        {"1×10¹⁵ m⁻²", DIMENSION_DENSITY, 1e15},
        {"1 x 10^15 m**-2", DIMENSION_DENSITY, 1e15},
        {"1e15 m^(−2)", DIMENSION_DENSITY, 1e15},
        {"1e15 per m^2", DIMENSION_DENSITY, 1e15},
        {"41 GPa", DIMENSION_STRESS, 41e9},
        {"41000 mpa", DIMENSION_STRESS, 41e9},
        {"41000 N/mm²", DIMENSION_STRESS, 41e9},
        {"4.1e4 N mm^-2", DIMENSION_STRESS, 41e9},
        {"0", DIMENSION_STRESS, 0},
        {"400 um^2", DIMENSION_AREA, 4e-10},
        {"5 mN", DIMENSION_FORCE, 5e-3},
        {"5 MN", DIMENSION_FORCE, 5e6},
        {"1.0D-4", DIMENSION_NONE, 1e-4},
        {"1.d-4", DIMENSION_NONE, 1e-4},
        {"1,000e-4", DIMENSION_NONE, 1e-4},
        {"10 %", DIMENSION_NONE, 0.1},
        {"−.5", DIMENSION_NONE, -0.5},
        {"+1e−3", DIMENSION_NONE, 1e-3},
        {"1234,567", DIMENSION_NONE, 1234.567},
        {"0.30000000000000004", DIMENSION_NONE, 0.30000000000000004},
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        double si;
        Status status;
        assert_succeeds(units_parse(forms[i].text, forms[i].dimension, &si, &status), status);
        assert_near(si, forms[i].si, 0);
    }
}

static void other_units_have_their_defined_sizes(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        Dimension dimension;
        double si;
    } units[] = {
        {"psi", DIMENSION_STRESS, 6894.757293168},
        {"ksi", DIMENSION_STRESS, 6894757.293168},
        {"kgf/mm²", DIMENSION_STRESS, 9.80665e6},
        {"lbf", DIMENSION_FORCE, 4.4482216152605},
        {"in^2", DIMENSION_AREA, 6.4516e-4},
        {"mm/mm", DIMENSION_NONE, 1},
        {"µm/m", DIMENSION_NONE, 1e-6},
        {"µε", DIMENSION_NONE, 1e-6},
        {"-", DIMENSION_NONE, 1},
        {" % ", DIMENSION_NONE, 0.01},
    };
    Dimension dimension;
    double si;
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        assert_true(units_parse_unit(units[i].text, &dimension, &si));
        assert_int_equal(dimension, units[i].dimension);
        assert_near(si, units[i].si, 1e-12 * units[i].si);
    }
    static const char *const others[] = {"", "s", "mm/min", "Nm", "N m", "mn", "m^3", "% %", "m/"};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        assert_false(units_parse_unit(others[i], &dimension, &si));
}

static void mistakes_name_their_cause(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        Dimension dimension;
        const char *cause;
    } mistakes[] = {
        {"20", DIMENSION_LENGTH, "has no unit"},
        {"20 MPa", DIMENSION_LENGTH, "unit of a stress; expected a length"},
        {"1e15 m^2", DIMENSION_DENSITY, "unit of an area"},
        {"20 um wide", DIMENSION_LENGTH, "\"um wide\" after the number"},
        {"1 mPa", DIMENSION_STRESS, "not a known unit"},
        {"41,000 MPa", DIMENSION_STRESS, "ambiguous"},
        {"1,000.5 MPa", DIMENSION_STRESS, "ambiguous"},
        {"41 000 MPa", DIMENSION_STRESS, "thousands"},
        {"1.2.3", DIMENSION_NONE, "after the number"},
        {"0.1 1", DIMENSION_NONE, "after the number"},
        {"1e", DIMENSION_NONE, "after the number"},
        {"0x10", DIMENSION_NONE, "after the number"},
        {"2^3", DIMENSION_NONE, "after the number"},
        {"10^-3.5", DIMENSION_NONE, "after the number"},
        {"nan", DIMENSION_NONE, "not a finite number"},
        {"-inf", DIMENSION_NONE, "not a finite number"},
        {"1e999", DIMENSION_NONE, "out of range"},
        {"1e-99999999999999999999", DIMENSION_NONE, "out of range"},
        {"1e-307 in", DIMENSION_LENGTH, "out of range"},
        {"1e305 psi", DIMENSION_STRESS, "out of range"},
        {"", DIMENSION_LENGTH, "no value"},
    };
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        double si;
        Status status;
        assert_false(units_parse(mistakes[i].text, mistakes[i].dimension, &si, &status));
        assert_contains(status.message, mistakes[i].cause);
    }
}

static void written_quantities_read_back(void **state)
{
    (void)state;
    assert_string_equal(units_format(2e-5, DIMENSION_LENGTH, 4).text, "20 µm");
    assert_string_equal(units_format(1e5, DIMENSION_STRESS, 4).text, "0.1 MPa");
    assert_string_equal(units_format(1e15, DIMENSION_DENSITY, 4).text, "1e15 m⁻²");
    assert_string_equal(units_format_exact(2.55e-10, DIMENSION_LENGTH).text, "0.255 nm");
    for (Dimension dimension = DIMENSION_NONE; dimension <= DIMENSION_FORCE; dimension++) {
        for (int power = -30; power < 30; power++) {
            double si = exp(power), read;
            Status status;
            assert_true(
                units_parse(units_format_exact(si, dimension).text, dimension, &read, &status));
            assert_near(read, si, 0);
            assert_true(
                units_parse(units_format(si, dimension, 4).text, dimension, &read, &status));
            assert_near(read, si, 5e-4 * si);
        }
    }
}

static void lists_read_one_way(void **state)
{
    (void)state;
    static const char *const lists[][2] = {
        {"0.1,0.2", "0.1, 0.2"},
        {"0.1,0,0", "0.1, 0, 0"},
        {"0,0.1", "0, 0.1"},
        {"0, 1", "0, 1"},
        {"1e-3,0", "0.001, 0"},
        {"10 %, −5%,0", "0.1, -0.05, 0"},
        {"0.1 -0.1\t0", "0.1, -0.1, 0"},
        {"0,1; -0,1; 0", "0.1, -0.1, 0"},
        {"0,05", "0.05"},
        {"0,1, -0,005, 0", "0.1, -0.005, 0"},
        {"0.1; 0.2", "0.1, 0.2"},
        {"0.1, 0.2, # more to come", "0.1, 0.2"},
    };
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        StrainList list;
        Status status;
        assert_succeeds(list_parse_strains(PARAM_PATH, lists[i][0], &list, &status), status);
        char *text = list_format_strains(list.values, list.count);
        assert_string_equal(text, lists[i][1]);
        free(text);
        free(list.values);
    }
}

static void unclear_lists_are_refused(void **state)
{
    (void)state;
    static const char *const lists[][2] = {
        {"0,1", "ambiguous"},          {"0,1, -0,1, 0", "ambiguous"}, {"0,0,05", "ambiguous"},
        {"0.1, -0,1", "ambiguous"},    {"0.1,0,05", "ambiguous"},     {"1,5 %", "ambiguous"},
        {"0.1,,0", "cannot read"},     {"0.1-0.2", "cannot read"},    {"0.1 um", "cannot read"},
        {"0.1, nan", "cannot read"},   {"1e30", "out of range"},      {"1e-200", "out of range"},
        {"0, 0", "never leaves zero"}, {"", "never leaves zero"},
    };
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        StrainList list;
        Status status;
        assert_false(list_parse_strains(PARAM_PATH, lists[i][0], &list, &status));
        assert_contains(status.message, lists[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(quantities_read_as_the_nearest_double),
        cmocka_unit_test(other_units_have_their_defined_sizes),
        cmocka_unit_test(mistakes_name_their_cause),
        cmocka_unit_test(written_quantities_read_back),
        cmocka_unit_test(lists_read_one_way),
        cmocka_unit_test(unclear_lists_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
