#include <stdlib.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "resolving.h"

static void assert_crystal(const Crystal *actual, Crystal expected)
{
    assert_near(actual->k, expected.k, 0);
    assert_near(actual->a, expected.a, 0);
    assert_near(actual->gamma0, expected.gamma0, 0);
    assert_near(actual->xi, expected.xi, 0);
    assert_near(actual->kappa, expected.kappa, 0);
    assert_int_equal(actual->walls, expected.walls);
}

static void assert_format_1_problem(const Problem *problem)
{
    assert_crystal(
        &problem->crystal,
        (Crystal){
            .k = 2e-4, .a = 10, .gamma0 = 2e-5, .xi = 3.5e-3, .kappa = 2.5e-3, .walls = WALLS_ONE});
    assert_int_equal(problem->loading.leg_count, 3);
    assert_memory_equal(problem->loading.path, ((double[]){0.02, -0.01, 0}), 3 * sizeof(double));
    assert_int_equal(problem->loading.profile_count, 2);
    assert_near(problem->loading.profiles[1], -0.008, 0);
    assert_int_equal(problem->loading.steps, 7);
    assert_int_equal(problem->theory_count, 5);
    assert_int_equal(problem->theories[0], THEORY_SSD_ONLY);
    assert_near(problem->tolerance, 2e-4, 0);
}

static void format_1_is_read_and_uses_every_key(void **state)
{
    (void)state;
    Setup physical = resolve_stored("format-1.ini");
    Setup scaled = resolve_stored("format-1-dimensionless.ini");
    assert_format_1_problem(&physical.problem);
    assert_format_1_problem(&scaled.problem);
    const CaseEntry *entries = physical.complete.entries;
    assert_string_equal(entries[PARAM_TITLE].text, "Sample #3; annealed, 20 µm");
    assert_string_equal(entries[PARAM_AUTHOR].text, "Materials lab # 2");
    assert_string_equal(entries[PARAM_NOTES].text, "First line\nA \"second\" one, with \\tau");
    assert_near(physical.scales.length, 2.5e-6, 0);
    assert_true(isnan(scaled.scales.stress) && isnan(scaled.scales.length));
    Setup lattice = resolve_stored("format-1-lattice.ini");
    Setup planar = resolve_stored("format-1-planar.ini");
    for (ParameterId id = 0; id < PARAM_COUNT; id++)
        assert_true(entries[id].origin || scaled.complete.entries[id].origin ||
                    lattice.complete.entries[id].origin || planar.complete.entries[id].origin);
    setup_free(&planar);
    setup_free(&lattice);
    for (DataKey key = 0; key <= DATA_NEGATE; key++) /* the later ones are newer than the file */
        assert_non_null(physical.complete.data[0].entries[key].text);
    setup_free(&scaled);
    setup_free(&physical);
}

static void the_paper_preset_is_the_papers_case(void **state)
{
    (void)state;
    Setup setup = resolve("[material]\npreset = paper");
    assert_crystal(
        &setup.problem.crystal,
        (Crystal){
            .k = 1e-4, .a = 10, .gamma0 = 1e-3, .xi = 1e-3, .kappa = 1e-2, .walls = WALLS_BOTH});
    assert_true(isnan(setup.scales.stress));
    assert_string_equal(setup.values[PARAM_PROFILES].text, "0.005, 0.02, 0.05, 0.1");
    assert_int_equal(setup.problem.theory_count, 3);
    setup_free(&setup);
}

static void presets_rerun_with_their_sources(void **state)
{
    (void)state;
    const char *const *names = parameter_get(PARAM_PRESET)->choices;
    assert_null(names[preset_count()]);
    assert_ptr_equal(preset_find("Aluminum"), preset_find("aluminium"));
    for (size_t i = 0; i < preset_count(); i++) {
        assert_string_equal(names[i], preset_get(i)->name);
        char *text =
            text_format("[material]\npreset = %s\n[theories]\ncompare = ssd-growth", names[i]);
        Setup first = resolve(text);
        char *saved = case_format(&first.complete);
        Setup again = resolve(saved);
        assert_int_equal(first.warnings.count + again.warnings.count, 0);
        assert_crystal(&again.problem.crystal, first.problem.crystal);
        for (ParameterId id = 0; id < PARAM_COUNT; id++) {
            assert_int_equal(again.values[id].illustrative, first.values[id].illustrative);
            if (preset_get(i)->values[id].text)
                assert_string_equal(again.values[id].source, preset_get(i)->values[id].source);
        }
        setup_free(&again);
        setup_free(&first);
        free(saved);
        free(text);
    }
}

static void a_preset_fills_in_only_what_is_not_given(void **state)
{
    (void)state;
    Setup setup = resolve(COPPER "peierls_stress = 4.1 MPa\n[dimensionless]\na = 2.55\n");
    assert_near(setup.problem.crystal.gamma0, 1e-4, 0);
    assert_near(setup.problem.crystal.a, 2.55, 0);
    assert_near(setup.values[PARAM_WIDTH].number, 1e-5, 0);
    assert_false(setup.values[PARAM_GAMMA0].illustrative);
    assert_true(setup.values[PARAM_XI].illustrative);
    assert_null(setup.complete.entries[PARAM_WIDTH].text);
    Status status;
    assert_succeeds(case_set(&setup.complete, "Specimen.Width", "5um", "--set", &status), status);
    assert_null(setup.complete.entries[PARAM_A].text);
    setup_free(&setup);
}

static void files_may_be_untidy(void **state)
{
    (void)state;
    char *text =
        text_format("; note\n  [ MATERIAL ]  # note\n\tPreset: 'Copper' ; note\n"
                    "    Shear-Modulus\u00A0=\u00A040 GPa#note\n"
                    "[loading]\npath = 0.1,%300s 0.2 ; 2 legs\n#%300s = x\n"
                    "[theories]\ncompare = Linear no_taylor\n[data.%060d]\nfile = a;b#1.csv",
                    "", "k", 7);
    Setup setup = resolve(text);
    assert_near(setup.scales.stress, 40e9, 0);
    assert_int_equal(setup.problem.loading.leg_count, 2);
    assert_int_equal(setup.problem.theories[1], THEORY_NO_TAYLOR);
    char *name = text_format("%060d", 7);
    assert_string_equal(case_data_section(&setup.complete, name)->entries[DATA_FILE].text,
                        "a;b#1.csv");
    free(name);
    setup_free(&setup);
    free(text);
}

static void errors_name_the_place_and_the_cause(void **state)
{
    (void)state;
    static const char *const mistakes[][2] = {
        {"[specimen]\n\nwidht = 1 um",
         "c.ini:3: unknown key \"specimen.widht\"; did you mean specimen.width?"},
        {"[material]\nwidth = 1 um", "did you mean specimen.width?"},
        {"[material]\nK = 1 MPa", "did you mean material.peierls_stress?"},
        {"[materail]", "c.ini:1: unknown section \"materail\"; did you mean material?"},
        {"[material]\npreset = coper",
         "c.ini:2: material.preset: unknown preset \"coper\"; did you mean copper?"},
        {COPPER "[theories]\ncompare = ful", "did you mean full?"},
        {COPPER "[theories]\ncompare = full, full", "listed twice"},
        {COPPER "[specimen]\nwalls = two", "expected both, one or none"},
        {COPPER "[specimen]\nwidth = 20", "c.ini:4: specimen.width: \"20\" has no unit"},
        {COPPER "[specimen]\nwidth = -1 um", "out of range"},
        {COPPER "[specimen]\nwidth =", "no value"},
        {COPPER "PRESET = nickel", "c.ini:3: material.preset is repeated; it was given at c.ini:2"},
        {COPPER "ssd_density = 0\n[dimensionless]\nkappa = 0",
         "c.ini:5: dimensionless.kappa: material.ssd_density at c.ini:3"},
        {COPPER "[loading]\npath = 1, 2 ; 3, 4", "c.ini:4: loading.path: \"; 3, 4\" is ambiguous"},
        {COPPER "[loading]\npath = 0.1,\n  0.2", "c.ini:5: expected key = value"},
        {COPPER "[loading]\npath = 0,05 ; 0,1, 0,2", "ambiguous"},
        {COPPER "[loading]\nsteps = 1.000", "ambiguous"},
        {COPPER "[loading]\nsteps = 2.5", "whole number"},
        {COPPER "[dimensionless]\nxi = 1e-200", "absurdly small"},
        {COPPER "shear_modulus = 41 Pa",
         "gives dimensionless.gamma0 = 24390.2, which is out of range"},
        {COPPER "[data.a]\nwidth = 1 um", "data.a.file: no value"},
        {COPPER "[data.a]\nfile = a\nstress_unit = mm", "c.ini:5: data.a.stress_unit:"},
        {COPPER "[data]\nfile = a", "needs a name"},
        {"[material]\npreset = paper\npeierls_stress = 1 MPa", "needs material.shear_modulus"},
        {"[dimensionless]\nk = 1e-4", "missing dimensionless.a (or specimen.width)"},
        {"width = 1 um", "needs the heading [specimen]"},
        {"[material\n", "expected a heading"},
        {"format = 2\n[future]", "in format 2"},
    };
    for (size_t i = 0; i < COUNT_OF(mistakes); i++)
        assert_refused(mistakes[i][0], mistakes[i][1]);
}

static void implausible_values_are_questioned(void **state)
{
    (void)state;
    static const char *const doubts[][2] = {
        {COPPER "ssd_density = 1350 m^-2", "Did you mean 1350 µm⁻²?"},
        {COPPER "saturation_density = 1350 m^-2", "Did you mean 1350 µm⁻²?"},
        {COPPER "[specimen]\nwidth = 8 mm", "= 2040 is outside the range in which the solver"},
        {COPPER "[loading]\npath = 2", "Did you mean 2 %?"},
        {COPPER "[loading]\npath = 0.2, -0.2 %", "applies to the last strain only"},
        {COPPER "[loading]\nprofiles = 0.3", "never reaches 0.3"},
        {COPPER "burgers_vector = 0.248 nm", "the value of the preset nickel"},
    };
    for (size_t i = 0; i < COUNT_OF(doubts); i++) {
        Setup setup = resolve(doubts[i][0]);
        assert_contains(setup.warnings.count ? setup.warnings.items[0] : "", doubts[i][1]);
        setup_free(&setup);
    }
}

static void any_text_survives_saving_and_loading(void **state)
{
    (void)state;
    static const char *const texts[] = {
        "a # b",     "# a",           " a ",   "a ; b",   "\"a\"",    "'a'",  "\"a\" b",
        "a\nb\r[c]", "\\x41\\",       "\"",    "\033[2J", "\xFF\xC3", "=1+1", "$(id) `id` @x",
        "a]b",       "\uFEFFa\u00A0", "a\x1A", "k = 1",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        Case typed = {0}, loaded;
        Status status;
        case_put(&typed, PARAM_TITLE, texts[i], NULL);
        case_put(&typed, PARAM_PATH, texts[i], NULL); /* a draft's mistake */
        data_section_put(case_data_section(&typed, texts[i]), DATA_FILE, texts[i], NULL);
        char *saved = case_format(&typed);
        assert_true(text_is_utf8(saved) && !strchr(saved, '\033'));
        assert_succeeds(parse(&loaded, saved, &status), status);
        assert_string_equal(loaded.entries[PARAM_TITLE].text, texts[i]);
        assert_string_equal(loaded.entries[PARAM_PATH].text, texts[i]);
        assert_string_equal(loaded.data[0].name, texts[i]);
        assert_string_equal(loaded.data[0].entries[DATA_FILE].text, texts[i]);
        free(saved);
        case_free(&loaded);
        case_free(&typed);
    }
}

static void a_case_saved_elsewhere_still_finds_its_data(void **state)
{
    (void)state;
    char folder[] = "test_case.XXXXXX";
    assert_non_null(mkdtemp(folder));
    char *path = path_join(folder, "saved.ini"), *inside = path_join(folder, "a.csv");
    char *outside = path_absolute("b.csv");
    Case typed = {0}, loaded;
    Status status;
    assert_succeeds(case_set(&typed, "data.a.file", inside, NULL, &status), status);
    assert_succeeds(case_set(&typed, "data.b.2.file", "b.csv", NULL, &status), status);
    assert_succeeds(case_save(&typed, path, &status), status);
    assert_succeeds(case_load(&loaded, path, &status), status);
    assert_int_equal(unlink(path) || rmdir(folder), 0);
    assert_string_equal(loaded.data[0].entries[DATA_FILE].text, "a.csv");
    assert_string_equal(loaded.data[1].name, "b.2");
    assert_string_equal(loaded.data[1].entries[DATA_FILE].text, outside);
    case_free(&loaded);
    case_free(&typed);
    free(outside);
    free(inside);
    free(path);
}

static void assert_example_is_usual(const Parameter *parameter)
{
    if (parameter->kind != KIND_QUANTITY)
        return;
    Status status;
    assert_false(parameter_check(parameter, "3 kg", NULL, &status));
    const char *offer = strstr(status.message, "such as ");
    assert_non_null(offer);
    offer += strlen("such as ");
    char *example = text_format("%.*s", (int)strcspn(offer, "("), offer);
    double number;
    assert_succeeds(parameter_check(parameter, example, &number, &status), status);
    if (number < parameter->usual_min || number > parameter->usual_max)
        fail_msg("%s offers the unusual %s", parameter->key, example);
    free(example);
}

static void an_error_offers_a_usual_value(void **state)
{
    (void)state;
    for (ParameterId id = 0; id < PARAM_COUNT; id++)
        assert_example_is_usual(parameter_get(id));
    for (DataKey key = 0; key < DATA_KEY_COUNT; key++)
        assert_example_is_usual(data_key_get(key));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(format_1_is_read_and_uses_every_key),
        cmocka_unit_test(the_paper_preset_is_the_papers_case),
        cmocka_unit_test(presets_rerun_with_their_sources),
        cmocka_unit_test(a_preset_fills_in_only_what_is_not_given),
        cmocka_unit_test(files_may_be_untidy),
        cmocka_unit_test(errors_name_the_place_and_the_cause),
        cmocka_unit_test(an_error_offers_a_usual_value),
        cmocka_unit_test(implausible_values_are_questioned),
        cmocka_unit_test(any_text_survives_saving_and_loading),
        cmocka_unit_test(a_case_saved_elsewhere_still_finds_its_data),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
