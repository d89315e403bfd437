/* What --help and the help command print. */
#ifndef CDT_CLI_HELP_H
#define CDT_CLI_HELP_H

#include "cli/command.h"
#include "input/parameter.h"

bool help_print_overview(const Command *commands, size_t count, Status *status);
bool help_print_command(const Command *command, Status *status);
bool help_print_keys(Status *status);

/* Lines on what a key's value may be chosen from, if anything, each after `lead`. */
void help_append_choices(TextBuffer *out, const char *lead, const Parameter *row);

#endif
