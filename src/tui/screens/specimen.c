/* The step for the layer, its test and its crystal. */
#include <string.h>

#include "tui/forms/form.h"
#include "tui/screens/data.h"
#include "tui/screens/screens.h"
#include "tui/screens/steps.h"

static void put_telling(Wizard *wizard, int id, const char *text)
{
    bearing_drop_title(&wizard->entries.typed);
    entries_put_own(&wizard->entries, (ParameterId)id, text);
}

/* A key that an experiment's title may speak of. */
static FormField *add_telling(FormFields *fields, const Entries *entries, ParameterId id)
{
    FormField *field = fields_add_parameter(fields, entries, id);
    if (!field)
        return NULL;
    field->put = put_telling;
    field->shows_crystal = true;
    if (field->parameter->remark)
        field->help = fields_text(fields, "%s %s", field->help, field->parameter->remark);
    return field;
}

static void add_test(FormFields *fields, const Entries *entries)
{
    FormField *field = add_telling(fields, entries, PARAM_TEST);
    const Test *test = test_get(entries->bearing.test);
    field->source = fields_text(fields, "%s is %s.", test->name, test->summary);
}

static void put_kind(Wizard *wizard, int id, const char *text)
{
    (void)id;
    Entries *entries = &wizard->entries;
    Lattice kind = LATTICE_PAPER;
    while (strcmp(crystal_kind_names[kind], text) != 0)
        kind++;
    bearing_drop_title(&entries->typed);
    bearing_put_kind(&entries->bearing, &entries->typed, kind);
    entries_changed(entries);
}

static void add_kind(FormFields *fields, const Entries *entries)
{
    static const char *const explanations[] = {
        [LATTICE_PAPER] = "The paper's has one system, which only antiplane-shear moves.",
        [LATTICE_PLANAR] = "Planar: up to twelve systems of edge dislocations, by their angles.",
        [LATTICE_FCC] = "fcc, as Al, Cu and Ni are: the twelve systems {111}<110>.",
        [LATTICE_BCC] = "bcc: the twelve systems {110}<111>.",
    };
    Lattice kind = crystal_kind(&entries->typed);
    FormField *field = fields_add(
        fields, (FormField){FIELD_CHOICE, "Crystal", .text = crystal_kind_names[kind],
                            .help = "Its slip systems. What you typed for another kind comes back "
                                    "with that kind.",
                            .source = explanations[kind], .choices = crystal_kind_names,
                            .put = put_kind, .shows_crystal = true});
    field->mistake = fields_blame(fields, entries, PARAM_LATTICE);
}

/* Cleared, planar systems stay planar. */
static void put_angles(Wizard *wizard, int id, const char *text)
{
    bool is_planar = crystal_kind(&wizard->entries.typed) == LATTICE_PLANAR;
    put_telling(wizard, id, !*text && is_planar ? crystal_usual_angles : text);
}

static void add_angles(FormFields *fields, const Entries *entries)
{
    FormField *field = add_telling(fields, entries, PARAM_ANGLES);
    if (!field)
        return;
    field->put = put_angles;
    field->fallback = crystal_usual_angles;
    if (crystal_kind(&entries->typed) != LATTICE_PLANAR)
        field->mistake = "a lattice takes no angles: clear them with Ctrl-U, or pick planar above";
}

static void list(Wizard *wizard, FormFields *fields)
{
    const Entries *entries = &wizard->entries;
    fields_add_parameter(fields, entries, PARAM_WIDTH);
    fields_add_parameter(fields, entries, PARAM_A);
    add_telling(fields, entries, PARAM_WALLS);
    add_test(fields, entries);
    add_kind(fields, entries);
    add_angles(fields, entries);
    add_telling(fields, entries, PARAM_NORMAL);
    FormField *direction = add_telling(fields, entries, PARAM_DIRECTION);
    if (direction && !entries_show(entries, PARAM_NORMAL))
        direction->help = "Miller indices of the bar's axis: 1 -1 0, [1,-1,0] or 1-10.";
    fields_add_parameter(fields, entries, PARAM_ROTATION)->shows_crystal = true;
    steps_add_entry(fields, entries);
    data_list_sections(wizard, fields);
}

const Screen specimen_screen = {
    "What is the specimen, and how is it tested?",
    "Dislocations pile up at the walls, so a thinner layer yields later; without walls it is a "
    "bulk crystal. The drawing is a section through it, with the load in bold and the traces of "
    "the slip planes, faint where the load does not shear them. A Schmid factor is a system's "
    "resolved stress over the test's stress. Between walls the highest need not yield first, since "
    "slip across the layer makes more dislocations at them than slip along it. Measured curves are "
    "optional: they join the plots and the report, and parameters can be fitted to them.",
    FORM_SCREEN,
    .form = &(Form){list, STEP_FORM, .has_crystal = true},
};
