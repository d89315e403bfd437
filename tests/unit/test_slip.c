/* The geometry of slip systems, against values derived on paper. */
#include "check.h"

#include "base/memory.h"
#include "model/symmetry.h"
#include "model/theory.h"

static const double NU = 0.3, CLOSE = 1e-14;

static Crystal planar(TestId test, size_t count, const double *degrees)
{
    Crystal crystal = {.test = test, .slip = {LATTICE_PLANAR, count}, .poisson_ratio = NU};
    for (size_t i = 0; i < count; i++)
        crystal.slip.angles[i] = degrees[i] * M_PI / 180;
    return crystal;
}

static Crystal cubic(Lattice lattice, TestId test, const double *normal, const double *direction)
{
    Crystal crystal = {.test = test, .slip.lattice = lattice, .poisson_ratio = NU};
    memcpy(crystal.slip.normal, normal, sizeof crystal.slip.normal);
    memcpy(crystal.slip.direction, direction, sizeof crystal.slip.direction);
    return crystal;
}

static Crystal film_001(TestId test)
{
    return cubic(LATTICE_FCC, test, (double[]){0, 0, 1}, (double[]){1, 0, 0});
}

static Crystal film_111(TestId test)
{
    return cubic(LATTICE_FCC, test, (double[]){1, 1, 1}, (double[]){1, -1, 0});
}

static SlipSystems systems_of(Crystal crystal)
{
    SlipSystems systems;
    slip_systems_build(&systems, &crystal);
    return systems;
}

static Families families_of(Crystal crystal)
{
    SlipSystems systems = systems_of(crystal);
    Families families;
    families_find(&families, &systems, crystal.walls);
    return families;
}

static size_t count_at(const SlipSystems *systems, size_t offset, double size)
{
    size_t count = 0;
    for (size_t a = 0; a < systems->count; a++)
        count +=
            fabs(fabs(*(const double *)((const char *)&systems->items[a] + offset)) - size) < CLOSE;
    return count;
}

/* The number of systems in which that member has that size. */
#define HAVING(systems, member, size) count_at(&(systems), offsetof(SlipSystem, member), size)

static void the_papers_system_has_all_factors_one(void **state)
{
    (void)state;
    SlipSystems systems = systems_of((Crystal){.poisson_ratio = NU});
    const SlipSystem *system = systems.items;
    assert_int_equal(systems.count, 1);
    const double ones[] = {systems.modulus,     systems.mean[0][0], systems.local[0][0],
                           system->load_factor, system->gnd_factor, system->screw};
    for (size_t i = 0; i < COUNT_OF(ones); i++)
        assert_near(ones[i], 1, CLOSE);
    LocalStress local = slip_local_stress(&systems, 0.1, (double[]){0.06}, (double[]){0.08});
    assert_near(local.stress, 0.02, CLOSE);
    assert_near(local.resolved[0], 0.02, CLOSE);
}

static void one_planar_system_in_plane_shear(void **state)
{
    (void)state;
    for (int degrees = -170; degrees < 180; degrees += 23) {
        double phi = degrees * M_PI / 180;
        Crystal turned = planar(TEST_PLANE_SHEAR, 1, (double[]){degrees - 40});
        turned.slip.rotation = 40 * M_PI / 180;
        const Crystal crystals[] = {planar(TEST_PLANE_SHEAR, 1, (double[]){degrees}), turned};
        for (size_t i = 0; i < COUNT_OF(crystals); i++) {
            SlipSystems systems = systems_of(crystals[i]);
            assert_near(systems.items[0].load_factor, cos(2 * phi), CLOSE);
            assert_near(systems.items[0].gnd_factor, fabs(sin(phi)), CLOSE);
            assert_near(systems.mean[0][0], 1, CLOSE);
            assert_near(systems.local[0][0], pow(sin(2 * phi), 2) / (2 * (1 - NU)), CLOSE);
            assert_near(slip_locked_modulus(&systems), pow(sin(2 * phi), 2), CLOSE);
            assert_near(systems.items[0].edge, 1, CLOSE);
            assert_near(systems.items[0].screw, 0, 0);
        }
    }
}

static void each_test_has_its_textbook_modulus(void **state)
{
    (void)state;
    double young = 2 * (1 + NU);
    const double moduli[TEST_COUNT] = {1, 1, young, young / (1 - NU * NU), young / (1 - NU)};
    for (TestId test = 0; test < TEST_COUNT; test++) {
        SlipSystems systems = systems_of(film_111(test));
        assert_near(slip_elastic_modulus(&systems), moduli[test], CLOSE);
        assert_near(slip_locked_modulus(&systems), 0, 0); /* five are independent */
    }
}

static void cubic_schmid_factors_in_tension(void **state)
{
    (void)state;
    static const struct {
        double axis[3], across[3], schmid_times_root_6;
        size_t count;
    } bars[] = {
        {{0, 0, 1}, {1, 0, 0}, 1, 8},        /* 0.408 */
        {{1, 1, 1}, {1, -1, 0}, 2.0 / 3, 6}, /* 0.272 */
        {{1, 1, 0}, {0, 0, 1}, 1, 4},        /* 0.408 */
        {{1, 2, 3}, {1, 1, -1}, 8.0 / 7, 1}, /* 0.467 */
    };
    for (Lattice lattice = LATTICE_FCC; lattice <= LATTICE_BCC; lattice++)
        for (size_t i = 0; i < COUNT_OF(bars); i++) {
            Crystal crystal = cubic(lattice, TEST_TENSION, bars[i].across, bars[i].axis);
            SlipSystems systems = systems_of(crystal);
            double schmid = bars[i].schmid_times_root_6 / sqrt(6);
            assert_int_equal(HAVING(systems, schmid, schmid), bars[i].count);
            crystal.walls = WALLS_NONE;
            crystal.gamma0 = 1e-4;
            YieldStrain yield = theory_yield_strain(THEORY_FULL, &crystal);
            assert_near(yield.total * yield.modulus, 1e-4 / schmid, CLOSE);
        }
}

static void three_systems_of_a_111_film_make_no_gnds(void **state)
{
    (void)state;
    Crystal crystal = film_111(TEST_PLANE_SHEAR);
    SlipSystems systems = systems_of(crystal);
    assert_int_equal(HAVING(systems, gnd_factor, 0), 3);
    assert_int_equal(HAVING(systems, gnd_factor, sqrt(8) / 3), 9);
    for (size_t a = 0; a < systems.count; a++)
        for (size_t b = 0; systems.items[a].gnd_factor == 0 && b < systems.count; b++)
            assert_near(systems.local[a][b], 0, 0);
    crystal.k = crystal.gamma0 = 1e-4;
    crystal.a = 0.1;
    assert_near(theory_yield_strain(THEORY_FULL, &crystal).total, 1e-4, CLOSE); /* no size effect */
    systems = systems_of(film_111(TEST_BIAXIAL));
    assert_int_equal(HAVING(systems, schmid, sqrt(6) / 9), 6);
    assert_int_equal(HAVING(systems, schmid, 0), 6);
}

static void eight_systems_of_a_001_film_slip_alike(void **state)
{
    (void)state;
    Crystal crystal = film_001(TEST_BIAXIAL);
    SlipSystems systems = systems_of(crystal);
    assert_int_equal(HAVING(systems, schmid, 1 / sqrt(6)), 8);
    assert_int_equal(HAVING(systems, gnd_factor, sqrt(2.0 / 3)), 12);
    assert_int_equal(HAVING(systems, edge, sqrt(3) / 2), 8); /* 60° dislocations */
    assert_int_equal(HAVING(systems, screw, 1), 4);
    Families families = families_of(crystal);
    assert_int_equal(families.count, 1);
    assert_near(families.items[0].size, 8, 0);
    for (size_t a = 0; a < systems.count; a++) {
        double force = systems.items[a].load_factor;
        assert_int_equal(families.sign[a], (force > 0) - (force < 0));
    }
    /* Each relieves the biaxial stress, 2(1 + ν)/(1 − ν) times half its trace of 1/√6. */
    assert_near(families.mean[0][0], (1 + NU) / (1 - NU) / 6, CLOSE);
    assert_true(theory_slips_alike(THEORY_FULL, &crystal));
    assert_false(theory_slips_alike(THEORY_SSD_GROWTH, &crystal));
}

static void only_symmetric_double_slip_is_one_family(void **state)
{
    (void)state;
    Families pair = families_of(planar(TEST_PLANE_SHEAR, 2, (double[]){60, 120}));
    assert_int_equal(pair.count, 1);
    assert_near(pair.items[0].load_factor, 0.5, CLOSE);
    assert_near(pair.local[0][0], 0, CLOSE);   /* their normal strains cancel */
    assert_near(pair.mean[0][0], 0.25, CLOSE); /* (1 + cos 120°)/2 */
    double slips[2];
    families_spread(&pair, 2, (double[]){0.01}, slips);
    assert_true(slips[0] == -0.01 && slips[1] == -0.01);
    assert_int_equal(families_of(planar(TEST_PLANE_SHEAR, 2, (double[]){20, 80})).count, 2);

    /* Equal forces, but unequal GNDs: only the walls tell these apart. */
    Crystal crossed = planar(TEST_TENSION, 2, (double[]){30, 60});
    assert_int_equal(families_of(crossed).count, 2);
    crossed.walls = WALLS_NONE;
    assert_int_equal(families_of(crossed).count, 1);
}

static void a_system_that_feels_no_load_never_yields(void **state)
{
    (void)state;
    Crystal crystal = planar(TEST_PLANE_SHEAR, 1, (double[]){45});
    crystal.k = crystal.a = 1;
    assert_int_equal(families_of(crystal).count, 0);
    assert_true(isinf(theory_yield_strain(THEORY_FULL, &crystal).total));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_papers_system_has_all_factors_one),
        cmocka_unit_test(one_planar_system_in_plane_shear),
        cmocka_unit_test(each_test_has_its_textbook_modulus),
        cmocka_unit_test(cubic_schmid_factors_in_tension),
        cmocka_unit_test(three_systems_of_a_111_film_make_no_gnds),
        cmocka_unit_test(eight_systems_of_a_001_film_slip_alike),
        cmocka_unit_test(only_symmetric_double_slip_is_one_family),
        cmocka_unit_test(a_system_that_feels_no_load_never_yields),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
