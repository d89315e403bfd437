/* The command line: which options there are, and what was given. */
#ifndef CDT_CLI_ARGUMENTS_H
#define CDT_CLI_ARGUMENTS_H

#include <stddef.h>

#include "base/status.h"
#include "base/text.h"

typedef enum {
    OPTION_VARY,
    OPTION_FREE,
    OPTION_METHOD,
    OPTION_AT,
    OPTION_STRAIN_COLUMN,
    OPTION_STRESS_COLUMN,
    OPTION_STRAIN_UNIT,
    OPTION_STRESS_UNIT,
    OPTION_AREA,
    OPTION_GAUGE_LENGTH,
    OPTION_SCHMID_FACTOR,
    OPTION_NEGATE,
    OPTION_SHEET,
    OPTION_TABLE,
    OPTION_LINES,
    OPTION_SHEAR_STRAIN,
    OPTION_STRAIN_OFFSET,
    OPTION_COMPLIANCE,
    OPTION_SORT,
    OPTION_TEST,
    OPTION_SET,
    OPTION_OUTPUT,
    OPTION_FORCE,
    OPTION_FORMAT,
    OPTION_NO_RENDER,
    OPTION_TEMPLATES,
    OPTION_JOBS,
    OPTION_QUIET,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT,
} OptionId;

typedef struct {
    const char *name;  /* "--output" */
    const char *value; /* "DIR"; NULL for a switch */
    const char *help;
    char letter; /* of its short form, or 0 */
    bool repeats;
} Option;

const Option *option_get(OptionId id);

typedef struct {
    TextList operands;             /* the first is the command's name, if there is one */
    TextList values[OPTION_COUNT]; /* a switch that was given has an empty one */
    int jobs;                      /* 0 if not given */
    char *command_line;            /* as it could be typed again */
} Arguments;

/* `words` follow the program's name and end with NULL. Options may stand anywhere before "--".
 * Call arguments_free() whatever the outcome. */
bool arguments_parse(Arguments *self, char *const *words, Status *status);
void arguments_free(Arguments *self);

bool arguments_has(const Arguments *self, OptionId id);
const char *arguments_value(const Arguments *self, OptionId id); /* or NULL */

/* Counted from 0 after the command's name; NULL past the last. */
const char *arguments_operand(const Arguments *self, size_t index);

/* The index of the option's value among `names`, which end with NULL; 0 if it was not given. */
bool arguments_choice(const Arguments *self, OptionId id, const char *const *names, size_t *index,
                      Status *status);

#endif
