#include "tui/forms/field.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "base/memory.h"
#include "input/list.h"
#include "tui/state/plan.h"
#include "tui/state/variants.h"

void fields_free(FormFields *self)
{
    free(self->items);
    for (size_t i = 0; i < self->owned_count; i++)
        free(self->owned[i]);
    free(self->owned);
    *self = (FormFields){0};
}

FormField *fields_add(FormFields *self, FormField field)
{
    FormField *added = MEMORY_APPEND(self->items, self->count);
    *added = field;
    return added;
}

const char *fields_text(FormFields *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = text_vformat(format, arguments);
    va_end(arguments);
    *MEMORY_APPEND(self->owned, self->owned_count) = text;
    return text;
}

const char **fields_choices(FormFields *self, size_t most)
{
    return *MEMORY_APPEND(self->owned, self->owned_count) = memory_alloc(most + 1, sizeof(char *));
}

static double farthest_strain(const char *text)
{
    StrainList list;
    Status status;
    double farthest = NAN;
    if (list_parse_strains(PARAM_PROFILES, text, &list, &status) && list.count > 0)
        farthest = loading_peak(&(Loading){.path = list.values, .leg_count = list.count});
    free(list.values);
    return farthest;
}

FormField *fields_add_row(FormFields *self, const Parameter *row, const char *text)
{
    FormFieldKind kind = row->kind == KIND_TEXT     ? FIELD_PROSE
                         : row->kind == KIND_CHOICE ? FIELD_CHOICE
                                                    : FIELD_VALUE;
    FormField *field = fields_add(self, (FormField){kind, row->label, row->symbol, row->help, row,
                                                    text, .choices = row->choices});
    double number = NAN;
    Status status;
    if (text && !parameter_check(row, text, &number, &status)) {
        field->mistake = fields_text(self, "%s", status.message);
        return field;
    }
    char *doubt =
        parameter_question(row, text && row->kind == KIND_STRAINS ? farthest_strain(text) : number);
    field->doubt = doubt ? fields_text(self, "%s", doubt) : NULL;
    free(doubt);
    return field;
}

static bool takes_list(const Parameter *row)
{
    return row->kind == KIND_QUANTITY || row->kind == KIND_INTEGER;
}

static void put_parameter(Wizard *wizard, int id, const char *text)
{
    if (!wizard_view(wizard)->form.changed)
        entries_pin_twins(&wizard->entries, (ParameterId)id);
    if (takes_list(parameter_get((ParameterId)id)))
        variants_put(&wizard->entries, (ParameterId)id, text);
    else
        entries_put_own(&wizard->entries, (ParameterId)id, text);
}

static void question_list(FormFields *self, FormField *field, const TextList *values)
{
    for (size_t i = 0; i < values->count && !field->doubt; i++) {
        FormFields scratch = {0};
        const char *doubt = fields_add_row(&scratch, field->parameter, values->items[i])->doubt;
        field->doubt = doubt ? fields_text(self, "%s", doubt) : NULL;
        fields_free(&scratch);
    }
}

void fields_show_list(FormFields *self, FormField *field, const Entries *entries, ParameterId id)
{
    if (!entries->lists[id])
        return;
    TextList values = {0};
    Status status;
    size_t count = plan_case_count(entries);
    field->text = entries->lists[id];
    field->mistake = field->doubt = NULL;
    if (!variants_values(entries, id, &values, &status))
        field->mistake = fields_text(self, "%s", status.message);
    else if (count > LIMIT_COMPARED_CASES)
        field->mistake = fields_text(self, "that makes %zu cases, and a comparison holds %d", count,
                                     LIMIT_COMPARED_CASES);
    else
        question_list(self, field, &values);
    field->remark = fields_text(self, "One report will compare %zu cases:", count);
    for (size_t i = 0; !field->mistake && i < values.count; i++)
        field->remark = fields_text(self, "%s%s %s", field->remark, i ? ";" : "", values.items[i]);
    if (count > values.count)
        field->remark = fields_text(self, "%s, and others", field->remark);
    field->remark = fields_text(self, "%s. The plot shows the first.", field->remark);
    text_list_free(&values);
}

static const char *describe_source(FormFields *self, const Setup *setup, ParameterId id, bool given)
{
    const Value *value = &setup->values[id];
    const PresetValue *offered = setup->preset ? &setup->preset->values[id] : NULL;
    if (!given && value->origin == VALUE_DERIVED)
        return fields_text(self, "Follows from the other entries: %s.", value->source);
    if (offered && offered->text && parameter_get(id)->kind != KIND_TEXT)
        return fields_text(self, "Preset %s: %s (%s%s).", setup->preset->name, offered->text,
                           offered->illustrative ? "illustrative: " : "", offered->source);
    if (!given && value->origin == VALUE_DEFAULT && strcmp(value->source, "default") != 0)
        return fields_text(self, "Default: %s.", value->source);
    if (!given && value->origin == VALUE_DEFAULT && id == PARAM_TOLERANCE)
        return fields_text(self, "Default for such a case: %s.", value->text);
    if (parameter_get(id)->fallback)
        return fields_text(self, "Default: %s.", parameter_get(id)->fallback);
    if (!given && value->origin == VALUE_UNKNOWN && parameter_twin(id) != PARAM_COUNT)
        return fields_text(self, "Not needed: the case gives %s instead.",
                           parameter_get(parameter_twin(id))->symbol);
    return NULL;
}

/* On the screen a key goes by its field's label. */
static const char *name_by_labels(FormFields *self, const char *message)
{
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        const Parameter *row = parameter_get(id);
        const char *found = strstr(message, row->key);
        if (found && !isalpha((unsigned char)found[strlen(row->key)]))
            message = fields_text(self, "%.*s“%s”%s", (int)(found - message), message, row->label,
                                  found + strlen(row->key));
    }
    return message;
}

const char *fields_blame(FormFields *self, const Entries *entries, ParameterId id)
{
    const char *lead = fields_text(self, "%s: ", parameter_get(id)->key);
    const char *message = entries->problem.message;
    return strncmp(message, lead, strlen(lead)) == 0 ? name_by_labels(self, message + strlen(lead))
                                                     : NULL;
}

FormField *fields_add_parameter(FormFields *self, const Entries *entries, ParameterId id)
{
    if (!entries_show(entries, id))
        return NULL;
    const char *text = entries->typed.entries[id].text;
    FormField *field = fields_add_row(self, parameter_for_test(id, entries->bearing.test), text);
    if (!field->mistake)
        field->mistake = fields_blame(self, entries, id);
    if (entries->bearing.why_idle[id])
        field->remark = fields_text(self, "It has no effect %s. Ctrl-U removes it.",
                                    entries->bearing.why_idle[id]);
    field->fallback = entries_fallback(entries, id);
    field->hint = "not given";
    field->put = put_parameter;
    field->id = (int)id;
    if (entries->has_setup) {
        const Value *value = &entries->setup.values[id];
        field->source = describe_source(self, &entries->setup, id, text != NULL);
        field->illustrative = value->illustrative && !field->mistake;
    }
    if (takes_list(field->parameter))
        fields_show_list(self, field, entries, id);
    return field;
}

static void put_note(Wizard *wizard, int id, const char *text)
{
    entries_note(&wizard->entries, (NoteId)id, text);
}

FormField *fields_add_note(FormFields *self, const Entries *entries, NoteId id, FormField field)
{
    field.text = entries->notes[id];
    field.put = put_note;
    field.id = (int)id;
    return fields_add(self, field);
}

size_t fields_first_mistake(const FormFields *self)
{
    size_t index = 0;
    while (index < self->count && !self->items[index].mistake)
        index++;
    return index;
}

bool field_takes_typing(const FormField *self)
{
    return self->kind != FIELD_CHOICE && self->kind != FIELD_CHECK && self->kind != FIELD_ACTION;
}

const char *field_value(const FormField *self)
{
    return self->text ? self->text : self->fallback ? self->fallback : "";
}
