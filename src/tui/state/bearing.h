/* Which keys have a bearing on the entries, valid or not. A value that loses its bearing is set
 * aside, and comes back with it: so a hidden field neither blocks a run nor forgets its text. */
#ifndef CDT_TUI_STATE_BEARING_H
#define CDT_TUI_STATE_BEARING_H

#include "input/case.h"
#include "input/preset.h"

typedef struct {
    char *text, *list; /* NULL if there is none */
    bool is_own;
} AsideValue;

/* {0} has seen no case yet. */
typedef struct {
    const char *why_idle[PARAM_COUNT]; /* as setup_why_idle() */
    AsideValue aside[PARAM_COUNT];
    TestId test;
    bool is_known;
} Bearing;

/* Moves values out of `typed` and `lists`, and back. The first case that it sees is left whole. */
void bearing_follow(Bearing *self, Case *typed, char *lists[PARAM_COUNT]);
void bearing_free(Bearing *self);

/* Drops what only spells that preset out, since another is taking its place. */
void bearing_forget_preset(Bearing *self, const Preset *preset);

/* Before a change of the material, the crystal or the test: removes a built-in experiment's title,
 * which would head a report of something else. The default one follows the case. */
void bearing_drop_title(Case *typed);

void aside_free(AsideValue *self);

/* In the order of Lattice. Ends with NULL. */
extern const char *const crystal_kind_names[];

Lattice crystal_kind(const Case *typed);

/* Planar systems get back the angles that they had, or else those of crystal_usual_angles. */
void bearing_put_kind(Bearing *self, Case *typed, Lattice kind);
extern const char crystal_usual_angles[];

#endif
