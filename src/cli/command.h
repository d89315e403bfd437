/* The commands: one table of their usage and help, and a file each for their work. */
#ifndef CDT_CLI_COMMAND_H
#define CDT_CLI_COMMAND_H

#include <stdint.h>

#include "cli/arguments.h"

typedef struct {
    const char *name;
    bool (*run)(const Arguments *arguments, Status *status);
    const char *usage; /* what follows the name */
    size_t min_operands, max_operands;
    uint64_t options; /* a bit for each OptionId that it takes */
    const char *summary, *description, *examples;
} Command;

static inline bool command_takes(const Command *self, OptionId id)
{
    return id == OPTION_HELP || (self->options >> id & 1);
}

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

#endif
