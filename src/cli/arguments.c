/* Not getopt_long(): it takes abbreviations, which a later option would break for scripts. */
#include "cli/arguments.h"

#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "input/words.h"

static const Option options[OPTION_COUNT] = {
    [OPTION_VARY] = {"--vary", "KEY=VALUES",
                     .help = "FROM:TO:COUNT[:log] or V1,V2,...; once or twice", .repeats = true},
    [OPTION_FREE] = {"--free", "KEY,...", .help = "the parameters to fit; KEY=LOW:HIGH bounds one",
                     .repeats = true},
    [OPTION_METHOD] = {"--method", "NAME", .help = "relaxation (the default), coupled or layer"},
    [OPTION_AT] = {"--at", "G1,G2,...",
                   .help = "print only the rows at these strains, at each visit"},
    [OPTION_STRAIN_COLUMN] = {"--strain-column", "COLUMN",
                              .help = "its heading, or its number from 1"},
    [OPTION_STRESS_COLUMN] = {"--stress-column", "COLUMN",
                              .help = "its heading, or its number from 1"},
    [OPTION_STRAIN_UNIT] = {"--strain-unit", "UNIT",
                            .help = "fraction or %; um, mm, ... for a displacement"},
    [OPTION_STRESS_UNIT] = {"--stress-unit", "UNIT",
                            .help = "MPa, ksi, ...; N, mN, ... for a force"},
    [OPTION_AREA] = {"--area", "AREA", .help = "turns a force into a stress"},
    [OPTION_GAUGE_LENGTH] = {"--gauge-length", "LENGTH",
                             .help = "turns a displacement into a strain"},
    [OPTION_SCHMID_FACTOR] = {"--schmid-factor", "S", .help = "turns tension into shear"},
    [OPTION_NEGATE] = {"--negate", "WHICH", .help = "changes the sign of: strain, stress or both"},
    [OPTION_SHEET] = {"--sheet", "SHEET", .help = "of a workbook: its name, or its number from 1"},
    [OPTION_TABLE] = {"--table", "N", .help = "which of several tables or tests in the file"},
    [OPTION_LINES] = {"--lines", "FROM:TO",
                      .help = "exactly these, with none left out on suspicion"},
    [OPTION_SHEAR_STRAIN] = {"--shear-strain", "KIND",
                             .help = "engineering, or tensor, which is doubled"},
    [OPTION_STRAIN_OFFSET] = {"--strain-offset", "STRAIN",
                              .help = "to subtract; auto extends the elastic line to zero"},
    [OPTION_COMPLIANCE] = {"--compliance", "C",
                           .help = "the machine's, as a length per force: 2nm/mN"},
    [OPTION_SORT] = {"--sort", "ORDER", .help = "strain, for points out of order; or none"},
    [OPTION_TEST] = {"--test", "NAME", .help = "as loading.test: tension, for an axial test"},
    [OPTION_SET] = {"--set", "KEY=VALUE", .help = "override a value of the case; may be repeated",
                    .repeats = true},
    [OPTION_OUTPUT] = {"--output", "DIR",
                       .help = "the report's folder (default: a fresh CASE-report)", .letter = 'o'},
    [OPTION_FORCE] = {"--force", NULL, .help = "replace what an earlier run wrote there"},
    [OPTION_FORMAT] = {"--format", "FORMAT",
                       .help = "of the pictures: png (the default), svg or pdf"},
    [OPTION_NO_RENDER] = {"--no-render", NULL,
                          .help = "write the gnuplot scripts, but no pictures or PDF"},
    [OPTION_TEMPLATES] = {"--templates", "DIR", .help = "use the gnuplot templates in this folder"},
    [OPTION_JOBS] = {"--jobs", "N", .help = "use N threads (default: every core)", .letter = 'j'},
    [OPTION_QUIET] = {"--quiet", NULL, .help = "show warnings and errors, but no progress or notes",
                      .letter = 'q'},
    [OPTION_HELP] = {"--help", NULL, .help = "show this help", .letter = 'h'},
    [OPTION_VERSION] = {"--version", NULL, .help = "show the program's version"},
};

const Option *option_get(OptionId id)
{
    return &options[id];
}

static bool reject_option(const char *word, Status *status)
{
    const char *names[OPTION_COUNT];
    for (size_t id = 0; id < OPTION_COUNT; id++)
        names[id] = options[id].name + 2;
    char *typed = text_copy_part(word, strcspn(word, "="));
    const char *closest = text_closest(typed + strspn(typed, "-"), names, OPTION_COUNT);
    status_set(status, STATUS_BAD_INPUT, "unknown option \"%s\"; %s%s%s", words_excerpt(typed).text,
               closest ? "did you mean --" : "see cdtreport --help", closest ? closest : "",
               closest ? "?" : "");
    free(typed);
    return false;
}

/* `attached` receives the value of --output=DIR or -oDIR, else NULL. */
static OptionId find_option(const char *word, const char **attached)
{
    size_t length = strcspn(word, "=");
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        const Option *option = &options[id];
        *attached = word[length] ? word + length + 1 : NULL;
        if (strlen(option->name) == length && strncmp(word, option->name, length) == 0)
            return id;
        if (strlen(option->name) == length + 1 && strncmp(word, option->name + 1, length) == 0)
            break; /* -output is a slip, not -o utput */
        *attached = word[2] ? word + 2 + (word[2] == '=') : NULL;
        if (word[1] == option->letter && (option->value || !*attached))
            return id;
    }
    return OPTION_COUNT;
}

/* Advances `next` past a value that is a word of its own. */
static bool take_option(Arguments *self, const char *word, char *const **next, Status *status)
{
    const char *value;
    OptionId id = find_option(word, &value);
    if (id == OPTION_COUNT)
        return reject_option(word, status);
    const Option *option = &options[id];
    if (!option->value && value)
        return status_reject(status, "%s takes no value", option->name);
    if (option->value && !value && **next && strncmp(**next, "--", 2) != 0)
        value = *(*next)++;
    if (option->value && (!value || !*value))
        return status_reject(status, "%s needs a value: %s %s", option->name, option->name,
                             option->value);
    if (option->value && !option->repeats && arguments_has(self, id))
        return status_reject(status, "%s is given twice", option->name);
    text_list_add(&self->values[id], "%s", value ? value : "");
    return true;
}

static bool read_jobs(Arguments *self, Status *status)
{
    const char *text = arguments_value(self, OPTION_JOBS);
    if (!text)
        return true;
    char *end;
    long jobs = strtol(text, &end, 10);
    if (*end || jobs < 1)
        return status_reject(status, "--jobs: expected a whole number from 1, not \"%s\"",
                             words_excerpt(text).text);
    if (jobs > LIMIT_JOBS)
        return status_reject(status, "--jobs: over the jobs limit of %d", LIMIT_JOBS);
    self->jobs = (int)jobs;
    return true;
}

static char *join_words(char *const *words)
{
    TextBuffer line = {0};
    text_append(&line, PACKAGE_NAME);
    for (; *words; words++) {
        char *word = text_shell_word(*words);
        text_append(&line, " %s", word);
        free(word);
    }
    return text_take(&line);
}

bool arguments_parse(Arguments *self, char *const *words, Status *status)
{
    *self = (Arguments){.command_line = join_words(words)};
    bool options_ended = false;
    while (*words) {
        const char *word = *words++;
        if (options_ended || word[0] != '-' || word[1] == '\0')
            text_list_add(&self->operands, "%s", word);
        else if (strcmp(word, "--") == 0)
            options_ended = true;
        else if (!take_option(self, word, &words, status))
            return false;
    }
    return read_jobs(self, status);
}

void arguments_free(Arguments *self)
{
    text_list_free(&self->operands);
    for (size_t id = 0; id < OPTION_COUNT; id++)
        text_list_free(&self->values[id]);
    free(self->command_line);
}

bool arguments_has(const Arguments *self, OptionId id)
{
    return self->values[id].count > 0;
}

const char *arguments_value(const Arguments *self, OptionId id)
{
    return arguments_has(self, id) ? self->values[id].items[0] : NULL;
}

const char *arguments_operand(const Arguments *self, size_t index)
{
    return self->operands.count && index < self->operands.count - 1
               ? self->operands.items[index + 1]
               : NULL;
}

bool arguments_choice(const Arguments *self, OptionId id, const char *const *names, size_t *index,
                      Status *status)
{
    *index = 0;
    const char *typed = arguments_value(self, id);
    return !typed || words_find(typed, names, options[id].name, index, status);
}
