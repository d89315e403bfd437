#include "study/common/display.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"

enum {
    SENTENCE_DIGITS = 4,
    FIRST_SHADE = THEORY_COUNT,
    SHADE_COUNT = 8,
    DASH_COUNT = THEORY_COUNT,
};

static DisplayUnit physical_unit(const Scales *scales, Measure measure)
{
    switch (measure) {
    case MEASURE_STRESS:
        return (DisplayUnit){scales->stress / 1e6, "MPa", "MPa", "_mpa", true};
    case MEASURE_ENERGY:
        return (DisplayUnit){scales->stress / 1e6, "MJ/m³", "MJ/m³", "_mj_per_m3", true};
    case MEASURE_LENGTH:
        return (DisplayUnit){scales->length * 1e6, "µm", "µm", "_um", true};
    case MEASURE_DENSITY:
        return (DisplayUnit){scales->density, "m⁻²", "m⁻²", "_per_m2", true};
    default:
        return (DisplayUnit){NAN, "", "", "", false};
    }
}

DisplayUnit display_unit(const Scales *scales, Measure measure)
{
    static const DisplayUnit normalised[] = {
        [MEASURE_PLAIN] = {1, "", "", "", false},
        [MEASURE_STRESS] = {1, "units of µ", "µ", "_over_mu", false},
        [MEASURE_ENERGY] = {1, "units of µ", "µ", "_over_mu", false},
        [MEASURE_LENGTH] = {1, "units of 1/bρₛ", "/ bρₛ", "", false},
        [MEASURE_DENSITY] = {1, "units of ρₛ", "ρₛ", "", false},
    };
    if (scales && isfinite(physical_unit(scales, measure).factor))
        return physical_unit(scales, measure);
    return normalised[measure];
}

Phrase display_value(const Scales *scales, Measure measure, double value)
{
    DisplayUnit unit = display_unit(scales, measure);
    Phrase phrase;
    snprintf(phrase.text, sizeof phrase.text, "%s%s%s",
             number_short(value * unit.factor, SENTENCE_DIGITS).text, *unit.symbol ? " " : "",
             unit.symbol);
    return phrase;
}

Phrase display_percent(double fraction)
{
    /* Enough digits that a share just short of the whole does not read as 100 %. */
    double percent = 100 * fraction;
    int digits = fabs(percent) < 10 ? 2 : 3;
    while (digits < 6 && percent < 100 && 100 - percent < pow(10, 2 - digits))
        digits++;
    Phrase phrase;
    snprintf(phrase.text, sizeof phrase.text, "%s %%", number_short(percent, digits).text);
    return phrase;
}

Phrase display_strain(double gamma)
{
    return display_value(NULL, MEASURE_PLAIN, gamma);
}

const char *display_label(Report *report, const char *words, const Scales *scales, Measure measure)
{
    const char *unit = display_unit(scales, measure).label;
    return *unit ? report_text(report, "%s (%s)", words, unit) : report_text(report, "%s", words);
}

const char *display_title(Report *report, const char *words, TheoryId theory)
{
    return report_text(report, "%s, theory “%s”", words, theory_get(theory)->name);
}

const char *display_theory_names(Report *report, const bool *chosen, const char *conjunction)
{
    const char *names = NULL, *joint = report_text(report, " %s ", conjunction);
    for (TheoryId id = THEORY_COUNT; id-- > 0;) {
        if (!chosen[id])
            continue;
        const char *rest = names;
        names = report_text(report, "“%s”%s%s", theory_get(id)->name, rest ? joint : "",
                            rest ? rest : "");
        joint = rest ? ", " : joint;
    }
    return names;
}

/* Without hyphens, which R and pandas would trip over. */
Phrase display_theory_key(TheoryId theory)
{
    Phrase key;
    snprintf(key.text, sizeof key.text, "%s", theory_get(theory)->name);
    for (char *hyphen; (hyphen = strchr(key.text, '-'));)
        *hyphen = '_';
    return key;
}

static Phrase column_name(const Quantity *quantity, DisplayUnit unit, TheoryId theory)
{
    bool named = theory != THEORY_COUNT;
    Phrase name;
    snprintf(name.text, sizeof name.text, "%s%s%s%.20s", quantity->name, unit.suffix,
             named ? "_" : "", named ? display_theory_key(theory).text : "");
    return name;
}

Column *display_add_column(Table *table, const Quantity *quantity, DisplayUnit unit,
                           TheoryId theory)
{
    const char *heading = quantity->label;
    if (theory != THEORY_COUNT)
        heading = report_text(table->report, "%s, %s", heading, theory_get(theory)->name);
    return table_add_column(table, column_name(quantity, unit, theory).text, heading, unit.label);
}

const Column *display_find_column(const Table *table, const Quantity *quantity,
                                  const Scales *scales, TheoryId theory)
{
    DisplayUnit unit = display_unit(scales, quantity->measure);
    return table_find_column(table, column_name(quantity, unit, theory).text);
}

ColumnPair display_add_pair(Table *table, const Quantity *quantity, const Scales *scales)
{
    const TheoryId none = THEORY_COUNT;
    ColumnPair pair;
    display_add_pairs(table, quantity, scales, &none, 1, &pair);
    return pair;
}

void display_add_pairs(Table *table, const Quantity *quantity, const Scales *scales,
                       const TheoryId *theories, size_t count, ColumnPair *pairs)
{
    DisplayUnit unit = display_unit(scales, quantity->measure);
    for (size_t i = 0; i < count; i++)
        pairs[i] = (ColumnPair){.shown = display_add_column(table, quantity, unit, theories[i]),
                                .measure = quantity->measure};
    for (size_t i = 0; unit.physical && i < count; i++)
        pairs[i].normalised =
            display_add_column(table, quantity, display_unit(NULL, quantity->measure), theories[i]);
}

void column_pair_set(const ColumnPair *self, size_t row, const Scales *scales, double value)
{
    if (self->normalised) {
        self->normalised->numbers[row] = value;
        value *= physical_unit(scales, self->measure).factor;
    }
    self->shown->numbers[row] = value;
}

Pen display_theory_pen(TheoryId theory)
{
    return (Pen){(int)theory, (int)theory};
}

static bool has_numbers(const Column *column)
{
    for (size_t row = 0; row < column->table->row_count; row++)
        if (isfinite(column->numbers[row]))
            return true;
    return false;
}

void display_add_theory_series(Figure *figure, const Column *x, const Quantity *quantity,
                               const Scales *scales)
{
    const Table *table = x->table;
    const Column *wanted[THEORY_COUNT];
    for (TheoryId id = 0; id < THEORY_COUNT; id++)
        wanted[id] = display_find_column(table, quantity, scales, id);
    for (size_t i = 0; i < table->column_count; i++)
        for (TheoryId id = 0; id < THEORY_COUNT; id++)
            if (table->columns[i] == wanted[id] && has_numbers(table->columns[i]))
                figure_add_series(figure, theory_get(id)->name, x, wanted[id],
                                  display_theory_pen(id));
}

void display_select_rows(Figure *figure, size_t first_row, size_t row_count)
{
    for (size_t i = 0; i < figure->series_count; i++) {
        figure->series[i]->first_row = first_row;
        figure->series[i]->row_count = row_count;
    }
}

Pen display_shade_pen(size_t index, size_t count)
{
    /* The last shade is the palest, so it is used only when it is needed. */
    size_t shades = count < SHADE_COUNT ? SHADE_COUNT - 1 : SHADE_COUNT;
    size_t shade = count <= shades ? display_spread(index, count, shades) : index % shades;
    return (Pen){FIRST_SHADE + (int)shade, (int)(index % DASH_COUNT)};
}

Pen display_family_pen(size_t index, size_t count, TheoryId theory)
{
    Pen pen = display_shade_pen(index, count);
    if (count <= SHADE_COUNT)
        pen.dash = display_theory_pen(theory).dash;
    return pen;
}

static int compare_numbers(const void *left, const void *right)
{
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

void display_sort(double *values, size_t count)
{
    qsort(values, count, sizeof *values, compare_numbers);
}

size_t display_spread(size_t index, size_t chosen, size_t count)
{
    return chosen > 1 ? (index * (count - 1) + (chosen - 1) / 2) / (chosen - 1) : 0;
}
