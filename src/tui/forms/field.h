/* What a form shows. A screen lists its fields afresh from the entries for each picture and key. */
#ifndef CDT_TUI_FORMS_FIELD_H
#define CDT_TUI_FORMS_FIELD_H

#include "base/text.h"
#include "tui/core/screen.h"

typedef enum {
    FIELD_VALUE,
    FIELD_PROSE, /* free text, where a ? is just a character */
    FIELD_FILE,
    FIELD_FOLDER,
    FIELD_CHOICE,
    FIELD_CHECK,
    FIELD_ACTION,
} FormFieldKind;

/* Any text but the label and the help may be NULL. */
typedef struct {
    FormFieldKind kind;
    const char *label, *symbol, *help;
    const Parameter *parameter; /* for its unit and usual range; may be NULL */
    const char *text;           /* as typed */
    const char *fallback;       /* what holds while nothing is */
    const char *hint;           /* shown while there is neither */
    const char *source;         /* where the value comes from */
    const char *mistake, *doubt;
    const char *const *choices; /* ends with NULL; suggestions, in a field that takes typing */
    bool checked, illustrative;

    /* Takes each edit, right or wrong. A check box or an action gets no text. */
    void (*put)(Wizard *wizard, int id, const char *text);
    /* Called when Enter confirms an edit, for a check too dear for every key. May be NULL. */
    void (*accept)(Wizard *wizard);
    int id;
    const char *remark; /* beneath it, while there is neither mistake nor doubt */
    bool shows_crystal; /* in focus, it has the specimen drawn */
} FormField;

/* Start from {0}. */
struct FormFields {
    FormField *items;
    size_t count;
    void **owned;
    size_t owned_count;
};

void fields_free(FormFields *self);

/* The pointer lasts until the next field is added. */
FormField *fields_add(FormFields *self, FormField field);

/* Text, and a list of choices, that last as long as the fields. The list is all NULL at first. */
const char *fields_text(FormFields *self, const char *format, ...) PRINTF_LIKE(2);
const char **fields_choices(FormFields *self, size_t most);

/* Label, symbol and help from a row of the parameter table, with `text` checked against it. */
FormField *fields_add_row(FormFields *self, const Parameter *row, const char *text);

/* The field of a case's key, if the way of entry has one for it; else NULL. */
FormField *fields_add_parameter(FormFields *self, const Entries *entries, ParameterId id);

/* Why the entries as a whole are wrong, if that key is to blame; else NULL. */
const char *fields_blame(FormFields *self, const Entries *entries, ParameterId id);

/* If a list was typed for that key, puts it and what follows from it into the field. */
void fields_show_list(FormFields *self, FormField *field, const Entries *entries, ParameterId id);

/* `field` gives all but the text, `put` and `id`. */
FormField *fields_add_note(FormFields *self, const Entries *entries, NoteId id, FormField field);

/* The index of the first field with a mistake, or `count`. */
size_t fields_first_mistake(const FormFields *self);

bool field_takes_typing(const FormField *self);

/* What was typed, else the fallback, else "". */
const char *field_value(const FormField *self);

#endif
