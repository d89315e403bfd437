#include "tui/panes/systems.h"

#include <math.h>
#include <stdlib.h>
#include <sys/param.h>

#include "base/number.h"
#include "model/slip.h"
#include "solver/solution.h"

enum {
    CELL_WIDTH = 26,
    MAX_COLUMNS = 3, /* a row for each plane of fcc, or direction of bcc */
};

static const double alike = 1e-9;

static int column_count(int width)
{
    return MAX(1, MIN(MAX_COLUMNS, width / CELL_WIDTH));
}

int systems_rows(const Crystal *crystal, int width)
{
    SlipSystems systems;
    slip_systems_build(&systems, crystal);
    int columns = column_count(width);
    return 1 + ((int)systems.count + columns - 1) / columns;
}

/* The walls delay a system by the GNDs that it makes. */
static bool yields_with(const SlipSystem *system, const SlipSystem *first, Walls walls)
{
    return first && fabs(fabs(system->schmid) - fabs(first->schmid)) < alike &&
           (walls == WALLS_NONE || fabs(system->gnd_factor - first->gnd_factor) < alike);
}

static char *name_system(const Crystal *crystal, const SlipSystems *systems, size_t index)
{
    const int *m = systems->items[index].plane_indices,
              *s = systems->items[index].direction_indices;
    if (crystal->slip.lattice == LATTICE_PAPER)
        return text_copy("the paper's");
    if (crystal->slip.lattice != LATTICE_PLANAR)
        return text_format("(%d %d %d)[%d %d %d]", m[0], m[1], m[2], s[0], s[1], s[2]);
    double degrees = (crystal->slip.angles[index] + crystal->slip.rotation) * 180 / M_PI;
    return text_format("at %s°", number_short(fabs(degrees) < alike ? 0 : degrees, 4).text);
}

static char *make_title(const SlipSystems *systems, const SlipSystem *first, Walls walls)
{
    if (!first)
        return text_copy("Schmid factors: no system feels this load");
    size_t together = 0;
    bool is_outranked = false;
    for (size_t i = 0; i < systems->count; i++) {
        together += yields_with(&systems->items[i], first, walls);
        is_outranked |= fabs(systems->items[i].schmid) > fabs(first->schmid) + alike;
    }
    return text_format("Schmid factors; • yield%s first%s", together == 1 ? "s" : "",
                       is_outranked ? ", as the walls delay the others more" : "");
}

void systems_draw(const Crystal *crystal, bool is_stale, Rect area)
{
    SlipSystems systems;
    slip_systems_build(&systems, crystal);
    Yield yield = solution_yield(THEORY_FULL, crystal);
    const SlipSystem *first = isfinite(yield.strain) ? &systems.items[yield.system] : NULL;
    char *title = is_stale ? text_copy("Schmid factors of the last valid entries")
                           : make_title(&systems, first, crystal->walls);
    draw_rule(rect_take_top(&area, 1), title);
    free(title);
    int columns = column_count(area.width);
    for (int i = 0; i < (int)systems.count && i / columns < area.height; i++) {
        const SlipSystem *system = &systems.items[i];
        char *name = name_system(crystal, &systems, (size_t)i);
        char *text =
            text_format("%s%.3f %s", yields_with(system, first, crystal->walls) ? "•" : " ",
                        fabs(system->schmid), name);
        Rect cell = {area.x + 1 + i % columns * CELL_WIDTH, area.y + i / columns, CELL_WIDTH, 1};
        draw_text(&cell, *text == ' ' ? STYLE_PLAIN : STYLE_STRONG, text);
        free(text);
        free(name);
    }
}
