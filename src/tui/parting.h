/* The lines that stay on the terminal when the wizard has gone. */
#ifndef CDT_TUI_PARTING_H
#define CDT_TUI_PARTING_H

#include "base/text.h"

/* For each report: where it is, the command that repeats it and, under SSH, one that fetches it. */
void parting_print(const TextList *folders, const TextList *commands);

#endif
