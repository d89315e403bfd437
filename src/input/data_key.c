/* The keys of a [data.NAME] section. */
#include "input/case.h"
#include "input/words.h"

static const char *const negated[] = {"none", "strain", "stress", "both", NULL};

/* clang-format off */
static const Parameter data_keys[DATA_KEY_COUNT] = {
    [DATA_FILE] = {
        "file", "Data file", "", KIND_TEXT,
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
        .help = "Turns tension into shear: stress times S, strain over S."},
    [DATA_NEGATE] = {
        "negate", "Change the sign of", "", KIND_CHOICE,
        .choices = negated,
        .help = "strain, stress or both: for a file that counts them the other way."},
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

bool data_key_parse(DataKey key, const char *text, double *number, Status *status)
{
    if (data_keys[key].kind == KIND_TEXT && !*text)
        return status_reject(status, "no value; expected %s",
                             key == DATA_FILE ? "a file's name" : "a column or a unit");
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
    return parameter_check(&data_keys[key], text, number, status);
}
