#include "tui/screens/sweeping.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "study/batch/variation.h"
#include "tui/forms/form.h"
#include "tui/screens/run.h"
#include "tui/screens/screens.h"
#include "tui/state/plan.h"

static const char *const spacings[] = {"logarithmic", "linear", NULL};
static const char none[] = "none";

/* The likeliest first. */
static const ParameterId candidates[] = {PARAM_WIDTH,
                                         PARAM_A,
                                         PARAM_SSD_DENSITY,
                                         PARAM_KAPPA,
                                         PARAM_K,
                                         PARAM_PEIERLS_STRESS,
                                         PARAM_GAMMA0,
                                         PARAM_TAYLOR_ALPHA,
                                         PARAM_XI,
                                         PARAM_SATURATION_DENSITY,
                                         PARAM_BURGERS_VECTOR,
                                         PARAM_SHEAR_MODULUS,
                                         PARAM_COUNT};

static NoteId note_of(int axis, SweepPart part)
{
    return (NoteId)SWEEP_NOTE(axis, part);
}

static bool is_offered(const Entries *entries, ParameterId id)
{
    return entries_show(entries, id) && isfinite(entries->setup.values[id].number);
}

/* PARAM_COUNT for none, which the first axis never is. */
static ParameterId swept(const Entries *entries, int axis)
{
    const char *label = entries->notes[note_of(axis, SWEEP_PARAMETER)];
    for (const ParameterId *id = candidates; label && *id != PARAM_COUNT; id++)
        if (is_offered(entries, *id) && strcmp(label, parameter_get(*id)->label) == 0)
            return *id;
    if (axis > 0)
        return PARAM_COUNT;
    return is_offered(entries, PARAM_WIDTH) ? PARAM_WIDTH : PARAM_A;
}

static void put_parameter(Wizard *wizard, int id, const char *text)
{
    entries_note(&wizard->entries, (NoteId)id, text);
    entries_note(&wizard->entries, (NoteId)(id + SWEEP_FROM), NULL);
    entries_note(&wizard->entries, (NoteId)(id + SWEEP_TO), NULL);
}

static void add_parameter(FormFields *fields, const Entries *entries, int axis)
{
    const char **labels = fields_choices(fields, PARAM_COUNT);
    size_t count = 0;
    if (axis > 0)
        labels[count++] = none;
    for (const ParameterId *id = candidates; *id != PARAM_COUNT; id++)
        if (is_offered(entries, *id))
            labels[count++] = parameter_get(*id)->label;
    ParameterId id = swept(entries, axis);
    FormField *field = fields_add(
        fields,
        (FormField){FIELD_CHOICE, axis ? "Second parameter" : "Parameter",
                    .help =
                        axis ? "With a second one, every pair is solved, and the report has a map."
                             : "The case is solved once for each of its values.",
                    .text = id == PARAM_COUNT ? none : parameter_get(id)->label, .choices = labels,
                    .put = put_parameter, .id = (int)note_of(axis, SWEEP_PARAMETER)});
    if (axis > 0 && id == swept(entries, 0))
        field->mistake = "that is the first parameter already";
}

static const char *label_of(FormFields *fields, int axis, const char *label)
{
    return fields_text(fields, "  %s%s", label, axis ? " " : ""); /* labels must differ */
}

static bool is_logarithmic(const Entries *entries, int axis)
{
    const char *spacing = entries->notes[note_of(axis, SWEEP_SPACING)];
    return !spacing || strcmp(spacing, spacings[0]) == 0;
}

/* A decade to each side of the present value, within what is usual if that holds the value. */
static double default_end(const Parameter *row, double present, SweepPart end)
{
    if (present == 0)
        return end == SWEEP_FROM ? row->usual_max / 100 : row->usual_max;
    bool usual = present >= row->usual_min && present <= row->usual_max;
    return end == SWEEP_FROM ? fmax(present / 10, usual ? row->usual_min : row->min)
                             : fmin(present * 10, usual ? row->usual_max : row->max);
}

/* Returns the value, or NaN. */
static double add_end(FormFields *fields, const Entries *entries, int axis, SweepPart end)
{
    ParameterId id = swept(entries, axis);
    const Parameter *row = parameter_get(id);
    double value = default_end(row, entries->setup.values[id].number, end);
    FormField *field = fields_add_note(
        fields, entries, note_of(axis, end),
        (FormField){FIELD_VALUE, label_of(fields, axis, end == SWEEP_FROM ? "From" : "To"),
                    row->symbol, row->help, row,
                    .fallback =
                        fields_text(fields, "%s", units_format(value, row->dimension, 3).text),
                    .source = fields_text(fields, "The case has %s.", entries_text(entries, id))});
    Status status;
    if (!parameter_parse(id, field_value(field), &value, &status))
        field->mistake = fields_text(fields, "%s", status.message);
    else if (value <= 0 && is_logarithmic(entries, axis))
        field->mistake = "logarithmic spacing needs a value above zero";
    return field->mistake ? NAN : value;
}

static double add_points(FormFields *fields, const Entries *entries, int axis, double so_far)
{
    FormField *field = fields_add_note(fields, entries, note_of(axis, SWEEP_POINTS),
                                       (FormField){FIELD_VALUE, label_of(fields, axis, "Points"),
                                                   .help = "How many values, both ends included.",
                                                   .fallback = axis ? "7" : "13"});
    double count, most = floor(LIMIT_SWEEP_CASES / so_far);
    Status status;
    if (units_parse(field_value(field), DIMENSION_NONE, &count, &status) && count == floor(count) &&
        count >= 2 && count <= most)
        return count;
    field->mistake = fields_text(fields, "expected a whole number from 2, and at most %d cases",
                                 LIMIT_SWEEP_CASES);
    return 1;
}

/* Lists the fields, and with them the --vary arguments that they come to. Returns the number
 * of cases. */
static double list_axes(const Entries *entries, FormFields *fields, TextList *variations)
{
    double cases = 1;
    for (int axis = 0; axis < SWEEP_AXES; axis++) {
        add_parameter(fields, entries, axis);
        if (swept(entries, axis) == PARAM_COUNT)
            break;
        const Parameter *row = parameter_get(swept(entries, axis));
        double from = add_end(fields, entries, axis, SWEEP_FROM);
        double to = add_end(fields, entries, axis, SWEEP_TO);
        if (from == to)
            fields->items[fields->count - 1].mistake = "the two ends must differ";
        double count = add_points(fields, entries, axis, cases);
        cases *= count;
        fields_add_note(fields, entries, note_of(axis, SWEEP_SPACING),
                        (FormField){FIELD_CHOICE, label_of(fields, axis, "Spacing"),
                                    .help = "Equal factors, or equal steps, between the values.",
                                    .fallback = spacings[0], .choices = spacings});
        if (variations)
            text_list_add(variations, "%s=%s:%s:%.0f%s", row->key,
                          units_format_exact(from, row->dimension).text,
                          units_format_exact(to, row->dimension).text, count,
                          is_logarithmic(entries, axis) ? ":log" : "");
    }
    return cases;
}

static void fill_axis(Entries *entries, int axis, const Variation *key)
{
    entries_note(entries, note_of(axis, SWEEP_PARAMETER), parameter_get(key->id)->label);
    if (swept(entries, axis) != key->id)
        return;
    entries_note(entries, note_of(axis, SWEEP_FROM), variation_text(key, 0).text);
    entries_note(entries, note_of(axis, SWEEP_TO), variation_text(key, key->count - 1).text);
    entries_note(entries, note_of(axis, SWEEP_POINTS), number_short((double)key->count, 9).text);
    entries_note(entries, note_of(axis, SWEEP_SPACING), spacings[!key->logarithmic]);
}

void sweeping_fill(Entries *entries, const TextList *variations)
{
    for (size_t i = 0; entries->has_setup && i < variations->count && i < SWEEP_AXES; i++) {
        Variation key;
        Status ignored;
        if (variation_parse(&key, variations->items[i], LIMIT_SWEEP_CASES, &ignored))
            fill_axis(entries, (int)i, &key);
        variation_free(&key);
    }
}

static void enter(Wizard *wizard)
{
    if (plan_case_count(&wizard->entries) > 1)
        wizard_tell(wizard,
                    "A sweep is of one case: that in the fields, with a list's first value.");
}

static void list(Wizard *wizard, FormFields *fields)
{
    list_axes(&wizard->entries, fields, NULL);
}

static void submit(Wizard *wizard)
{
    FormFields fields = {0};
    TextList variations = {0};
    list_axes(&wizard->entries, &fields, &variations);
    fields_free(&fields);
    run_start(wizard, STUDY_SWEEP, &variations);
}

static void draw_total(Wizard *wizard, Rect area)
{
    FormFields fields = {0};
    double cases = list_axes(&wizard->entries, &fields, NULL);
    if (fields_first_mistake(&fields) == fields.count)
        draw_text(&area, STYLE_PLAIN,
                  fields_text(&fields, "That makes %.0f cases, each solved for: %s.", cases,
                              entries_text(&wizard->entries, PARAM_THEORIES)));
    fields_free(&fields);
}

const Screen sweep_screen = {
    "Which parameter should be swept?",
    "A sweep solves the case for a range of one or two parameters, on all cores, and writes a "
    "report of how the key results change. The other entries stay as they are.",
    enter,
    FORM_SCREEN,
    .form = &(Form){list, submit, "sweep", .draw_below = draw_total},
};
