/* A case as it was typed: the text of each key, and where it came from. input/setup.h turns it
 * into numbers. */
#ifndef CDT_INPUT_CASE_H
#define CDT_INPUT_CASE_H

#include <stddef.h>

#include "base/status.h"
#include "base/text.h"
#include "input/parameter.h"

typedef struct {
    char *text;   /* NULL if not given */
    char *origin; /* for messages: "film.ini:12", "--set"; may be NULL */
    bool is_own;  /* the user's, even if it equals the preset's; putting a text clears it */
} CaseEntry;

/* With a key after it, the comment that keeps `is_own` in a file. */
#define CASE_OWN_MARK "#: typed = "

typedef enum {
    DATA_FILE,
    DATA_WIDTH,
    DATA_STRAIN_COLUMN,
    DATA_STRESS_COLUMN,
    DATA_STRAIN_UNIT,
    DATA_STRESS_UNIT,
    DATA_AREA,
    DATA_GAUGE_LENGTH,
    DATA_SCHMID_FACTOR,
    DATA_NEGATE,
    DATA_SHEET,
    DATA_TABLE,
    DATA_LINES,
    DATA_SHEAR_STRAIN,
    DATA_STRAIN_OFFSET,
    DATA_COMPLIANCE,
    DATA_SORT,
    DATA_WALLS,
    DATA_WEIGHT,
    DATA_KEY_COUNT,
} DataKey;

/* The table's rows for a [data.NAME] section. Their `key` is the bare one: "strain_unit". */
const Parameter *data_key_get(DataKey key);

/* As parameter_find() and parameter_parse(), for those rows. The number of a choice is its index,
 * that of a compliance is in m/N, and that of an automatic strain offset is NaN. */
bool data_key_find(const char *name, DataKey *key, Status *status);
bool data_key_parse(DataKey key, const char *text, double *number, Status *status);

typedef struct {
    char *name; /* any text: never use it as a file name as it stands */
    CaseEntry entries[DATA_KEY_COUNT];
} DataSection;

/* {0} is an empty case. It owns all that it points to. */
typedef struct {
    char *path; /* of its file, to which data files are relative; NULL if it has none */
    CaseEntry entries[PARAM_COUNT];
    DataSection *data;
    size_t data_count;
    const char *code_page; /* a literal, if the file was not Unicode and one was assumed */
} Case;

void case_entry_put(CaseEntry *self, const char *text, const char *origin);

void case_copy(Case *self, const Case *original);
void case_free(Case *self);

/* Stores the text unchecked and removes the key's twin. NULL removes the key. */
void case_put(Case *self, ParameterId id, const char *text, const char *origin);

/* Puts "film.ini:12: specimen.width: " in front of the message, and returns false. */
bool case_blame(const Case *self, ParameterId id, Status *status);

/* As --set does: checks and stores `text` under "section.key" or "data.NAME.key". */
bool case_set(Case *self, const char *key, const char *text, const char *origin, Status *status);

/* Whether the section exists, or is within the limit on their number. */
bool case_has_room_for(const Case *self, const char *name, Status *status);

/* Finds or adds the section. The pointer lasts until a section is added or removed. */
DataSection *case_data_section(Case *self, const char *name);
void case_remove_data(Case *self, size_t index);
void data_section_put(DataSection *self, DataKey key, const char *text, const char *origin);

/* The path of a section's file as seen from the working directory. The caller frees it. */
char *case_data_path(const Case *self, const DataSection *section);

/* Reading checks names and syntax but no values, so that a draft with a mistake in it comes back
 * whole; setup_resolve() checks the values. On failure there is nothing to free. */
bool case_load(Case *self, const char *path, Status *status);

/* The same for a file's bytes, which it decodes in place. `path` names them in messages. */
bool case_parse(Case *self, TextBuffer *content, const char *path, Status *status);

/* The text of a case file with just the given keys. The caller frees it. */
char *case_format(const Case *self);

/* Writes that text atomically, with data files' paths made right for the new place. */
bool case_save(const Case *self, const char *path, Status *status);

#endif
