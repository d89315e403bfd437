/* Attaching measured curves. */
#ifndef CDT_TUI_SCREENS_DATA_H
#define CDT_TUI_SCREENS_DATA_H

#include "tui/forms/field.h"

/* A row for each attached curve, and one that attaches another. */
void data_list_sections(Wizard *wizard, FormFields *fields);

/* Opens the data screen on a new section. */
void data_attach(Wizard *wizard);

/* The section on the data screen, or NULL if that is not open. */
DataSection *data_open_section(Wizard *wizard);

/* How that section's file was read, cautions first. */
void data_describe_reading(Wizard *wizard, Page *page);

void data_forget(Attaching *self);

#endif
