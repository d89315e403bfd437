#include "study/common/columns.h"

#include <math.h>
#include <stdio.h>

Column *columns_add_load(Table *table, const LoadNames *load)
{
    return table_add_column(table, load->column, load->label, "");
}

static Phrase column_name(const Quantity *quantity, DisplayUnit unit, TheoryId theory)
{
    bool named = theory != THEORY_COUNT;
    Phrase name;
    snprintf(name.text, sizeof name.text, "%s%s%s%.20s", quantity->name, unit.suffix,
             named ? "_" : "", named ? display_theory_key(theory).text : "");
    return name;
}

Column *columns_add(Table *table, const Quantity *quantity, DisplayUnit unit, TheoryId theory)
{
    const char *heading = quantity->label;
    if (theory != THEORY_COUNT)
        heading = report_text(table->report, "%s, %s", heading, theory_get(theory)->name);
    return table_add_column(table, column_name(quantity, unit, theory).text, heading, unit.label);
}

const Column *columns_find(const Table *table, const Quantity *quantity, const Scales *scales,
                           TheoryId theory)
{
    DisplayUnit unit = display_unit(scales, quantity->measure);
    return table_find_column(table, column_name(quantity, unit, theory).text);
}

ColumnPair columns_add_pair(Table *table, const Quantity *quantity, const Scales *scales)
{
    const TheoryId none = THEORY_COUNT;
    ColumnPair pair;
    columns_add_pairs(table, quantity, scales, &none, 1, &pair);
    return pair;
}

void columns_add_pairs(Table *table, const Quantity *quantity, const Scales *scales,
                       const TheoryId *theories, size_t count, ColumnPair *pairs)
{
    DisplayUnit unit = display_unit(scales, quantity->measure);
    for (size_t i = 0; i < count; i++)
        pairs[i] = (ColumnPair){.shown = columns_add(table, quantity, unit, theories[i]),
                                .measure = quantity->measure};
    for (size_t i = 0; unit.physical && i < count; i++)
        pairs[i].normalised =
            columns_add(table, quantity, display_unit(NULL, quantity->measure), theories[i]);
}

void column_pair_set(const ColumnPair *self, size_t row, const Scales *scales, double value)
{
    if (self->normalised) {
        self->normalised->numbers[row] = value;
        DisplayUnit unit = display_unit(scales, self->measure);
        value *= unit.physical ? unit.factor : NAN;
    }
    self->shown->numbers[row] = value;
}
