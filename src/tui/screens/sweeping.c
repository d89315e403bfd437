#include "tui/screens/sweeping.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "solver/solution.h"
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
                                         PARAM_ROTATION,
                                         PARAM_TEST,
                                         PARAM_SSD_DENSITY,
                                         PARAM_KAPPA,
                                         PARAM_K,
                                         PARAM_PEIERLS_STRESS,
                                         PARAM_GAMMA0,
                                         PARAM_TAYLOR_ALPHA,
                                         PARAM_XI,
                                         PARAM_LATENT_HARDENING,
                                         PARAM_POISSON_RATIO,
                                         PARAM_SSD_STORAGE,
                                         PARAM_ETA,
                                         PARAM_SSD_RECOVERY,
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
    if (id == PARAM_TEST) /* the paper's crystal feels only one */
        return crystal_kind(&entries->typed) != LATTICE_PAPER;
    return entries_show(entries, id) && !entries->bearing.why_idle[id] &&
           isfinite(entries->setup.values[id].number);
}

/* PARAM_COUNT for none, which the first axis never is. */
static ParameterId swept(const Entries *entries, int axis)
{
    const char *label = entries->notes[note_of(axis, SWEEP_PARAMETER)];
    for (const ParameterId *id = candidates; label && *id != PARAM_COUNT; id++)
        if (is_offered(entries, *id) && strcmp(label, parameter_get(*id)->label) == 0)
            return *id;
    const ParameterId *first = candidates;
    while (*first != PARAM_COUNT && (axis > 0 || !is_offered(entries, *first)))
        first++;
    return *first;
}

/* Its range is no matter of decades, and may well start at zero. */
static bool is_bounded(ParameterId id)
{
    return id == PARAM_ROTATION || id == PARAM_LATENT_HARDENING || id == PARAM_POISSON_RATIO ||
           id == PARAM_SSD_RECOVERY;
}

static void put_parameter(Wizard *wizard, int id, const char *text)
{
    entries_note(&wizard->entries, (NoteId)id, text);
    entries_note(&wizard->entries, (NoteId)(id + SWEEP_FROM), NULL);
    entries_note(&wizard->entries, (NoteId)(id + SWEEP_TO), NULL);
    entries_note(&wizard->entries, (NoteId)(id + SWEEP_SPACING), NULL);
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
    return spacing ? strcmp(spacing, spacings[0]) == 0 : !is_bounded(swept(entries, axis));
}

/* A decade to each side of the present value, within what is usual if that holds the value. */
static double default_end(ParameterId id, double present, SweepPart end)
{
    const Parameter *row = parameter_get(id);
    if (id == PARAM_ROTATION)
        return end == SWEEP_FROM ? 0 : 90;
    if (is_bounded(id))
        return end == SWEEP_FROM ? row->usual_min : row->usual_max;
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
    double value = default_end(id, entries->setup.values[id].number, end);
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

/* Lists the axis's fields, and returns its number of values. */
static double add_range(FormFields *fields, const Entries *entries, int axis, double so_far,
                        TextBuffer *values)
{
    Dimension dimension = parameter_get(swept(entries, axis))->dimension;
    double from = add_end(fields, entries, axis, SWEEP_FROM);
    double to = add_end(fields, entries, axis, SWEEP_TO);
    if (from == to)
        fields->items[fields->count - 1].mistake = "the two ends must differ";
    double count = add_points(fields, entries, axis, so_far);
    bool logarithmic = is_logarithmic(entries, axis);
    fields_add_note(fields, entries, note_of(axis, SWEEP_SPACING),
                    (FormField){FIELD_CHOICE, label_of(fields, axis, "Spacing"),
                                .help = "Equal factors, or equal steps, between the values.",
                                .fallback = spacings[!logarithmic], .choices = spacings});
    if (!isnan(from + to))
        text_append(values, "%s:%s:%.0f%s", units_format_exact(from, dimension).text,
                    units_format_exact(to, dimension).text, count, logarithmic ? ":log" : "");
    return count;
}

static bool yields_in(const Entries *entries, TestId test)
{
    Crystal crystal = entries->setup.problem.crystal;
    crystal.test = test;
    return isfinite(solution_yield(THEORY_FULL, &crystal).strain);
}

/* The axis's first end holds the ticked tests, each between commas. At first they are those in
 * which the crystal yields. */
static bool is_ticked(const Entries *entries, int axis, TestId test)
{
    const char *ticked = entries->notes[note_of(axis, SWEEP_FROM)];
    char *item = text_format(",%s,", test_get(test)->name);
    bool found = ticked ? strstr(ticked, item) != NULL : yields_in(entries, test);
    free(item);
    return found;
}

static void toggle_test(Wizard *wizard, int id, const char *text)
{
    (void)text;
    int axis = id / TEST_COUNT;
    TextBuffer ticked = {0};
    text_append(&ticked, ",");
    for (TestId test = 0; test < TEST_COUNT; test++)
        if (is_ticked(&wizard->entries, axis, test) != ((int)test == id % TEST_COUNT))
            text_append(&ticked, "%s,", test_get(test)->name);
    entries_note(&wizard->entries, note_of(axis, SWEEP_FROM), ticked.data);
    free(ticked.data);
}

/* As add_range(). */
static double add_tests(FormFields *fields, const Entries *entries, int axis, TextBuffer *values)
{
    int count = 0;
    for (TestId id = 0; id < TEST_COUNT; id++) {
        const Test *test = test_get(id);
        bool ticked = is_ticked(entries, axis, id);
        fields_add(
            fields,
            (FormField){FIELD_CHECK, test->name, test->summary,
                        "Each ticked test takes the same path, as its shear or normal strain.",
                        .source = yields_in(entries, id) ? NULL : "No slip system feels it.",
                        .checked = ticked, .put = toggle_test, .id = axis * TEST_COUNT + (int)id});
        if (ticked)
            text_append(values, "%s%s", count++ ? "," : "", test->name);
    }
    if (count < 2)
        fields->items[fields->count - 1].mistake = "tick at least two tests";
    return fmax(count, 1);
}

/* Lists the fields, and with them the --vary arguments that they come to. Returns the number
 * of cases. */
static double list_axes(const Entries *entries, FormFields *fields, TextList *variations)
{
    double cases = 1;
    for (int axis = 0; axis < SWEEP_AXES; axis++) {
        add_parameter(fields, entries, axis);
        ParameterId id = swept(entries, axis);
        if (id == PARAM_COUNT || (axis > 0 && id == swept(entries, 0)))
            break;
        TextBuffer values = {0};
        cases *= id == PARAM_TEST ? add_tests(fields, entries, axis, &values)
                                  : add_range(fields, entries, axis, cases, &values);
        if (variations && values.data)
            text_list_add(variations, "%s=%s", parameter_get(id)->key, values.data);
        free(values.data);
    }
    return cases;
}

static void fill_tests(Entries *entries, int axis, const Variation *key)
{
    TextBuffer ticked = {0};
    for (size_t i = 0; i < key->count; i++)
        text_append(&ticked, "%s%s,", i ? "" : ",", key->names[i]);
    entries_note(entries, note_of(axis, SWEEP_FROM), ticked.data);
    free(ticked.data);
}

static void fill_axis(Entries *entries, int axis, const Variation *key)
{
    entries_note(entries, note_of(axis, SWEEP_PARAMETER), parameter_get(key->id)->label);
    if (swept(entries, axis) != key->id)
        return;
    if (key->id == PARAM_TEST) {
        fill_tests(entries, axis, key);
        return;
    }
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
    "A sweep solves the case for a range of one or two parameters, or for several tests, on all "
    "cores, and writes a "
    "report of how the key results change. The other entries stay as they are.",
    enter,
    FORM_SCREEN,
    .form = &(Form){list, submit, "sweep", .draw_below = draw_total},
};
