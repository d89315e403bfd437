#include "study/common/stored_fit.h"

#include <csv.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "study/common/input_names.h"

/* The table of fitted values has a row for each theory and free key. */
typedef struct {
    Case *start;
    TextList headings, keys;
    size_t row, column;
    char *key;
    double value, bounds[2];
    TextBuffer free_keys; /* as --free takes them */
} FitReader;

static void append_bounds(FitReader *self, ParameterId id)
{
    if (isnan(self->bounds[0]) && isnan(self->bounds[1]))
        return;
    for (size_t side = 0; side < 2; side++) {
        /* Rounded, since the change of unit may have spoilt the last digit. */
        double bound =
            strtod(number_short(self->bounds[side] / inputs_unit(id).factor, 14).text, NULL);
        text_append(&self->free_keys, "%c%s", "=:"[side],
                    isnan(self->bounds[side])
                        ? ""
                        : units_format_exact(bound, parameter_get(id)->dimension).text);
    }
}

static void add_free_key(FitReader *self, const char *key)
{
    ParameterId id;
    Status ignored;
    if (text_list_contains(&self->keys, key))
        return;
    text_append(&self->free_keys, "%s%s", self->keys.count ? "," : "", key);
    text_list_add(&self->keys, "%s", key);
    if (!parameter_find(key, &id, &ignored))
        return;
    append_bounds(self, id);
    if (isfinite(self->value)) {
        double value = self->value / inputs_unit(id).factor;
        case_put(self->start, id, units_format_exact(value, parameter_get(id)->dimension).text,
                 STORED_FIT_FILE);
    }
}

static void read_fit_cell(void *bytes, size_t length, void *context)
{
    FitReader *self = context;
    char *text = text_copy_part(bytes ? bytes : "", length);
    size_t column = self->column++;
    const char *heading = column < self->headings.count ? self->headings.items[column] : "";
    double number = *text ? strtod(text, NULL) : NAN;
    if (self->row == 0)
        text_list_add(&self->headings, "%s", text);
    else if (strcmp(heading, "start") == 0)
        self->value = number;
    else if (strcmp(heading, "lower_bound") == 0 || strcmp(heading, "upper_bound") == 0)
        self->bounds[*heading == 'u'] = number;
    else if (strcmp(heading, "key") == 0 && *text && !self->key)
        self->key = text_copy(text);
    free(text);
}

static void end_fit_row(int ending, void *context)
{
    (void)ending;
    FitReader *self = context;
    if (self->key)
        add_free_key(self, self->key);
    free(self->key);
    self->key = NULL;
    self->row++;
    self->column = 0;
}

void stored_fit_read(StoredReport *self, const TextBuffer *text)
{
    FitReader reader = {.start = &self->start, .value = NAN, .bounds = {NAN, NAN}};
    struct csv_parser parser;
    csv_init(&parser, 0);
    csv_parse(&parser, text->data, text->length, read_fit_cell, end_fit_row, &reader);
    csv_fini(&parser, read_fit_cell, end_fit_row, &reader);
    csv_free(&parser);
    if (reader.free_keys.data)
        text_list_add(&self->arguments, "%s", reader.free_keys.data);
    free(reader.free_keys.data);
    free(reader.key);
    text_list_free(&reader.keys);
    text_list_free(&reader.headings);
}
