/* The coupled solver against the reference tables. With an argument, the slow paths too. */
#include "layer_tables.h"

static bool takes_all;

/* Some seconds each, and ten times that under the sanitizers. `make check-tables` has them. */
static bool is_slow(const TablePath *path, size_t steps)
{
    static const char *const names[] = {"case06 full", "triple full", "layer-123 full",
                                        "film-123 full", "case03 ssd-growth"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strcmp(path->name, names[i]) == 0)
            return true;
    bool is_sanitized = getenv("CDT_SANITIZED");
    if (strcmp(path->name, "double-uneven full") == 0)
        return steps > 1 || is_sanitized;
    return steps > 1 && is_sanitized; /* the plain build has run these, through the same code */
}

static void check_table(const char *name, size_t steps, int expected_paths)
{
    FILE *file = table_open(name);
    TablePath path;
    int paths = 0, misses = 0;
    for (; table_next_path(file, &path); paths++) {
        if (!takes_all && is_slow(&path, steps))
            continue;
        Problem problem = table_problem(&path, steps);
        Solution solution = solve(&problem);
        const Curve *curve = solution.curves;
        double error = table_error(&path, &solution);
        assert_int_equal(curve->method, METHOD_COUPLED);
        assert_near(curve->hardening / path.hardening, 1, 3e-3);
        /* A slow one may warn, at the limit of work, and must still be right. */
        if (!(error <= problem.tolerance) || !(curve->meets_tolerance || is_slow(&path, steps))) {
            print_error("%s: off by %.2g, estimated %.2g\n", path.name, error, curve->error);
            misses++;
        }
        solution_free(&solution);
    }
    fclose(file);
    assert_int_equal(paths, expected_paths);
    assert_int_equal(misses, 0);
}

static void systems_that_slip_alike(void **state)
{
    (void)state;
    check_table("layers-alike.csv", 1, 51);
    check_table("layers-alike.csv", 20, 51);
}

static void uneven_systems_lattices_and_growing_ssds(void **state)
{
    (void)state;
    check_table("layers-coupled.csv", 1, 24);
    check_table("layers-coupled.csv", 20, 24);
}

int main(int count, char **arguments)
{
    (void)arguments;
    takes_all = count > 1;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(systems_that_slip_alike),
        cmocka_unit_test(uneven_systems_lattices_and_growing_ssds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
