/* The steps that describe the problem: material, specimen, loading and theories. */
#include "tui/screens/steps.h"

#include <stdlib.h>
#include <string.h>

#include "input/list.h"
#include "tui/forms/form.h"
#include "tui/panes/panes.h"
#include "tui/screens/preset.h"
#include "tui/screens/screens.h"
#include "tui/state/variants.h"

static void add_parameters(FormFields *fields, const Entries *entries, const ParameterId *ids)
{
    for (; *ids != PARAM_COUNT; ids++)
        fields_add_parameter(fields, entries, *ids);
}

void steps_add_entry(FormFields *fields, const Entries *entries)
{
    fields_add_note(fields, entries, NOTE_ENTRY,
                    (FormField){FIELD_CHOICE, "Entry", .choices = entry_names,
                                .help = "Physical values with units, or the dimensionless numbers "
                                        "that they come to. Switching changes no value."});
}

static const ParameterId growth_keys[] = {PARAM_SSD_STORAGE, PARAM_ETA, PARAM_SSD_RECOVERY,
                                          PARAM_COUNT};

static void list_material(Wizard *wizard, FormFields *fields)
{
    const Entries *entries = &wizard->entries;
    preset_add_field(wizard, fields);
    steps_add_entry(fields, entries);
    add_parameters(fields, entries,
                   (ParameterId[]){PARAM_SHEAR_MODULUS, PARAM_BURGERS_VECTOR,
                                   PARAM_SATURATION_DENSITY, PARAM_SSD_DENSITY,
                                   PARAM_PEIERLS_STRESS, PARAM_TAYLOR_ALPHA, PARAM_GAMMA0, PARAM_XI,
                                   PARAM_KAPPA, PARAM_K, PARAM_POISSON_RATIO,
                                   PARAM_LATENT_HARDENING, PARAM_COUNT});
    add_parameters(fields, entries, growth_keys);
}

const Screen material_screen = {
    "What is the crystal made of?",
    "The preset fills in every field; type over a value to change it, and clear the field to get "
    "the preset's back. A value marked * is illustrative: no source was found for it. Fields "
    "appear "
    "as they come to matter: ν and q with the test and the crystal on the next step, storage and "
    "recovery with the theory ssd-growth.",
    FORM_SCREEN,
    .form = &(Form){list_material, STEP_FORM},
};

static void put_peak(Wizard *wizard, int id, const char *text)
{
    (void)id;
    variants_put(&wizard->entries, PARAM_PATH, text);
}

static void add_peak(FormFields *fields, const Entries *entries)
{
    const Parameter *path = parameter_for_test(PARAM_PATH, entries->bearing.test);
    const LoadNames *load = entries_load_names(entries);
    FormField *field = fields_add_note(
        fields, entries, NOTE_PEAK,
        (FormField){FIELD_VALUE, "Peak strain", fields_text(fields, "%s*", load->symbol),
                    fields_text(fields, "The largest %s, as a fraction or in %%.", load->measure),
                    .parameter = path});
    field->put = put_peak;
    double peak;
    Status status;
    if (entries_peak(entries, &peak, &status)) {
        char *doubt = parameter_question(path, peak);
        field->doubt = doubt ? fields_text(fields, "%s", doubt) : NULL;
        free(doubt);
    } else {
        field->mistake = fields_text(fields, "%s", status.message);
    }
    fields_show_list(fields, field, entries, PARAM_PATH);
}

static void add_cycles(FormFields *fields, const Entries *entries)
{
    FormField *field = fields_add_note(
        fields, entries, NOTE_CYCLES,
        (FormField){FIELD_VALUE, "Cycles", "N",
                    .help = "How often the strain goes to the peak and to its negative."});
    size_t cycles;
    Status status;
    if (!entries_cycles(entries, &cycles, &status))
        field->mistake = fields_text(fields, "%s", status.message);
}

static void list_loading(Wizard *wizard, FormFields *fields)
{
    static const char *const explanations[SHAPE_COUNT] = {
        [SHAPE_MONOTONIC] = "Monotonic: from zero to the peak strain.",
        [SHAPE_CLOSED] =
            "The paper's closed cycle: to the peak, back to minus the yield strain, and to zero.",
        [SHAPE_SYMMETRIC] =
            "Symmetric cycles: N times to the peak and to its negative, then to zero.",
        [SHAPE_FREE] = "Free list: type the strains to visit under Loading path.",
    };
    const Entries *entries = &wizard->entries;
    PathShapeKind kind = shape_find(entries->notes[NOTE_SHAPE]);
    fields_add_note(
        fields, entries, NOTE_SHAPE,
        (FormField){FIELD_CHOICE, "Kind", .choices = shape_names,
                    .help = "Monotonic, a closed cycle, symmetric cycles, or a free list.",
                    .source = explanations[kind]});
    if (kind != SHAPE_FREE)
        add_peak(fields, entries);
    if (kind == SHAPE_SYMMETRIC)
        add_cycles(fields, entries);
    FormField *path = fields_add_parameter(fields, entries, PARAM_PATH);
    if (kind != SHAPE_FREE)
        path->doubt = NULL; /* the peak has it */
    add_parameters(fields, entries, (ParameterId[]){PARAM_STEPS, PARAM_PROFILES, PARAM_COUNT});
}

static const char *ask_for_loading(const Wizard *wizard)
{
    return test_get(wizard->entries.bearing.test)->stretches ? "How is it stretched or compressed?"
                                                             : "How is it sheared?";
}

const Screen loading_screen = {
    NULL,
    "The strain starts at zero and visits the path's entries in turn. Each kind of loading writes "
    "the path for you; typing in the path makes it a free list. The test itself is chosen on the "
    "Specimen step.",
    FORM_SCREEN,
    .form = &(Form){list_loading, STEP_FORM, .draw_below = pane_path, .heading = ask_for_loading},
};

static size_t chosen_theories(const Entries *entries, TheoryId theories[THEORY_COUNT],
                              Status *status)
{
    size_t count;
    const char *text = entries_text(entries, PARAM_THEORIES);
    return list_parse_theories(text, theories, &count, status) ? count : 0;
}

static void toggle_theory(Wizard *wizard, int id, const char *text)
{
    (void)text;
    TheoryId theories[THEORY_COUNT];
    Status status;
    size_t count = chosen_theories(&wizard->entries, theories, &status), kept = 0;
    TextBuffer names = {0};
    for (size_t i = 0; i < count; i++)
        if ((int)theories[i] != id)
            text_append(&names, "%s%s", kept++ ? ", " : "", theory_get(theories[i])->name);
    if (kept == count)
        text_append(&names, "%s%s", kept ? ", " : "", theory_get((TheoryId)id)->name);
    if (names.data)
        entries_put(&wizard->entries, PARAM_THEORIES, names.data);
    else
        wizard_complain(wizard, "At least one theory is needed: tick another one first.");
    free(names.data);
}

static const char *ingredients(const Theory *theory)
{
    if (!theory->saturates)
        return "no Taylor, no saturation";
    if (theory->grows_ssds)
        return "full, and SSDs multiply";
    if (theory->has_ssds)
        return theory->has_gnd_taylor ? "Taylor: GNDs and SSDs" : "Taylor: SSDs only";
    return theory->has_gnd_taylor ? "Taylor: GNDs only" : "no Taylor hardening";
}

static const char *role(TheoryId id)
{
    switch (id) {
    case THEORY_NO_TAYLOR:
        return "One of the paper's three. The report measures the others against it.";
    case THEORY_FULL:
    case THEORY_LINEAR:
        return "One of the paper's three.";
    case THEORY_GND_TAYLOR:
    case THEORY_SSD_ONLY:
        return "Beside full, it tells the SSDs' share from the GNDs'.";
    case THEORY_SSD_GROWTH:
        return "Beyond the paper: it hardens without walls too, as a bulk crystal does.";
    case THEORY_COUNT:
        break;
    }
    return NULL;
}

static void list_theories(Wizard *wizard, FormFields *fields)
{
    TheoryId theories[THEORY_COUNT];
    Status status;
    size_t count = chosen_theories(&wizard->entries, theories, &status);
    for (TheoryId id = 0; id < THEORY_COUNT; id++) {
        const Theory *theory = theory_get(id);
        FormField *field = fields_add(
            fields, (FormField){FIELD_CHECK, theory->name, ingredients(theory),
                                fields_text(fields, "%s: %s.", theory->name, theory->summary),
                                .source = role(id), .put = toggle_theory, .id = (int)id});
        for (size_t i = 0; i < count; i++)
            field->checked = field->checked || theories[i] == id;
    }
    if (count == 0)
        fields->items[0].mistake = fields_text(fields, "%s", status.message);
    add_parameters(fields, &wizard->entries, growth_keys); /* here too, where they come to apply */
    fields_add_parameter(fields, &wizard->entries, PARAM_TOLERANCE);
}

const Screen theories_screen = {
    "Which theories should be compared?",
    "The first three are the paper's comparison. The next two tell the share of the stored "
    "dislocations from that of the geometrically necessary ones. In the last, stored dislocations "
    "multiply with slip.",
    FORM_SCREEN,
    .form = &(Form){list_theories, STEP_FORM},
};
