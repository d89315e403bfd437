#include "input/geometry.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "input/list.h"
#include "input/miller.h"

static size_t choice_of(const Setup *setup, ParameterId id)
{
    size_t index = 0;
    while (strcmp(parameter_get(id)->choices[index], setup->values[id].text) != 0)
        index++;
    return index;
}

static double radians(double degrees)
{
    return degrees * M_PI / 180;
}

/* Keeps where it was typed, and the value's origin. */
static void replace_text(Setup *setup, ParameterId id, const char *text)
{
    case_put(&setup->complete, id, text, setup->complete.entries[id].origin);
    free(setup->values[id].text);
    setup->values[id].text = text_copy(text);
}

static void replace_axis(Setup *setup, ParameterId id, Miller indices, const char *source)
{
    replace_text(setup, id, miller_format(indices, id == PARAM_NORMAL).text);
    setup->values[id].source = source;
}

static bool reject_direction(const Setup *setup, Miller normal, Miller direction, Status *status)
{
    bool has_normal = setup->values[PARAM_NORMAL].origin == VALUE_GIVEN;
    status_set(status, STATUS_BAD_INPUT,
               "%s does not lie in the layer's plane %s; the nearest that does is %s. Or keep it, "
               "and %s slip.normal %s %s",
               miller_format(direction, false).text, miller_format(normal, true).text,
               miller_format(miller_nearest_across(normal, direction), false).text,
               has_normal ? "change" : "give a", has_normal ? "to" : "such as",
               miller_format(miller_nearest_across(direction, normal), true).text);
    return case_blame(&setup->complete, PARAM_DIRECTION, status);
}

/* For axes that are not perpendicular: moves the one that the case leaves open. */
static bool square_axes(Setup *setup, Miller *normal, Miller *direction, Status *status)
{
    const Crystal *crystal = &setup->problem.crystal;
    bool is_bar = crystal->walls == WALLS_NONE && crystal->test == TEST_TENSION;
    if (setup->values[PARAM_DIRECTION].origin != VALUE_GIVEN) {
        *direction = miller_lowest_across(*normal, *direction);
        replace_axis(setup, PARAM_DIRECTION, *direction, "the lowest indices in the layer's plane");
        if (crystal->test != TEST_BIAXIAL)
            text_list_add(&setup->warnings,
                          "slip.direction: none is given, and the default does not lie in the "
                          "plane %s, so the load is along %s.",
                          miller_format(*normal, true).text, miller_format(*direction, false).text);
    } else if (is_bar && setup->values[PARAM_NORMAL].origin != VALUE_GIVEN) {
        *normal = miller_lowest_across(*direction, *normal);
        replace_axis(setup, PARAM_NORMAL, *normal, "the lowest indices across the direction");
    } else if (direction->is_family && miller_find_member_across(*normal, direction)) {
        replace_axis(setup, PARAM_DIRECTION, *direction,
                     "a member of the given family that lies in the layer's plane");
    } else {
        return reject_direction(setup, *normal, *direction, status);
    }
    return true;
}

static bool resolve_lattice(Setup *setup, SlipGeometry *slip, Status *status)
{
    const CaseEntry *entries = setup->complete.entries;
    if (entries[PARAM_ANGLES].text) {
        const char *origin = entries[PARAM_LATTICE].origin;
        status_set(status, STATUS_BAD_INPUT,
                   "planar systems cannot go together with the lattice %s%s%s; keep one of the "
                   "two, with slip.lattice=none or slip.angles=none",
                   setup->values[PARAM_LATTICE].text, origin ? " at " : "", origin ? origin : "");
        return case_blame(&setup->complete, PARAM_ANGLES, status);
    }
    Miller normal, direction;
    if (!list_parse_indices(entries[PARAM_NORMAL].text, &normal, status) ||
        !list_parse_indices(entries[PARAM_DIRECTION].text, &direction, status) ||
        (!miller_are_perpendicular(normal, direction) &&
         !square_axes(setup, &normal, &direction, status)))
        return false;
    for (size_t i = 0; i < 3; i++) {
        slip->normal[i] = normal.at[i];
        slip->direction[i] = direction.at[i];
    }
    return true;
}

static bool resolve_angles(const char *text, SlipGeometry *slip, Status *status)
{
    AngleList angles;
    if (!list_parse_angles(text, &angles, status))
        return false;
    slip->lattice = LATTICE_PLANAR;
    slip->angle_count = angles.count;
    for (size_t i = 0; i < angles.count; i++)
        slip->angles[i] = radians(angles.degrees[i]);
    return true;
}

bool geometry_resolve(Setup *setup, Status *status)
{
    const char *lattice = setup->values[PARAM_LATTICE].text;
    Crystal *crystal = &setup->problem.crystal;
    crystal->walls = (Walls)choice_of(setup, PARAM_WALLS);
    crystal->test = (TestId)choice_of(setup, PARAM_TEST);
    crystal->slip.lattice = strcmp(lattice, "fcc") == 0   ? LATTICE_FCC
                            : strcmp(lattice, "bcc") == 0 ? LATTICE_BCC
                                                          : LATTICE_PAPER;
    crystal->slip.rotation = radians(setup->values[PARAM_ROTATION].number);
    if (crystal->slip.lattice != LATTICE_PAPER)
        return resolve_lattice(setup, &crystal->slip, status);
    const char *angles = setup->complete.entries[PARAM_ANGLES].text;
    return !angles || resolve_angles(angles, &crystal->slip, status);
}

/* What follows the material's name: between walls, and without. */
static const char *const title_endings[TEST_COUNT][2] = {
    [TEST_ANTIPLANE_SHEAR] = {" layer in constrained shear", " in bulk, in shear"},
    [TEST_PLANE_SHEAR] = {" layer sheared between two blocks", " in bulk, in plane shear"},
    [TEST_TENSION] = {" film in tension", " in bulk, in tension"},
    [TEST_PLANE_TENSION] = {" film in a bulge test", " in bulk, in plane-strain tension"},
    [TEST_BIAXIAL] = {" film on a substrate", " in bulk, in biaxial strain"},
};

void geometry_fit_title(Setup *setup)
{
    const PresetValue *offered = setup->preset ? &setup->preset->values[PARAM_TITLE] : NULL;
    const char *usual =
        offered && offered->text ? offered->text : parameter_get(PARAM_TITLE)->fallback;
    const char *title = setup->values[PARAM_TITLE].text;
    size_t name = strcspn(usual, " ");
    bool is_default = false;
    for (size_t i = 0; strncmp(title, usual, name) == 0 && i < 2 * (size_t)TEST_COUNT; i++)
        is_default |= strcmp(title + name, title_endings[i / 2][i % 2]) == 0;
    const Crystal *crystal = &setup->problem.crystal;
    if (!is_default)
        return;
    char *fitting = text_format("%.*s%s", (int)name, usual,
                                title_endings[crystal->test][crystal->walls == WALLS_NONE]);
    replace_text(setup, PARAM_TITLE, fitting);
    free(fitting);
}
