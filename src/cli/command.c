#include "cli/command.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "cli/console.h"
#include "cli/help.h"
#include "cli/load.h"
#include "input/words.h"

#define TAKES(name) (UINT64_C(1) << OPTION_##name)
#define SOLVING (TAKES(SET) | TAKES(JOBS) | TAKES(QUIET))
#define REPORTING                                                                                  \
    (SOLVING | TAKES(OUTPUT) | TAKES(FORCE) | TAKES(FORMAT) | TAKES(NO_RENDER) | TAKES(TEMPLATES))
#define READING_DATA (2 * TAKES(TEST) - TAKES(STRAIN_COLUMN)) /* those and all between */

static bool command_help(const Arguments *arguments, Status *status);

/* clang-format off */
static const Command commands[] = {
    {"wizard", command_wizard, "[CASE]", 0, 1, REPORTING,
     "answer a few questions and get a report (the default)",
     "Asks for the material, specimen, loading and theories, shows the curves, and\n"
     "writes the report. CASE fills the answers in, and a report's folder opens on\n"
     "its results. It needs a terminal.\n",
     "  cdtreport\n"
     "  cdtreport wizard film.ini\n"
     "  cdtreport wizard film-report\n"},
    {"run", command_run, "CASE", 1, 1, REPORTING,
     "write the report of a case file",
     "Solves the case and writes a folder with report.xlsx, report.pdf, the figures,\n"
     "their data, and a case.ini that reruns to the same numbers. CASE may be a\n"
     "report's folder; a comparison or a sweep is then made again.\n",
     "  cdtreport run film.ini\n"
     "  cdtreport run film.ini --set specimen.width=5um -o thin --format svg\n"},
    {"solve", command_solve, "CASE", 1, 1, SOLVING | TAKES(METHOD) | TAKES(AT),
     "print the curves as CSV",
     "Prints a row for each theory and step on standard output. Every column is\n"
     "dimensionless but stress_mpa, which is there if the shear modulus is known.\n",
     "  cdtreport solve film.ini > curves.csv\n"
     "  cdtreport solve film.ini --at 0.005,1.5%\n"
     "  cdtreport example | cdtreport solve - --method layer --set loading.path=0.1\n"},
    {"compare", command_compare, "CASE CASE...", 2, SIZE_MAX, REPORTING,
     "write one report that overlays several cases",
     "Overlays the cases' curves, and lists the inputs that differ beside the key\n"
     "results. --set applies to every case. A report's folder stands for its cases.\n",
     "  cdtreport compare film.ini nickel.ini -o metals\n"},
    {"sweep", command_sweep, "CASE --vary KEY=VALUES", 1, 1, REPORTING | TAKES(VARY),
     "write a report over the values of one or two keys",
     "Solves the case for every value of one key, or every pair of values of two.\n"
     "A point that fails is marked, and the rest is kept. A sweep's folder as CASE\n"
     "needs no --vary.\n",
     "  cdtreport sweep film.ini --vary specimen.width=1um:1mm:25:log\n"
     "  cdtreport sweep film.ini --vary width=5um,20um --vary k=1e-5:1e-3:5:log\n"},
    {"fit", command_fit, "CASE --free KEY,...", 1, 1, REPORTING | TAKES(FREE),
     "fit parameters to the case's measured curves",
     "Fits the keys to all [data.NAME] curves at once, for each compared theory.\n"
     "The report's case.ini holds the values fitted for the first theory.\n",
     "  cdtreport fit film.ini --set data.a.file=sample.csv --free k,peierls_stress\n"
     "  cdtreport fit film.ini --free k=1e-5:1e-3,peierls_stress=:20MPa\n"},
    {"data", command_data, "FILE", 1, 1, READING_DATA | TAKES(QUIET),
     "print a measured file as it is understood",
     "Reads a text file or an .xlsx workbook. Prints the columns gamma (strain, in a\n"
     "test that stretches) and stress_mpa, and on standard error how it was read.\n"
     "Each option but --test is also a key of a case's [data.NAME] section.\n",
     "  cdtreport data sample.csv\n"
     "  cdtreport data sample.csv --strain-column 1 --stress-column 2\n"
     "  cdtreport data pull.xlsx --test tension --strain-offset auto\n"},
    {"example", command_example, "[NAME]", 0, 1, 0,
     "print a commented case file",
     "Prints a case file to start from. NAME is a preset: paper (the default),\n"
     "aluminium, copper or nickel. Or it is an experiment: bonded-layer, bulge-test,\n"
     "film-on-substrate or bulk-tension.\n",
     "  cdtreport example copper > film.ini\n"
     "  cdtreport example bulge-test > bulge.ini\n"},
    {"templates", command_templates, "DIR", 1, 1, TAKES(FORCE) | TAKES(QUIET),
     "write the built-in gnuplot templates, to edit",
     "Writes the figures' templates into DIR. Edit them, delete those that you leave\n"
     "as they are, and pass the folder to --templates.\n",
     "  cdtreport templates our-style\n"
     "  cdtreport run film.ini --templates our-style\n"},
    {"help", command_help, "[COMMAND|keys]", 0, 1, 0,
     "explain a command, or list a case's keys",
     "Explains a command, as its --help does. `help keys` lists the keys that case\n"
     "files, --set, --vary and --free take.\n",
     "  cdtreport help sweep\n"
     "  cdtreport help keys\n"},
};
/* clang-format on */

static bool command_find(const char *name, const Command **command, Status *status)
{
    const char *names[COUNT_OF(commands) + 1] = {NULL};
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        names[i] = commands[i].name;
    size_t index;
    if (words_find(name, names, "command", &index, status)) {
        *command = &commands[index];
        return true;
    }
    if (access(name, R_OK) == 0) {
        char *word = text_shell_word(name);
        status_set(status, STATUS_BAD_INPUT, "unknown command \"%s\"; did you mean run %s?",
                   words_excerpt(name).text, word);
        free(word);
    }
    return false;
}

/* `topic` is a command, "keys", or NULL for the overview. */
static bool explain(const char *topic, Status *status)
{
    if (!topic)
        return help_print_overview(commands, COUNT_OF(commands), status);
    if (strcmp(topic, "keys") == 0)
        return help_print_keys(status);
    const Command *command;
    return command_find(topic, &command, status) && help_print_command(command, status);
}

static bool command_help(const Arguments *arguments, Status *status)
{
    return explain(arguments_operand(arguments, 0), status);
}

static bool check_usage(const Command *self, const Arguments *arguments, Status *status)
{
    const char *first = arguments_operand(arguments, 0);
    bool reopens = first && load_is_folder(first); /* a report's folder may hold all the rest */
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        bool required = !reopens && (id == OPTION_VARY || id == OPTION_FREE);
        if (arguments_has(arguments, id) && !command_takes(self, id))
            return status_reject(status, "%s does not take %s; see cdtreport %s --help", self->name,
                                 option_get(id)->name, self->name);
        if (required && command_takes(self, id) && !arguments_has(arguments, id))
            return status_reject(status, "%s is missing; usage: cdtreport %s %s",
                                 option_get(id)->name, self->name, self->usage);
    }
    if (!reopens && self->min_operands > 0 && !arguments_operand(arguments, self->min_operands - 1))
        return status_reject(status, "too few arguments; usage: cdtreport %s %s", self->name,
                             self->usage);
    const char *surplus = arguments_operand(arguments, self->max_operands);
    return !surplus ||
           status_reject(
               status, "unexpected \"%s\" (quote a value that has spaces); usage: cdtreport %s %s",
               words_excerpt(surplus).text, self->name, self->usage);
}

bool command_dispatch(const Arguments *arguments, Status *status)
{
    const char *name = arguments->operands.count ? arguments->operands.items[0] : NULL;
    if (arguments_has(arguments, OPTION_VERSION))
        return output_text(PACKAGE_STRING "\n", status);
    if (arguments_has(arguments, OPTION_HELP))
        return explain(name, status);
    const Command *command;
    return command_find(name ? name : "wizard", &command, status) &&
           check_usage(command, arguments, status) && command->run(arguments, status);
}
