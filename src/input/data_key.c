/* The keys of a [data.NAME] section. */
#include "input/data_key.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "input/syntax.h"
#include "input/words.h"

static const char *const negated[] = {"none", "strain", "stress", "both", NULL};
static const char *const shear_strains[] = {"engineering", "tensor", NULL};
static const char *const orders[] = {"none", "strain", NULL};
static const char *const walls[] = {"both", "one", "none", NULL}; /* as in Walls */

/* clang-format off */
static const Parameter data_keys[DATA_KEY_COUNT] = {
    [DATA_FILE] = {
        "file", "Data file", "", KIND_TEXT,
        .example = "a file's name",
        .help = "The measured curve, relative to the case file."},
    [DATA_WIDTH] = {
        "width", "Sample width", "w", KIND_QUANTITY, DIMENSION_LENGTH,
        .min = 1e-12, .max = 1e3, .usual_min = 1e-8, .usual_max = 1e-2,
        .help = "This sample's width, if it is not the specimen's."},
    [DATA_STRAIN_COLUMN] = {
        "strain_column", "Strain column", "", KIND_TEXT,
        .help = "The strain or displacement: a heading, or a number from 1."},
    [DATA_STRESS_COLUMN] = {
        "stress_column", "Stress column", "", KIND_TEXT,
        .help = "The stress or force: a heading, or a number from 1."},
    [DATA_STRAIN_UNIT] = {
        "strain_unit", "Strain unit", "", KIND_TEXT,
        .help = "fraction or %; or a length's unit, for a displacement."},
    [DATA_STRESS_UNIT] = {
        "stress_unit", "Stress unit", "", KIND_TEXT,
        .help = "MPa, GPa, N/mm^2, ksi and the like; or a force's unit."},
    [DATA_AREA] = {
        "area", "Loaded area", "A", KIND_QUANTITY, DIMENSION_AREA,
        .min = 1e-24, .max = 1e3, .usual_min = 1e-16, .usual_max = 1e-2,
        .help = "Turns a force into a stress."},
    [DATA_GAUGE_LENGTH] = {
        "gauge_length", "Gauge length", "L", KIND_QUANTITY, DIMENSION_LENGTH,
        .min = 1e-12, .max = 1e3, .usual_min = 1e-8, .usual_max = 1,
        .help = "Turns a displacement into a strain."},
    [DATA_SCHMID_FACTOR] = {
        "schmid_factor", "Schmid factor", "S", KIND_QUANTITY, DIMENSION_NONE,
        .min = 1e-3, .max = 1, .usual_min = 0.1, .usual_max = 0.5,
        .example = "0.41",
        .help = "In a shear test, resolves tension: stress times S, strain over S."},
    [DATA_NEGATE] = {
        "negate", "Change the sign of", "", KIND_CHOICE,
        .choices = negated,
        .help = "strain, stress or both: for a file that counts them the other way."},
    [DATA_SHEET] = {
        "sheet", "Sheet", "", KIND_TEXT,
        .example = "a sheet's name or number",
        .help = "Of a workbook: its name, or a number from 1."},
    [DATA_TABLE] = {
        "table", "Table or test", "", KIND_INTEGER,
        .min = 1, .max = 1e6,
        .help = "Which of several tables or tests in the file, from 1."},
    [DATA_LINES] = {
        "lines", "Lines", "", KIND_TEXT,
        .example = "FROM:TO",
        .help = "FROM:TO reads exactly these lines, and leaves out none on suspicion."},
    [DATA_SHEAR_STRAIN] = {
        "shear_strain", "Shear strain is", "", KIND_CHOICE,
        .choices = shear_strains,
        .help = "engineering, or tensor: the component, which is half of that."},
    [DATA_STRAIN_OFFSET] = {
        "strain_offset", "Strain offset", "", KIND_TEXT,
        .example = "a strain, or auto",
        .help = "A strain to subtract; auto extends the elastic line to zero stress."},
    [DATA_COMPLIANCE] = {
        "compliance", "Machine compliance", "C", KIND_TEXT,
        .example = "a length per force",
        .help = "The machine's own give, as a length per force: 2 nm/mN."},
    [DATA_SORT] = {
        "sort", "Sort by", "", KIND_CHOICE,
        .choices = orders,
        .help = "strain puts the points of a curve without reversals in order."},
    [DATA_WALLS] = {
        "walls", "Sample walls", "", KIND_CHOICE,
        .choices = walls,
        .help = "This sample's walls, if they are not the specimen's."},
    [DATA_WEIGHT] = {
        "weight", "Weight in a fit", "", KIND_QUANTITY, DIMENSION_NONE,
        .min = 1e-12, .max = 1e12, .usual_min = 1e-6, .usual_max = 1e6,
        .example = "2",
        .help = "How much this curve counts in a fit; 1 if not given."},
};
/* clang-format on */

const Parameter *data_key_get(DataKey key)
{
    return &data_keys[key];
}

bool data_key_find(const char *name, DataKey *key, Status *status)
{
    const char *names[DATA_KEY_COUNT + 1] = {NULL};
    for (size_t i = 0; i < DATA_KEY_COUNT; i++)
        names[i] = data_keys[i].key;
    size_t index;
    if (!words_find(name, names, "key", &index, status))
        return false;
    *key = (DataKey)index;
    return true;
}

static bool is_unit_of(const char *text, Dimension either, Dimension other)
{
    Dimension dimension;
    double to_si;
    return units_parse_unit(text, &dimension, &to_si) &&
           (dimension == either || dimension == other);
}

static const char *scan_line(const char *text, size_t *line)
{
    text = words_skip_space(text);
    if (!isdigit((unsigned char)*text))
        return NULL;
    char *end;
    *line = strtoul(text, &end, 10);
    return words_skip_space(end);
}

bool line_ranges_parse(LineRanges *self, const char *text, Status *status)
{
    self->count = 0;
    for (const char *at = text; self->count < MOST_LINE_RANGES; at++) {
        size_t from = 0, to = 0;
        at = scan_line(at, &from);
        at = at && *at == ':' ? scan_line(at + 1, &to) : NULL;
        if (!at || (*at && *at != ','))
            return status_reject(status, "expected FROM:TO, such as 12:480, not \"%s\"",
                                 words_excerpt(text).text);
        if (from <= (self->count ? self->items[self->count - 1].to : 0) || to < from)
            return status_reject(status, "the lines in \"%s\" must rise, and are counted from 1",
                                 words_excerpt(text).text);
        self->items[self->count].from = from;
        self->items[self->count++].to = to;
        if (!*at)
            return true;
    }
    return status_reject(status, "over the limit of %d ranges of lines", MOST_LINE_RANGES);
}

bool line_ranges_contain(const LineRanges *self, size_t line)
{
    for (size_t i = 0; i < self->count; i++)
        if (line >= self->items[i].from && line <= self->items[i].to)
            return true;
    return false;
}

static bool parse_offset(const char *text, double *number, Status *status)
{
    return words_same(text, "auto") ||
           (units_parse(text, DIMENSION_NONE, number, status) && fabs(*number) <= 1e3) ||
           status_reject(status, "expected auto, or a strain such as 0.003 or 0.3 %%, not \"%s\"",
                         words_excerpt(text).text);
}

static bool parse_compliance(const char *text, double *number, Status *status)
{
    const char *slash = strchrnul(text, '/');
    char *length = text_copy_part(text, (size_t)(slash - text));
    Dimension dimension = DIMENSION_FORCE;
    double force = 1;
    bool valid =
        units_parse(text_trim(length), DIMENSION_LENGTH, number, status) && *number >= 0 &&
        (*slash ? units_parse_unit(words_skip_space(slash + 1), &dimension, &force) : *number == 0);
    free(length);
    if (!valid || dimension != DIMENSION_FORCE)
        return status_reject(status,
                             "expected a positive length per force, such as 2 nm/mN or "
                             "0.05 mm/kN, not \"%s\"",
                             words_excerpt(text).text);
    *number /= force;
    return true;
}

static bool parse_bare(DataKey key, const char *text, double *number, Status *status)
{
    LineRanges ranges;
    size_t index;
    if (key == DATA_LINES)
        return line_ranges_parse(&ranges, text, status);
    if (key == DATA_STRAIN_OFFSET)
        return parse_offset(text, number, status);
    if (key == DATA_COMPLIANCE)
        return parse_compliance(text, number, status);
    if (data_keys[key].choices && words_find(text, data_keys[key].choices, "value", &index, status))
        *number = (double)index;
    return true;
}

bool data_key_parse(DataKey key, const char *text, double *number, Status *status)
{
    const Parameter *row = &data_keys[key];
    if (row->kind == KIND_TEXT && !*text)
        return status_reject(status, "no value; expected %s",
                             row->example ? row->example : "a column or a unit");
    if (key == DATA_STRAIN_UNIT && !is_unit_of(text, DIMENSION_NONE, DIMENSION_LENGTH))
        return status_reject(status,
                             "\"%s\" is no unit of strain or length; expected one such as "
                             "fraction, %% or um",
                             words_excerpt(text).text);
    if (key == DATA_STRESS_UNIT && !is_unit_of(text, DIMENSION_STRESS, DIMENSION_FORCE))
        return status_reject(status,
                             "\"%s\" is no unit of stress or force; expected one such as MPa, "
                             "ksi or mN",
                             words_excerpt(text).text);
    double parsed = NAN;
    char *bare = syntax_strip(text, syntax_of(row));
    bool valid =
        parameter_check(row, text, &parsed, status) && parse_bare(key, bare, &parsed, status);
    free(bare);
    if (valid && number)
        *number = parsed;
    return valid;
}

double data_section_number(const DataSection *self, DataKey key, double fallback)
{
    const char *text = self ? self->entries[key].text : NULL;
    Status ignored;
    if (text)
        data_key_parse(key, text, &fallback, &ignored);
    return fallback;
}
