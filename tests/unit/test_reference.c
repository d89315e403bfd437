/* Both methods against the independent tables in tests/data/reference. */
#include "layer_tables.h"
#include "random_case.h"
#include "solver/layer/layer.h"
#include "solving.h"

enum {
    MAX_LEGS = 32
};

typedef struct {
    char name[64]; /* case and theory */
    TheoryId theory;
    Crystal crystal;
    double gamma;
    Step step;
} Row;

typedef struct {
    double stress; /* of the hardening */
    double shape;  /* of the thickness and of the wall's density */
} Bounds;

static bool read_row(FILE *file, Row *row)
{
    char name[32], theory[32];
    Crystal *c = &row->crystal;
    Step *s = &row->step;
    *row = (Row){0};
    if (fscanf(file, " %31[^,],%31[^,],%lf,%lf,%lf,%lf,%lf,%lf,%lf,%lf,%lf,%lf", name, theory,
               &c->k, &c->a, &c->gamma0, &c->xi, &c->kappa, &row->gamma, &s->stress,
               &s->beta_center, &s->layer_thickness, &s->wall_density) != 12)
        return false;
    snprintf(row->name, sizeof row->name, "%s %s", name, theory);
    while (strcmp(theory_get(row->theory)->name, theory) != 0)
        row->theory++;
    return true;
}

static double expected_hardening(const Row *rows, size_t count)
{
    const Row *peak = rows;
    for (size_t i = 1; i < count; i++)
        if (fabs(rows[i].gamma) > fabs(peak->gamma))
            peak = &rows[i];
    double friction = thresholds_of(peak->theory, &peak->crystal).friction;
    return peak->step.beta_center == 0 ? 0 : fabs(peak->step.stress) - friction;
}

static void compare(const Row *row, const Step *step, double hardening, Bounds bounds)
{
    const Step *expected = &row->step;
    double thickness = expected->layer_thickness, density = expected->wall_density;
    bool agrees = fabs(step->stress - expected->stress) <= bounds.stress * hardening &&
                  fabs(step->beta_center - expected->beta_center) <=
                      1e-7 * fabs(expected->beta_center) + 10 * bounds.stress * hardening &&
                  fabs(step->layer_thickness - thickness) <= bounds.shape * thickness &&
                  fabs(step->wall_density - density) <= bounds.shape * density;
    if (!agrees)
        fail_msg("%s at %g: stress %.12g, plateau %.9g, thickness %.9g, wall density %.9g",
                 row->name, row->gamma, step->stress, step->beta_center, step->layer_thickness,
                 step->wall_density);
}

static void check_relaxation(const Row *rows, size_t count)
{
    double path[MAX_LEGS];
    for (size_t i = 0; i < count; i++)
        path[i] = rows[i].gamma;
    for (size_t steps = 1; steps <= 20; steps *= 20) {
        Problem problem = problem_of(rows->crystal, rows->theory, path, count, steps);
        Solution solution = solve(&problem);
        assert_true(solution.curves[0].meets_tolerance);
        for (size_t i = 0; i < count; i++)
            compare(&rows[i], leg_end(&solution, i), expected_hardening(rows, count),
                    (Bounds){1e-4, 1e-2});
        solution_free(&solution);
    }
}

static void check_layer(const Row *rows, size_t count)
{
    Strain strains[MAX_LEGS] = {0};
    for (size_t i = 0; i < count; i++)
        strains[i].gamma = rows[i].gamma;
    Route route = {rows->theory, rows->crystal, strains, count, .stress_only = true};
    Curve curve;
    Status status;
    assert_succeeds(layer_solve(&route, &curve, &status), status);
    for (size_t i = 0; i < count; i++)
        compare(&rows[i], &curve.steps[i], expected_hardening(rows, count), (Bounds){1e-6, 1e-5});
    curve_free(&curve);
}

/* Returns the number of paths. */
static int check_table(const char *name, void (*check)(const Row *, size_t))
{
    FILE *file = table_open(name);
    Row rows[MAX_LEGS], next;
    int paths = 0;
    for (bool more = read_row(file, &next); more; paths++) {
        size_t count = 0;
        do
            rows[count++] = next;
        while ((more = read_row(file, &next)) && strcmp(next.name, rows->name) == 0);
        check(rows, count);
    }
    fclose(file);
    return paths;
}

static void relaxation_holds_the_paper_table(void **state)
{
    (void)state;
    assert_int_equal(check_table("paper.csv", check_relaxation), 7);
}

static void relaxation_holds_the_wide_table(void **state)
{
    (void)state;
    assert_int_equal(check_table("wide.csv", check_relaxation), 40);
}

static void layer_method_holds_both_tables(void **state)
{
    (void)state;
    assert_int_equal(check_table("paper.csv", check_layer), 7);
    assert_int_equal(check_table("wide.csv", check_layer), 40);
}

static void check_profiles(Method method, double slip_bound, double density_bound)
{
    static const double strains[] = {0.005, 0.02, 0.05, 0.1};
    Problem problem = problem_of(PAPER, THEORY_FULL, &strains[3], 1, 10);
    problem.loading.profiles = strains;
    problem.loading.profile_count = COUNT_OF(strains);
    Solution solution = solve_with(&problem, (SolveOptions){.method = method});
    assert_int_equal(solution.curves[0].profile_count, COUNT_OF(strains));

    FILE *file = table_open("paper-profiles.csv");
    const Profile *profile = solution.curves[0].profiles;
    double gamma, x, beta, density;
    int rows = 0;
    for (; fscanf(file, "%lf,%lf,%lf,%lf", &gamma, &x, &beta, &density) == 4; rows++) {
        if (solution.schedule.strains[profile->row].gamma != gamma)
            profile++;
        assert_near(profile_at(profile, x).beta, beta, slip_bound * gamma);
        assert_near(profile_at(profile, x).density, density, density_bound);
        assert_near(profile_at(profile, PAPER.a - x).beta, beta, slip_bound * gamma);
    }
    assert_int_equal(rows, 84);
    fclose(file);
    solution_free(&solution);
}

static void profiles_match(void **state)
{
    (void)state;
    check_profiles(METHOD_RELAXATION, 2e-4, 1e-3);
    check_profiles(METHOD_LAYER, 1e-6, 1e-4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(relaxation_holds_the_paper_table),
        cmocka_unit_test(relaxation_holds_the_wide_table),
        cmocka_unit_test(layer_method_holds_both_tables),
        cmocka_unit_test(profiles_match),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
