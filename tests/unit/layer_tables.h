/* Reads tests/data/reference/layers-*.csv, one loading path at a time. */
#ifndef CDT_TESTS_LAYER_TABLES_H
#define CDT_TESTS_LAYER_TABLES_H

#include <stdio.h>
#include <stdlib.h>

#include "base/text.h"
#include "solving.h"

enum {
    TABLE_LEGS = 16,
    TABLE_LINE = 512,
};

typedef struct {
    char name[64]; /* case and theory: "film-111 full" */
    TheoryId theory;
    Crystal crystal;
    double hardening;
    size_t count;
    double strains[TABLE_LEGS], stresses[TABLE_LEGS];
    double uncertainties[TABLE_LEGS]; /* as fractions of the hardening */
} TablePath;

/* Past its header. */
static inline FILE *table_open(const char *name)
{
    char *path = text_format("%s/reference/%s", getenv("TEST_DATA"), name);
    FILE *file = fopen(path, "r");
    free(path);
    assert_non_null(file);
    assert_int_equal(fscanf(file, "%*s "), 0);
    return file;
}

static inline char *table_cell(char **rest)
{
    char *cell = *rest;
    *rest += strcspn(cell, ",\r\n");
    assert_true(**rest);
    *(*rest)++ = '\0';
    return cell;
}

/* Returns how many the cell holds. */
static inline size_t table_numbers(char **rest, double *numbers, size_t most)
{
    size_t count = 0;
    for (char *cell = table_cell(rest); *cell; count++) {
        assert_true(count < most);
        numbers[count] = strtod(cell, &cell);
    }
    return count;
}

static inline SlipGeometry table_geometry(char **rest)
{
    SlipGeometry slip = {0};
    slip.angle_count = table_numbers(rest, slip.angles, MAX_SYSTEMS);
    for (size_t a = 0; a < slip.angle_count; a++)
        slip.angles[a] *= acos(-1) / 180;
    const char *lattice = table_cell(rest);
    if (*lattice)
        slip.lattice = strcmp(lattice, "fcc") == 0 ? LATTICE_FCC : LATTICE_BCC;
    else if (slip.angle_count)
        slip.lattice = LATTICE_PLANAR;
    table_numbers(rest, slip.normal, 3);
    table_numbers(rest, slip.direction, 3);
    return slip;
}

/* Appends the line to the path, unless it starts another. */
static inline bool table_add_row(TablePath *path, char *rest)
{
    char name[sizeof path->name];
    const char *label = table_cell(&rest), *theory = table_cell(&rest), *test = table_cell(&rest);
    snprintf(name, sizeof name, "%.31s %.31s", label, theory);
    if (path->count && strcmp(name, path->name) != 0)
        return false;
    memcpy(path->name, name, sizeof name);
    Crystal *c = &path->crystal;
    while (strcmp(theory_get(path->theory)->name, theory) != 0)
        path->theory++;
    while (strcmp(test_get(c->test)->name, test) != 0)
        c->test++;
    c->slip = table_geometry(&rest);
    size_t leg = path->count++;
    assert_true(leg < TABLE_LEGS);
    assert_int_equal(sscanf(rest, "%lf,%lf,%lf,%lf,%lf,%lf,%lf,%lf,%lf,%lf,%lf,%lf,%lf", &c->k,
                            &c->a, &c->gamma0, &c->xi, &c->kappa, &c->poisson_ratio,
                            &c->latent_hardening, &c->eta, &c->ssd_recovery, &path->strains[leg],
                            &path->stresses[leg], &path->hardening, &path->uncertainties[leg]),
                     13);
    return true;
}

/* False at the table's end. */
static inline bool table_next_path(FILE *file, TablePath *path)
{
    *path = (TablePath){0};
    char line[TABLE_LINE];
    long start = ftell(file);
    while (fgets(line, sizeof line, file) && table_add_row(path, line))
        start = ftell(file);
    assert_int_equal(fseek(file, start, SEEK_SET), 0);
    return path->count > 0;
}

/* At the new cases' default tolerance. It points into the path. */
static inline Problem table_problem(const TablePath *path, size_t steps)
{
    Problem problem = problem_of(path->crystal, path->theory, path->strains, path->count, steps);
    problem.tolerance = 1e-3;
    return problem;
}

/* The largest error at the legs' ends beyond twice the rows' uncertainty, as a fraction of the
 * table's hardening. NaN if a stress is. */
static inline double table_error(const TablePath *path, const Solution *solution)
{
    double largest = 0;
    for (size_t leg = 0; leg < path->count && !isnan(largest); leg++) {
        double error =
            fabs(leg_end(solution, leg)->stress - path->stresses[leg]) / path->hardening -
            2 * path->uncertainties[leg];
        largest = error <= largest ? largest : error;
    }
    return largest;
}

#endif
