/* What the steps of reading one data file share. */
#ifndef CDT_MEASURED_READING_H
#define CDT_MEASURED_READING_H

#include "input/data_key.h"
#include "measured/measured.h"
#include "measured/table/table_head.h"

/* A strain without a unit that exceeds this may as well be in percent. */
#define LARGEST_PLAIN_STRAIN 0.5

#define UNCOMPUTED_ADVICE                                                                          \
    ", or, if it holds formulas, have a spreadsheet program compute and save them"

typedef enum {
    AXIS_STRAIN,
    AXIS_STRESS,
    AXIS_COUNT,
} AxisId;

/* Where one of the two quantities comes from. */
typedef struct {
    size_t column;
    const char *unit; /* borrowed; NULL if a strain is only assumed to be a fraction */
    Dimension dimension;
    double to_si;
    double geometry;  /* from SI units to a strain, or a stress in MPa, with its sign */
    double resolving; /* and from that to the test's own */
} Source;

static inline double source_factor(const Source *self)
{
    return self->to_si * self->geometry * self->resolving;
}

typedef struct {
    Measured *measured;
    const DataSection *section;
    HintStyle hints;
    const Progress *progress;
    Status *status;
    LineRanges lines; /* none unless they were given */

    /* The file */
    char fixed_delimiter;      /* of a sheet's text; else 0 */
    const bool *shows_percent; /* for each column of a sheet; else NULL */
    Layout layout;
    bool looks_right[LIMIT_DATA_TABLES]; /* of each of its blocks */
    const Block *likeliest;
    size_t preamble_end; /* of numbers that were passed over as a preamble; or 0 */

    /* The table */
    char delimiter;
    Place preamble;
    const Block *block, *last_block; /* the two differ only if the given lines run on */
    size_t end_line;                 /* where the next table starts */
    TableHead head;
    Source sources[AXIS_COUNT];

    /* The test within it */
    size_t test_index;
    size_t first_line, last_line;
    size_t next_test_line, later_rows; /* 0 if none follows */
    bool is_out_of_order;
} Reading;

typedef struct {
    char text[240];
} Words;

Words reading_words(const char *format, ...) PRINTF_LIKE(1);

enum {
    LISTED_RUNS = 5
};

/* Line numbers, in rising order, for a message. Start from {0}. */
typedef struct {
    size_t from[LISTED_RUNS], to[LISTED_RUNS];
    size_t run_count, count;
    bool has_more;
} LineList;

void line_list_add(LineList *self, size_t line);
Words line_list_words(const LineList *self); /* "line 8", "lines 2 to 11, 14" */

const LoadNames *reading_load(const Reading *self);

/* The hint that keeps every row of the test. */
Words reading_all_lines(const Reading *self);

/* The text given for a key, or NULL. */
const char *reading_option(const Reading *self, DataKey key);

/* "--strain-unit %" or "strain_unit = %". Without `value`, the name alone. */
Words reading_hint(const Reading *self, DataKey key, const char *value);

/* "column 2 “Shear strain”" */
Words reading_column(const Reading *self, size_t column);

/* Notes for the user. A caution is one that may mean wrong or missing points. */
void reading_note(Reading *self, const char *format, ...) PRINTF_LIKE(2);
void reading_caution(Reading *self, const char *format, ...) PRINTF_LIKE(2);

void reading_correction(Reading *self, bool is_caution, const char *format, ...) PRINTF_LIKE(3);

/* The strain loses `offset` and `flexibility` times the stress. */
typedef struct {
    double stress_factor, offset, flexibility;
} Transform;

/* Changes all points, the omitted ones too. */
void reading_transform(Reading *self, Transform transform);

/* Records the key that settles a failure. `choices` ends with NULL, and may be NULL. */
void reading_ask(Reading *self, DataKey key, const char *const *choices);

/* The steps, in their order. */
bool tables_find(Reading *self, const char *text, bool *looks_right);
bool tables_choose(Reading *self);
bool columns_choose(Reading *self);
bool scaling_choose(Reading *self);
bool meaning_settle(Reading *self);
bool points_read(Reading *self);
void tables_mention_others(Reading *self);
bool doubts_swapped(Reading *self); /* whether it has warned of that */
void screening_omit(Reading *self);
bool points_check_unit(Reading *self, bool is_swapped);
bool corrections_apply(Reading *self);
void doubts_mention(Reading *self);
void screening_restore(Reading *self); /* the suspects among the given lines */

/* A question about the wrong table would mislead, so this adds which one it is about. */
void tables_name_in_question(Reading *self);

/* The keys that would swap the two columns. */
Words doubts_swap_hint(const Reading *self);

/* Whether the headings suggest that this table holds the curve. */
bool columns_look_right(const Reading *self);

#endif
