/* The commands: one table of their usage and help, and a file each for their work. */
#ifndef CDT_CLI_COMMAND_H
#define CDT_CLI_COMMAND_H

#include "cli/arguments.h"

typedef struct {
    const char *name;
    bool (*run)(const Arguments *arguments, Status *status);
    const char *usage; /* what follows the name */
    size_t min_operands, max_operands;
    unsigned options; /* a bit for each OptionId that it takes */
    const char *summary, *description, *examples;
} Command;

const Command *command_get(size_t index); /* NULL past the last */
bool command_find(const char *name, const Command **command, Status *status);
bool command_takes(const Command *self, OptionId id);

/* Checks the operands and options against the table, and runs the command that they name. */
bool command_dispatch(const Arguments *arguments, Status *status);

bool command_wizard(const Arguments *arguments, Status *status);
bool command_run(const Arguments *arguments, Status *status);
bool command_solve(const Arguments *arguments, Status *status);
bool command_compare(const Arguments *arguments, Status *status);
bool command_sweep(const Arguments *arguments, Status *status);
bool command_fit(const Arguments *arguments, Status *status);
bool command_data(const Arguments *arguments, Status *status);
bool command_example(const Arguments *arguments, Status *status);
bool command_templates(const Arguments *arguments, Status *status);
bool command_help(const Arguments *arguments, Status *status);

/* `topic` is a command, "keys", or NULL for the overview. */
bool help_print(const char *topic, Status *status);

#endif
