/* A case as the command line gives it. */
#ifndef CDT_CLI_LOAD_H
#define CDT_CLI_LOAD_H

#include "cli/arguments.h"
#include "input/case.h"

/* Reads the file, where "-" is standard input and NULL an empty case, and applies each --set. On
 * failure there is nothing to free. */
bool load_case(Case *typed, const char *path, const Arguments *arguments, Status *status);

#endif
