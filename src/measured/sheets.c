#include "measured/sheets.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "input/words.h"

enum {
    SAMPLED_ROWS = 2000,
    LISTED_SHEETS = 12,
};

typedef enum {
    HOLDS_NOTHING,
    HOLDS_NUMBERS,
    HOLDS_CURVE, /* by its headings */
} Holding;

/* What a sheet's first rows show. */
typedef struct {
    Holding holding;
    size_t rows;
    SheetWish wish; /* enough to read its curve */
} Glance;

/* Text that was pasted into one column still has its own delimiter. */
static char delimiter_of(const SheetText *sheet)
{
    return sheet->has_columns ? '\t' : '\0';
}

static bool glance_at(const Reading *self, Spreadsheet *workbook, size_t index, Glance *glance)
{
    SheetText sheet;
    bool read = sheet_text_read(&sheet, workbook, index, (SheetWish){.row_count = SAMPLED_ROWS},
                                self->status);
    Measured scratch = {0};
    Reading trial = {.measured = &scratch,
                     .section = self->section,
                     .status = &(Status){0},
                     .fixed_delimiter = delimiter_of(&sheet)};
    bool looks_right;
    *glance = (Glance){0};
    if (read && tables_find(&trial, sheet.text.data, &looks_right) && trial.block->rows >= 2) {
        *glance = (Glance){looks_right ? HOLDS_CURVE : HOLDS_NUMBERS, .rows = trial.block->rows};
        if (!sheet.is_whole && trial.end_line == SIZE_MAX && columns_choose(&trial))
            glance->wish =
                (SheetWish){0,
                            trial.block->last_line + 1,
                            {trial.sources[AXIS_STRAIN].column, trial.sources[AXIS_STRESS].column}};
    }
    table_head_free(&trial.head);
    layout_free(&trial.layout);
    measured_free(&scratch);
    sheet_text_free(&sheet);
    return read;
}

/* The sheets that hold at least so much, by name, for the caller to free. */
static char *list_sheets(const Spreadsheet *workbook, const Glance *glances, Holding least,
                         TextList *names)
{
    TextBuffer text = {0};
    for (size_t i = 0; i < workbook->sheet_count; i++) {
        if (glances[i].holding < least)
            continue;
        text_list_add(names, "%s", workbook->sheets[i].name);
        if (names->count <= LISTED_SHEETS)
            text_append(&text, "%s%zu “%.40s”", text.length ? ", " : "", i + 1,
                        workbook->sheets[i].name);
    }
    text_append(&text, "%s", names->count > LISTED_SHEETS ? ", …" : "");
    return text_take(&text);
}

static bool ask_which(Reading *self, const Spreadsheet *workbook, const Glance *glances,
                      Holding least, const char *why)
{
    reading_ask(self, DATA_SHEET, NULL);
    char *sheets = list_sheets(workbook, glances, least, &self->measured->question.choices);
    status_set(self->status, STATUS_BAD_INPUT, "%s. Choose by name or number with %s: %s", why,
               reading_hint(self, DATA_SHEET, NULL).text, sheets);
    free(sheets);
    return false;
}

/* A name comes first, since a sheet may be called "2". */
static bool find_given(Reading *self, Spreadsheet *workbook, Glance *glances, size_t *chosen)
{
    const char *given = reading_option(self, DATA_SHEET);
    *chosen = cell_is_digits(given) ? strtoul(given, NULL, 10) - 1 : SIZE_MAX;
    for (size_t i = 0; i < workbook->sheet_count; i++) {
        const char *name = workbook->sheets[i].name;
        if (words_same(name, given))
            *chosen = i;
        if (strcmp(name, given) == 0)
            break;
    }
    if (*chosen < workbook->sheet_count)
        return glance_at(self, workbook, *chosen, &glances[*chosen]);
    return ask_which(self, workbook, glances, HOLDS_NOTHING,
                     reading_words("there is no sheet “%s”", words_excerpt(given).text).text);
}

/* A table of results has a curve's headings too, so a far longer table without them is a rival. */
static void mention_rival(Reading *self, const Spreadsheet *workbook, const Glance *glances,
                          size_t chosen)
{
    for (size_t i = 0; i < workbook->sheet_count; i++)
        if (glances[i].rows > 2 * glances[chosen].rows) {
            reading_caution(self,
                            "Sheet %zu “%s” has a longer table, but no headings of a curve. Choose "
                            "with %s.",
                            i + 1, workbook->sheets[i].name,
                            reading_hint(self, DATA_SHEET, NULL).text);
            return;
        }
}

static bool find_likely(Reading *self, Spreadsheet *workbook, Glance *glances, size_t *chosen)
{
    size_t equals = 0;
    *chosen = 0;
    for (size_t i = 0; i < workbook->sheet_count; i++) {
        if (!workbook->sheets[i].is_hidden && !glance_at(self, workbook, i, &glances[i]))
            return false;
        if (glances[i].holding > glances[*chosen].holding) {
            *chosen = i;
            equals = 0;
        }
        equals += glances[i].holding == glances[*chosen].holding;
    }
    Holding best = glances[*chosen].holding;
    if (equals > 1)
        return ask_which(self, workbook, glances, best,
                         best == HOLDS_CURVE ? "several sheets hold a curve"
                         : best == HOLDS_NUMBERS
                             ? "several sheets hold numbers"
                             : "no sheet starts with a table of computed numbers");
    mention_rival(self, workbook, glances, *chosen);
    return true;
}

bool sheets_read(Reading *self, Spreadsheet *workbook, SheetText *sheet)
{
    Glance *glances = memory_alloc(workbook->sheet_count, sizeof *glances);
    size_t chosen;
    bool read = (reading_option(self, DATA_SHEET) ? find_given : find_likely)(self, workbook,
                                                                              glances, &chosen) &&
                sheet_text_read(sheet, workbook, chosen, glances[chosen].wish, self->status);
    free(glances);
    if (!read)
        return false;
    self->fixed_delimiter = delimiter_of(sheet);
    self->shows_percent = sheet->has_columns ? sheet->shows_percent : NULL;
    reading_note(self, "Sheet %zu “%s” of %zu was read; lines are its rows.", chosen + 1,
                 workbook->sheets[chosen].name, workbook->sheet_count);
    return true;
}
