/* The wizard's state, and its screens. The steps of the walk lie side by side; other screens open
 * on top of a step, and close back to it. */
#ifndef CDT_TUI_CORE_SCREEN_H
#define CDT_TUI_CORE_SCREEN_H

#include "tui/state/draft.h"
#include "tui/state/job.h"
#include "tui/state/preview.h"
#include "tui/state/recent.h"
#include "tui/widgets/editor.h"
#include "tui/widgets/page.h"
#include "tui/widgets/reader.h"

typedef struct Wizard Wizard;
typedef struct FormFields FormFields;

/* In the order in which they are walked. */
typedef enum {
    STEP_START,
    STEP_MATERIAL,
    STEP_SPECIMEN,
    STEP_LOADING,
    STEP_THEORIES,
    STEP_OUTPUT,
    STEP_REVIEW,
    STEP_RUN,
    STEP_RESULTS,
    STEP_COUNT,
} WalkStep;

enum {
    MAX_HINTS = 16,
    MAX_OPEN_SCREENS = 4,
    OFFERED_DRAFTS = 5,
};

/* The keys that a screen lists along the bottom. */
typedef struct {
    struct {
        const char *key, *action;
    } items[MAX_HINTS];
    size_t count;
} Hints;

void hints_add(Hints *self, const char *key, const char *action);

typedef struct {
    void (*list)(Wizard *wizard, FormFields *fields);
    void (*submit)(Wizard *wizard); /* Enter, once no field has a mistake */
    const char *submit_hint;
    void (*cancel)(Wizard *wizard);                /* Esc; NULL just goes back */
    void (*draw_below)(Wizard *wizard, Rect area); /* in the room under the fields; may be NULL */
    bool has_preview, has_derived;
    bool is_prompt;                               /* one Enter both accepts its field and submits */
    bool has_crystal;                             /* the specimen's drawing and its slip systems */
    const char *(*heading)(const Wizard *wizard); /* in place of the screen's; may be NULL */
} Form;

typedef struct {
    const char *heading;
    const char *help;              /* a paragraph on what the screen is for */
    void (*enter)(Wizard *wizard); /* may be NULL */
    void (*hints)(Wizard *wizard, Hints *hints);
    void (*draw)(Wizard *wizard, Rect body);
    void (*key)(Wizard *wizard, const Keystroke *key);
    const Form *form; /* or NULL */
} Screen;

/* The screens that are reached from below tui/screens, which cannot name them. */
typedef struct {
    const Screen *steps[STEP_COUNT];
    const Screen *help, *preview;
} ScreenMap;

typedef struct {
    size_t focus;
    Editor editor;
    char *label;      /* of the field in the editor, while the cursor is in its text */
    char *chosen;     /* the label of the field in focus, once a choice was made in it */
    char *original;   /* what that field held before */
    bool changed;     /* and not yet confirmed */
    bool asked;       /* the field's doubt has been put to the user */
    TextList matches; /* of the last Tab */
} FormState;

/* Ends the editing, and frees all but the place of the focus. */
void form_state_rest(FormState *self);

/* A screen, and the user's place in it. */
typedef struct {
    const Screen *screen;
    FormState form;
    Scroll scroll;
    size_t choice;
} View;

/* The data section on the data screen. */
typedef struct {
    size_t index;
    bool is_new, shows_all, asks_modulus;
    bool asked[DATA_KEY_COUNT], offered[DATA_KEY_COUNT]; /* by a question; by a warning, or typed */
    TextList choices[DATA_KEY_COUNT];
} Attaching;

struct Wizard {
    Entries entries;
    unsigned secured_edits; /* the entries as a preset, a file or a report has them */
    unsigned drafted_edits;
    Drafts drafts;
    Draft offered[OFFERED_DRAFTS];
    size_t offered_count;
    Recents recents;

    const ScreenMap *screens;
    View steps[STEP_COUNT];
    View open[MAX_OPEN_SCREENS];
    size_t open_count;
    WalkStep step;
    Status notice; /* shown until the next key; STATUS_OK for good news */

    Preview preview;
    Attaching attaching;
    char *file_name; /* being typed, to open or save */
    Status file_problem;

    PublishOptions output; /* the command line's */
    char *folder_base;     /* from which free folders are named; or NULL */
    Status folder_problem;
    WalkStep run_origin;
    ReportJob *running;
    Worker *worker;
    double run_started;
    const Screen *run_prompt; /* what was open on top of that step; or NULL */
    ReportJob *finished;
    Reader reader;              /* of one of its figures */
    TextList folders, commands; /* of every report, for the parting lines */

    bool has_entries;
    bool is_detour;   /* the step was reached from Review, and leads back there */
    bool has_sidebar; /* the results had room for one when they were last drawn */
    bool quitting;
    bool given_up[PARAM_COUNT]; /* for a new preset's value, while the user is asked */
};

const char *step_name(WalkStep step);

void wizard_init_views(Wizard *self);
void wizard_free_views(Wizard *self);

View *wizard_view(Wizard *self);

/* These close whatever is open on top. Only the first returns to the field that was in focus. */
void wizard_go(Wizard *self, WalkStep step);
void wizard_go_to_top(Wizard *self, WalkStep step);
void wizard_next(Wizard *self);

void wizard_open(Wizard *self, const Screen *screen);

/* Closes the screen on top, or else goes back a step. */
void wizard_back(Wizard *self);

void wizard_tell(Wizard *self, const char *format, ...) PRINTF_LIKE(2);
void wizard_complain(Wizard *self, const char *format, ...) PRINTF_LIKE(2);

/* Starts over from that case. Entries that exist nowhere else stay behind as a draft. */
void wizard_load(Wizard *self, const Case *typed, char *const notes[NOTE_COUNT]);

bool wizard_save_draft(Wizard *self, Status *status);

/* The name of the case's folder and file. */
const char *wizard_case_name(const Wizard *self);

#endif
