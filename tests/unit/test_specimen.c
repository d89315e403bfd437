/* The drawing of the specimen, read back from its lines and labels. */
#include "check.h"

#include <string.h>

#include "base/memory.h"
#include "report/typeset.h"
#include "study/common/specimen.h"

#define DEGREES (M_PI / 180)

static size_t count_labels(const Drawing *drawing, const char *start)
{
    size_t count = 0;
    for (const Shape *shape = drawing->shapes; shape < drawing->shapes + drawing->shape_count;
         shape++)
        count += shape->text && strncmp(shape->text, start, strlen(start)) == 0;
    return count;
}

typedef struct {
    Place tip, direction;
} Arrow;

/* An arrow's head is the only line of three places. */
static size_t find_arrows(const Drawing *drawing, Ink ink, Arrow arrows[2])
{
    size_t count = 0;
    for (const Shape *shape = drawing->shapes; shape < drawing->shapes + drawing->shape_count;
         shape++)
        if (shape->kind == SHAPE_LINE && shape->ink == ink && shape->place_count == 3) {
            const Place *at = shape->places;
            assert_true(count < 2);
            arrows[count++] =
                (Arrow){at[1], {2 * at[1].x - at[0].x - at[2].x, 2 * at[1].y - at[0].y - at[2].y}};
        }
    return count;
}

static void assert_within(const Drawing *drawing, const Shape *shape)
{
    double width = shape->text ? typeset_width(shape->text) * drawing->width / DRAWING_EMS : 0;
    for (const Place *at = shape->places; at < shape->places + shape->place_count; at++) {
        double left = at->x - width * shape->align / 2;
        assert_true(left >= 0 && left + width <= drawing->width);
        assert_true(at->y >= 0 && at->y <= drawing->height);
    }
}

static void every_crystal_fits_and_has_its_walls_and_planes(void **state)
{
    (void)state;
    static const SlipGeometry slips[] = {
        {LATTICE_PAPER, .rotation = 0},
        {LATTICE_PLANAR, 3, .angles = {0, 90 * DEGREES, -123.456 * DEGREES}},
        {LATTICE_FCC, .normal = {1, 1, 1}, .direction = {1, -1, 0}},
        {LATTICE_BCC, .normal = {1, 1, -1}, .direction = {1, 2, 3}, .rotation = 0.2},
    };
    static const size_t planes[] = {1, 3, 4, 6};
    for (size_t i = 0; i < COUNT_OF(slips); i++)
        for (TestId test = 0; test < TEST_COUNT; test++)
            for (Walls walls = WALLS_BOTH; walls <= WALLS_NONE; walls++) {
                Crystal crystal = {.a = 5, .walls = walls, .test = test, .slip = slips[i]};
                Drawing *drawing = specimen_draw(&crystal, 2e-6);
                for (const Shape *shape = drawing->shapes;
                     shape < drawing->shapes + drawing->shape_count; shape++)
                    assert_within(drawing, shape);
                assert_int_equal(count_labels(drawing, "wall"), 2 - walls);
                assert_int_equal(count_labels(drawing, "free surface"), walls == WALLS_ONE);
                assert_int_equal(count_labels(drawing, "w = 10 µm"), walls != WALLS_NONE);
                assert_int_equal(count_labels(drawing, i < 2 ? "slip" : "("), planes[i]);
                assert_true(count_labels(drawing, test < TEST_TENSION ? "γ" : "ε") > 0);
                drawing_free(drawing);
            }
}

/* A pulled bar lengthens, so the side of a 30° plane that lies to the right moves to the right. */
static void slip_in_tension_follows_the_plane_and_the_load(void **state)
{
    (void)state;
    Crystal crystal = {
        .a = 5, .test = TEST_TENSION, .slip = {LATTICE_PLANAR, 1, .angles = {30 * DEGREES}}};
    Drawing *drawing = specimen_draw(&crystal, NAN);
    Arrow slip[2] = {0}, load[2] = {0};
    assert_int_equal(find_arrows(drawing, INK_FIRST_COLOUR, slip), 2);
    assert_int_equal(find_arrows(drawing, INK_LOAD, load), 2);
    for (size_t i = 0; i < 2; i++) {
        Place apart = {slip[i].tip.x - slip[!i].tip.x, slip[i].tip.y - slip[!i].tip.y};
        bool is_right = apart.x * sin(30 * DEGREES) - apart.y * cos(30 * DEGREES) > 0;
        assert_true(fabs(slip[i].direction.y / slip[i].direction.x - tan(30 * DEGREES)) < 1e-9);
        assert_int_equal(slip[i].direction.x > 0, is_right);
        assert_int_equal(load[i].direction.x > 0, load[i].tip.x > load[!i].tip.x);
    }
    drawing_free(drawing);
}

static void plane_shear_moves_the_upper_wall_to_the_right(void **state)
{
    (void)state;
    Crystal crystal = {
        .a = 5, .test = TEST_PLANE_SHEAR, .slip = {LATTICE_PLANAR, 1, .angles = {45 * DEGREES}}};
    Drawing *drawing = specimen_draw(&crystal, NAN);
    Arrow load[2] = {0};
    assert_int_equal(find_arrows(drawing, INK_LOAD, load), 2);
    for (size_t i = 0; i < 2; i++)
        assert_int_equal(load[i].direction.x > 0, load[i].tip.y > load[!i].tip.y);
    assert_int_equal(count_labels(drawing, "slip at 45° idle"), 1);
    drawing_free(drawing);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_crystal_fits_and_has_its_walls_and_planes),
        cmocka_unit_test(slip_in_tension_follows_the_plane_and_the_load),
        cmocka_unit_test(plane_shear_moves_the_upper_wall_to_the_right),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
