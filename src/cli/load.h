/* Cases as the command line gives them: files, standard input, and reports' folders. */
#ifndef CDT_CLI_LOAD_H
#define CDT_CLI_LOAD_H

#include "cli/arguments.h"
#include "study/common/stored.h"

/* Reads the file, where "-" is standard input and NULL an empty case, and applies each --set. A
 * report's folder gives its case, and a comparison's an error. On failure there is nothing to
 * free. */
bool load_case(Case *typed, const char *path, const Arguments *arguments, Status *status);

bool load_is_folder(const char *operand);

/* Applies each --set. */
bool load_settings(Case *typed, const Arguments *arguments, Status *status);

/* What a study of that kind works on: the operands' cases, and the values of --vary or --free. A
 * folder of the same kind gives all that the command line leaves out. Only `cases`, `case_count`
 * and `arguments` are filled. Free it whatever the outcome. */
bool load_study(StoredReport *study, StudyKind kind, const Arguments *arguments, Status *status);

#endif
