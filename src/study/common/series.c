#include "study/common/series.h"

#include <math.h>
#include <stdlib.h>

#include "study/common/columns.h"

_Static_assert((int)THEORY_COUNT <= THEORY_PEN_COUNT, "each theory needs a pen of its own");

enum {
    SHADE_DASH_COUNT = 5 /* the dashes that the ramp goes through */
};

/* Users' templates rely on these numbers. The compiler tells of a theory that is left out. */
Pen series_theory_pen(TheoryId theory)
{
    switch (theory) {
    case THEORY_FULL:
        return (Pen){0, 0};
    case THEORY_NO_TAYLOR:
        return (Pen){1, 1};
    case THEORY_LINEAR:
        return (Pen){2, 2};
    case THEORY_GND_TAYLOR:
        return (Pen){3, 3};
    case THEORY_SSD_ONLY:
        return (Pen){4, 4};
    case THEORY_SSD_GROWTH:
        return (Pen){5, 5};
    case THEORY_COUNT:
        break;
    }
    return (Pen){COLOUR_NEUTRAL, 0};
}

static bool has_numbers(const Column *column)
{
    for (size_t row = 0; row < column->table->row_count; row++)
        if (isfinite(column->numbers[row]))
            return true;
    return false;
}

void series_add_theories(Figure *figure, const Column *x, const Quantity *quantity,
                         const Scales *scales)
{
    const Table *table = x->table;
    const Column *wanted[THEORY_COUNT];
    for (TheoryId id = 0; id < THEORY_COUNT; id++)
        wanted[id] = columns_find(table, quantity, scales, id);
    for (size_t i = 0; i < table->column_count; i++)
        for (TheoryId id = 0; id < THEORY_COUNT; id++)
            if (table->columns[i] == wanted[id] && has_numbers(table->columns[i]))
                figure_add_series(figure, theory_get(id)->name, x, wanted[id],
                                  series_theory_pen(id));
}

void series_select_rows(Figure *figure, size_t first_row, size_t row_count)
{
    for (size_t i = 0; i < figure->series_count; i++) {
        figure->series[i]->first_row = first_row;
        figure->series[i]->row_count = row_count;
    }
}

Pen series_shade_pen(size_t index, size_t count)
{
    /* The last shade is the palest, so it is used only when it is needed. */
    size_t shades = count < COLOUR_SHADE_COUNT ? COLOUR_SHADE_COUNT - 1 : COLOUR_SHADE_COUNT;
    size_t shade = count <= shades ? series_spread(index, count, shades) : index % shades;
    return (Pen){COLOUR_FIRST_SHADE + (int)shade, (int)(index % SHADE_DASH_COUNT)};
}

Pen series_family_pen(size_t index, size_t count, TheoryId theory)
{
    Pen pen = series_shade_pen(index, count);
    if (count <= COLOUR_SHADE_COUNT)
        pen.dash = series_theory_pen(theory).dash;
    return pen;
}

static int compare_numbers(const void *left, const void *right)
{
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

void series_sort(double *values, size_t count)
{
    qsort(values, count, sizeof *values, compare_numbers);
}

size_t series_spread(size_t index, size_t chosen, size_t count)
{
    return chosen > 1 ? (index * (count - 1) + (chosen - 1) / 2) / (chosen - 1) : 0;
}
