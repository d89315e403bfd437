/* The names and widths of the measured curves among the entries. */
#ifndef CDT_TUI_STATE_SECTIONS_H
#define CDT_TUI_STATE_SECTIONS_H

#include "tui/state/entries.h"

/* After the file, in letters that any case file can hold, and unlike the other sections'. */
char *section_name_for(const Case *typed, size_t index, const char *path);

/* Whether the section could have a width of its own, and has none. */
bool section_lacks_width(const Entries *entries, const DataSection *section);

/* Beside another, a curve that was the specimen's keeps its width when that is edited. */
void sections_pin_widths(Entries *entries);

#endif
