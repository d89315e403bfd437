/* The keys of slip systems, tests, bulk crystals and growing SSDs. */
#include "base/memory.h"
#include "input/experiments.h"
#include "input/list.h"
#include "resolving.h"

#define FCC COPPER "[loading]\ntest = tension\n[slip]\nlattice = fcc\n"
#define PLANAR COPPER "[loading]\ntest = plane-shear\n[slip]\n"
#define BARE "[loading]\npath = 0.01\n[dimensionless]\ngamma0 = 1e-4\nxi = 1e-3\nkappa = 1e-3\n"
#define BULK "[specimen]\nwalls = none\n"
#define GROWTH "[theories]\ncompare = ssd-growth\n"

static void assert_shown_as(ParameterId id, const char *text, const char *expected)
{
    double number;
    Status status;
    assert_succeeds(parameter_parse(id, text, &number, &status), status);
    char *shown = parameter_show(parameter_get(id), text, number);
    assert_string_equal(shown, expected);
    free(shown);
}

static void assert_value(const char *text, ParameterId id, const char *expected)
{
    Setup setup = resolve(text);
    assert_string_equal(setup.values[id].text, expected);
    setup_free(&setup);
}

static void indices_are_read_as_people_type_them(void **state)
{
    (void)state;
    static const char *const forms[] = {
        "1 -1 0",       "[1,-1,0]",        "(1-10)",         "1-10",       "<1-10>",
        "{1 -1 0}",     "[ 1, −1, 0 ]",    "1–10",           "11\u03050",  "[1 1\u0304 0]",
        "[1\\bar{1}0]", "1 \\overline1 0", "2 -2 0",         "+1\t-1\t-0", "1;-1;0",
        "⟨1 -1 0⟩",     "\"1 -1 0\"",      "1 -1 0  # axis", "10 -10 0"};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        assert_shown_as(PARAM_DIRECTION, forms[i], "[1 -1 0]");
    assert_shown_as(PARAM_NORMAL, "111", "(1 1 1)");
    assert_shown_as(PARAM_NORMAL, "001", "(0 0 1)");
    assert_shown_as(PARAM_NORMAL, "-110", "(-1 1 0)");
    assert_shown_as(PARAM_NORMAL, "1 1 -10", "(1 1 -10)");
}

static void angles_are_degrees_unless_rad_is_written(void **state)
{
    (void)state;
    static const char *const forms[] = {"30, -30",
                                        "30 -30",
                                        "30,-30",
                                        "30°, −30°",
                                        "30 deg -30 deg",
                                        "30; -30 Degrees",
                                        "±30",
                                        "30,0; -30,0",
                                        "0.5235987756, -0.5235987756 rad",
                                        "30° -0.5235987756rad"};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        assert_shown_as(PARAM_ANGLES, forms[i], "30°, -30°");
    assert_shown_as(PARAM_ANGLES, "120,60", "120°, 60°");
    assert_shown_as(PARAM_ROTATION, "-2,5", "-2.5°");
    assert_shown_as(PARAM_ROTATION, "0.5235987756 rad", "30°");
    assert_shown_as(PARAM_ROTATION, units_format_exact(12.5, DIMENSION_ANGLE).text, "12.5°");
}

static void stored_cases_reach_the_crystal(void **state)
{
    (void)state;
    Setup lattice = resolve_stored("format-1-lattice.ini");
    const Crystal *crystal = &lattice.problem.crystal;
    assert_true(crystal->slip.lattice == LATTICE_BCC && crystal->test == TEST_PLANE_TENSION);
    assert_memory_equal(crystal->slip.normal, ((double[]){1, 1, 0}), 3 * sizeof(double));
    assert_memory_equal(crystal->slip.direction, ((double[]){1, -1, 2}), 3 * sizeof(double));
    assert_near(crystal->slip.rotation, M_PI / 36, 1e-16);
    assert_near(crystal->poisson_ratio, 0.3, 0);
    assert_near(crystal->latent_hardening, 0.5, 0);
    assert_near(crystal->eta, 4, 0); /* 0.04 / (0.25 nm × 4e7 /m) */
    assert_near(crystal->ssd_recovery, 8, 0);
    assert_int_equal(lattice.problem.theory_count, 6);

    Setup planar = resolve_stored("format-1-planar.ini");
    crystal = &planar.problem.crystal;
    assert_true(crystal->walls == WALLS_NONE && crystal->slip.angle_count == 2);
    assert_near(crystal->slip.angles[1], -M_PI / 4, 1e-16);
    assert_near(crystal->poisson_ratio, 0.33, 0);
    assert_near(crystal->ssd_recovery, 0, 0);
    assert_int_equal(lattice.warnings.count + planar.warnings.count, 0);
    setup_free(&planar);
    setup_free(&lattice);
    for (TestId id = 0; id < TEST_COUNT; id++)
        assert_string_equal(parameter_get(PARAM_TEST)->choices[id], test_get(id)->name);
}

static void bad_input_names_its_cause(void **state)
{
    (void)state;
    static const char *const mistakes[][2] = {
        {FCC "normal = 111\ndirection = 100", "c.ini:8: slip.direction: [1 0 0] does not lie in"},
        {FCC "normal = 111\ndirection = 100", "the nearest that does is [2 -1 -1]"},
        {FCC "normal = 123\ndirection = 3 0 -2", "does not lie in the layer's plane (1 2 3)"},
        {FCC "direction = 111", "the nearest that does is [1 1 0]"},
        {FCC "normal = 111\ndirection = 111", "does not lie in"},
        {FCC "normal = 111\ndirection = <100>", "does not lie in"},
        {FCC "normal = 0 0 0", "slip.normal: all three indices are zero"},
        {FCC "normal = 1 10", "ambiguous"},
        {FCC "normal = 1110", "ambiguous"},
        {FCC "normal = 1-1 1 0", "ambiguous"},
        {FCC "normal = 1¯10", "ambiguous"},
        {FCC "normal = 1 1 -2 0", "not three indices"},
        {FCC "normal = 1 1", "three whole Miller indices"},
        {FCC "normal = 1 0.5 0", "three whole Miller indices"},
        {FCC "normal = (111]", "three whole Miller indices"},
        {FCC "normal = 1 1 1000", "out of range"},
        {FCC "angles = 30", "c.ini:7: slip.angles: planar systems cannot go together with the "
                            "lattice fcc at c.ini:6"},
        {PLANAR "angles = 30, 60, -150", "repeated: 30° and -150°"},
        {PLANAR "angles = 0, 3.14159265 rad", "repeated"},
        {PLANAR "angles = 0.5 rad, 30", "write deg or rad after each"},
        {PLANAR "angles = 22,5 -22,5", "ambiguous"},
        {PLANAR "angles = 30 um", "cannot read"},
        {PLANAR "angles = 400", "out of range"},
        {PLANAR "angles = 1 2 3 4 5 6 7 8 9 10 11 12 13", "limit of 12"},
        {PLANAR "rotation = 5 %", "expected an angle"},
        {PLANAR "lattice = hcp", "expected none, fcc or bcc"},
        {BARE BULK GROWTH, "ssd-growth needs a storage coefficient"},
        {BARE "[specimen]\nwalls = one", "missing dimensionless.k, dimensionless.a"},
        {COPPER "poisson_ratio = 0.5", "incompressible"},
        {COPPER "ssd_storage = 0.05\n[dimensionless]\neta = 5", "gives the same thing"},
        {COPPER "nu = 0.3", "did you mean material.poisson_ratio?"},
    };
    for (size_t i = 0; i < COUNT_OF(mistakes); i++)
        assert_refused(mistakes[i][0], mistakes[i][1]);
}

static void an_open_axis_is_chosen_to_fit(void **state)
{
    (void)state;
    assert_value(FCC "normal = 111", PARAM_DIRECTION, "[1 -1 0]");
    assert_value(FCC "normal = 123", PARAM_DIRECTION, "[1 1 -1]");
    assert_value(FCC "normal = 011", PARAM_DIRECTION, "[1 0 0]");
    assert_value(FCC "normal = 111\ndirection = <110>", PARAM_DIRECTION, "[1 -1 0]");
    assert_value(FCC "direction = 123\n" BULK, PARAM_NORMAL, "(-1 -1 1)");
    assert_value(FCC "angles = None", PARAM_LATTICE, "fcc");
    Miller steep = {.at = {997, 991, 983}};
    assert_true(miller_are_perpendicular(steep, miller_nearest_across(steep, steep)));
}

static void doubtful_cases_get_one_warning(void **state)
{
    (void)state;
    static const char *const doubts[][2] = {
        {PLANAR "angles = 45", "No slip system feels the load in plane-shear"},
        {PLANAR "angles = 45", "slip.angles or slip.rotation, or choose another loading.test"},
        {PLANAR "", "give slip.angles or slip.lattice"},
        {PLANAR "angles = 22,5", "read as the two systems 22°, 5°"},
        {FCC "normal = 111", "so the load is along [1 -1 0]"},
        {COPPER "[slip]\nnormal = 111", "slip.normal has no effect without a slip.lattice"},
        {COPPER "poisson_ratio = 0.3", "material.poisson_ratio has no effect"},
        {COPPER "latent_hardening = 3", "no effect with a single slip system"},
        {COPPER "ssd_storage = 0.053", "no effect unless theories.compare includes ssd-growth"},
        {COPPER BULK "width = 8 mm", "specimen.width has no effect without walls"},
        {FCC "[material]\nlatent_hardening = 1.4", "may break into patches"},
        {FCC "[material]\npoisson_ratio = 0.49", "verified"},
        {FCC "[dimensionless]\nk = 5e-3", "verified for such a case, 1e-5 to 0.001"},
        {FCC "[specimen]\nwidth = 1 mm", "= 255 is outside the range in which the solver"},
        {FCC "[loading]\npath = -0.2", "verified for such a case, -0.1 to 0.1"},
        {FCC BULK "[loading]\npath = 0.6", "Did you mean 0.6 %?"},
        {COPPER "ssd_recovery = 60\n" GROWTH, "verified"},
        {COPPER "shear_modulus = 74900 MPa", "the value of the preset nickel"},
        {COPPER "ssd_density = 2.88 um^-2", "the value of the preset nickel"},
    };
    for (size_t i = 0; i < COUNT_OF(doubts); i++) {
        Setup setup = resolve(doubts[i][0]);
        assert_contains(setup.warnings.count ? setup.warnings.items[0] : "", doubts[i][1]);
        assert_int_equal(setup.warnings.count, 1);
        setup_free(&setup);
    }
    static const char *const sound[] = {
        PLANAR "angles = 30,60",
        FCC BULK "[loading]\npath = 0.5",
        COPPER "[dimensionless]\nk = 5e-3\n[loading]\npath = 0.3",
        COPPER "peierls_stress = 0.1 MPa\nssd_density = 6e10 m^-2",
        "[material]\npreset = paper\nshear_modulus = 41 GPa\n[theories]\ncompare = all, ssd-growth",
    };
    for (size_t i = 0; i < COUNT_OF(sound); i++) {
        Setup setup = resolve(sound[i]);
        assert_string_equal(setup.warnings.count ? setup.warnings.items[0] : "", "");
        setup_free(&setup);
    }
}

static void only_what_applies_is_listed_and_saved(void **state)
{
    (void)state;
    static const ParameterId optional[] = {
        PARAM_POISSON_RATIO, PARAM_LATENT_HARDENING, PARAM_SSD_STORAGE, PARAM_SSD_RECOVERY,
        PARAM_WIDTH,         PARAM_LATTICE,          PARAM_NORMAL,      PARAM_DIRECTION,
        PARAM_ANGLES,        PARAM_ROTATION,         PARAM_K,           PARAM_TEST};
    static const char *const cases[][2] = {
        {COPPER, "width k "},
        {COPPER GROWTH, "ssd_storage ssd_recovery width k "},
        {PLANAR "angles = 30", "poisson_ratio width angles k test "},
        {PLANAR "angles = 30 60\n" BULK, "angles test "},
        {FCC, "poisson_ratio latent_hardening width lattice normal direction k test "},
        {FCC BULK, "poisson_ratio lattice direction test "},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Setup setup = resolve(cases[i][0]);
        TextBuffer listed = {0};
        for (const ParameterId *id = optional; id < optional + COUNT_OF(optional); id++) {
            assert_int_equal(setup_mentions(&setup, *id), setup.complete.entries[*id].text != NULL);
            if (setup_mentions(&setup, *id))
                text_append(&listed, "%s ", parameter_name(parameter_get(*id)));
        }
        assert_string_equal(listed.data, cases[i][1]);
        free(listed.data);
        setup_free(&setup);
    }
}

/* Saves the case as a report does, and reopens it with more lines. */
static Setup reopen(const Setup *setup, const char *more)
{
    char *saved = case_format(&setup->complete), *text = text_format("%s%s", saved, more);
    Setup again = resolve(text);
    free(text);
    free(saved);
    return again;
}

static void default_tolerance_and_title_follow_the_case(void **state)
{
    (void)state;
    Setup paper = resolve(COPPER),
          given = resolve(COPPER "[solver]\ntolerance = 1e-4\n[report]\ntitle = Ours");
    const char *film = "[slip]\nlattice = fcc\n[loading]\ntest = biaxial";
    Setup setups[] = {reopen(&paper, ""), reopen(&paper, film), reopen(&given, film),
                      resolve(COPPER GROWTH), resolve(BARE BULK)};
    static const double tolerances[] = {1e-4, 1e-3, 1e-4, 1e-3, 1e-3};
    static const char *const titles[] = {
        "Copper layer in constrained shear", "Copper film on a substrate", "Ours",
        "Copper layer in constrained shear", "Crystal in bulk, in shear"};
    for (size_t i = 0; i < COUNT_OF(setups); i++) {
        assert_near(setups[i].problem.tolerance, tolerances[i], 0);
        assert_near(setups[i].values[PARAM_TOLERANCE].number, tolerances[i], 0);
        assert_string_equal(setups[i].values[PARAM_TITLE].text, titles[i]);
        setup_free(&setups[i]);
    }
    setup_free(&given);
    setup_free(&paper);
}

static void experiments_reopen_to_the_same_numbers(void **state)
{
    (void)state;
    assert_int_equal(experiments_count(), 5);
    assert_string_equal(experiments_get(0)->name, "paper");
    assert_string_equal(experiments_find("Bulge_Test")->summary,
                        "A passivated (111) film in a bulge test");
    for (size_t i = 0; i < experiments_count(); i++) {
        Case typed;
        Setup first;
        Status status;
        assert_succeeds(experiments_load(experiments_get(i), &typed, &status), status);
        assert_succeeds(setup_resolve(&first, &typed, &status), status);
        case_put(&first.complete, PARAM_PRESET, NULL, NULL);
        Setup again = reopen(&first, "");
        assert_int_equal(first.warnings.count + again.warnings.count, 0);
        assert_memory_equal(&first.problem.crystal, &again.problem.crystal, sizeof(Crystal));
        assert_near(again.problem.tolerance, i == 0 ? 1e-4 : 1e-3, 0);
        setup_free(&again);
        setup_free(&first);
        case_free(&typed);
    }
}

static void an_illustrative_value_is_marked_however_it_is_written(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        ParameterId id;
        bool illustrative;
    } cases[] = {
        {COPPER "peierls_stress = 10 bar", PARAM_PEIERLS_STRESS, true},
        {COPPER "ssd_density = 1 um^-2", PARAM_SSD_DENSITY, true},
        {COPPER "[loading]\npath = 2 %, -2 %, 0", PARAM_PATH, true},
        {COPPER "[dimensionless]\ngamma0 = 2.43902e-5", PARAM_GAMMA0, true},
        {COPPER "[dimensionless]\na = 5.1", PARAM_A, true},
        {COPPER "[dimensionless]\na = 5.2", PARAM_A, false},
        {COPPER "peierls_stress = 1.001 MPa", PARAM_PEIERLS_STRESS, false},
        {COPPER GROWTH, PARAM_SSD_STORAGE, false},
        {"[material]\npreset = nickel\n" GROWTH, PARAM_SSD_STORAGE, true},
        {"[material]\npreset = nickel\npeierls_stress = 1 MPa", PARAM_PEIERLS_STRESS, false},
        {"[material]\npreset = nickel\npeierls_stress = 1 MPa\nshear_modulus = 41 GPa",
         PARAM_PEIERLS_STRESS, true},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Setup setup = resolve(cases[i].text);
        if (setup.values[cases[i].id].illustrative != cases[i].illustrative)
            fail_msg("wrongly marked in %s", cases[i].text);
        setup_free(&setup);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(indices_are_read_as_people_type_them),
        cmocka_unit_test(angles_are_degrees_unless_rad_is_written),
        cmocka_unit_test(stored_cases_reach_the_crystal),
        cmocka_unit_test(bad_input_names_its_cause),
        cmocka_unit_test(an_open_axis_is_chosen_to_fit),
        cmocka_unit_test(doubtful_cases_get_one_warning),
        cmocka_unit_test(only_what_applies_is_listed_and_saved),
        cmocka_unit_test(default_tolerance_and_title_follow_the_case),
        cmocka_unit_test(experiments_reopen_to_the_same_numbers),
        cmocka_unit_test(an_illustrative_value_is_marked_however_it_is_written),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
