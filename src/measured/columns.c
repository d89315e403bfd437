/* Which columns hold the strain and the stress. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "measured/reading.h"

#define NO_COLUMN SIZE_MAX

enum {
    LISTED_COLUMNS = 12
};

typedef struct {
    const char *name;
    DataKey column_key, geometry_key;
    Role direct, derived;
} ColumnRule;

static const ColumnRule rules[AXIS_COUNT] = {
    {"strain", DATA_STRAIN_COLUMN, DATA_GAUGE_LENGTH, ROLE_STRAIN, ROLE_DISPLACEMENT},
    {"stress", DATA_STRESS_COLUMN, DATA_AREA, ROLE_STRESS, ROLE_FORCE},
};

/* Some of the table's columns. The count is true even when not all are listed. */
typedef struct {
    size_t columns[LISTED_COLUMNS];
    size_t count;
} Shortlist;

static void shortlist_add(Shortlist *self, size_t column)
{
    if (self->count < LISTED_COLUMNS)
        self->columns[self->count] = column;
    self->count++;
}

static Shortlist all_but(const TableHead *header, size_t taken)
{
    Shortlist list = {0};
    for (size_t column = 0; column < header->count; column++)
        if (column != taken)
            shortlist_add(&list, column);
    return list;
}

typedef enum {
    MATCH_HEADING,
    MATCH_NAME,
    MATCH_PART,
    MATCH_COUNT,
} Match;

static Shortlist find_by_name(const TableHead *header, const char *name)
{
    Shortlist list = {0};
    for (Match match = 0; match < MATCH_COUNT && list.count == 0; match++)
        for (size_t column = 0; column < header->count; column++) {
            const Heading *heading = &header->columns[column];
            if (match == MATCH_PART
                    ? strcasestr(heading->text, name) != NULL
                    : strcasecmp(match == MATCH_NAME ? heading->name : heading->text, name) == 0)
                shortlist_add(&list, column);
        }
    return list;
}

/* A column is offered by its heading where that is sure to find it again. */
static void offer(Reading *self, size_t column)
{
    TextList *choices = &self->measured->question.choices;
    const char *heading = self->head.columns[column].text;
    if (*heading && !cell_is_digits(heading) && find_by_name(&self->head, heading).count == 1)
        text_list_add(choices, "%s", heading);
    else
        text_list_add(choices, "%zu", column + 1);
}

/* Completes the message in the status with the candidates and the option. */
static bool ask_which(Reading *self, AxisId axis, const Shortlist *list, bool both)
{
    reading_ask(self, rules[axis].column_key, NULL);
    TextBuffer text = {0};
    for (size_t i = 0; i < list->count && i < LISTED_COLUMNS; i++) {
        text_append(&text, "%s%s", i ? ", " : "", reading_column(self, list->columns[i]).text);
        offer(self, list->columns[i]);
    }
    char *columns = text_take(&text);
    status_set(self->status, STATUS_BAD_INPUT, "%s. Choose by name or number with %s%s%s: %s%s",
               self->status->message, reading_hint(self, rules[axis].column_key, NULL).text,
               both ? " and " : "", both ? reading_hint(self, DATA_STRESS_COLUMN, NULL).text : "",
               columns, list->count > LISTED_COLUMNS ? ", …" : "");
    free(columns);
    return false;
}

static bool take_given(Reading *self, AxisId axis, const char *given)
{
    const TableHead *header = &self->head;
    Shortlist list = {0};
    bool is_number = cell_is_digits(given);
    if (is_number && strtoul(given, NULL, 10) - 1 < header->count)
        shortlist_add(&list, strtoul(given, NULL, 10) - 1);
    else if (!is_number)
        list = find_by_name(header, given);
    for (size_t column = 0; is_number && list.count == 0 && column < header->count; column++)
        if (strcmp(header->columns[column].name, given) == 0) /* a channel's number */
            shortlist_add(&list, column);
    if (list.count == 1) {
        self->sources[axis].column = list.columns[0];
        return true;
    }
    status_set(self->status, STATUS_BAD_INPUT,
               list.count ? "several columns match “%s” for the %s"
                          : "there is no column “%s” for the %s",
               given, rules[axis].name);
    if (list.count == 0)
        list = all_but(header, NO_COLUMN);
    return ask_which(self, axis, &list, false);
}

/* A name counts for more than a unit alone. A strain or stress counts for more than a
 * displacement or force, unless the geometry that only those need was given. An
 * extensometer counts for more than either, and the crosshead for less than its like. */
static int likelihood(const Reading *self, AxisId axis, const Heading *heading)
{
    const ColumnRule *rule = &rules[axis];
    Role role = heading_role(heading);
    if (role != rule->direct && role != rule->derived)
        return 0;
    Role preferred = reading_option(self, rule->geometry_key) ? rule->derived : rule->direct;
    Nearness nearness = axis == AXIS_STRAIN ? heading_nearness(heading) : NEAR_UNKNOWN;
    return 1 + (int)nearness + 4 * (role == preferred) + 8 * (heading->named != ROLE_UNKNOWN) +
           8 * (nearness == NEAR_SAMPLE && (role == preferred || role == rule->direct));
}

static Shortlist find_likely(const Reading *self, AxisId axis, size_t taken)
{
    Shortlist list = {0};
    int best = 1;
    for (size_t column = 0; column < self->head.count; column++) {
        int score = column == taken ? 0 : likelihood(self, axis, &self->head.columns[column]);
        if (score > best) {
            best = score;
            list.count = 0;
        }
        if (score == best)
            shortlist_add(&list, column);
    }
    return list;
}

static bool is_unnamed_pair(const TableHead *header)
{
    return header->count == 2 && !header->misfit_line && *header->columns[0].name == '\0' &&
           *header->columns[1].name == '\0';
}

static bool take_likely(Reading *self, AxisId axis)
{
    const TableHead *header = &self->head;
    AxisId other = axis == AXIS_STRAIN ? AXIS_STRESS : AXIS_STRAIN;
    size_t taken = self->sources[other].column;
    Shortlist list = find_likely(self, axis, taken), rival = find_likely(self, other, NO_COLUMN);
    if (taken == NO_COLUMN && rival.count == 1)
        taken = rival.columns[0];
    if (list.count == 0 && header->count == 2) {
        size_t rest = taken == NO_COLUMN ? axis : 1 - taken;
        bool settled = reading_option(self, rules[other].column_key) || is_unnamed_pair(header);
        if (settled && heading_role(&header->columns[rest]) == ROLE_UNKNOWN)
            shortlist_add(&list, rest);
        if (list.count && taken == NO_COLUMN)
            reading_note(self, "The columns have no headings: the first is assumed to be the "
                               "strain and the second the stress.");
    }
    if (list.count == 1) {
        self->sources[axis].column = list.columns[0];
        return true;
    }
    if (list.count == 0 && header->misfit_line)
        status_set(self->status, STATUS_BAD_INPUT,
                   "line %zu has %zu headings, but the rows have %zu columns%s",
                   header->misfit_line, header->misfit_count, header->count,
                   self->delimiter == ',' ? " (if commas are also the decimal mark, save the file "
                                            "with semicolons between the columns)"
                                          : "");
    else
        status_set(self->status, STATUS_BAD_INPUT,
                   list.count ? "several columns could be the %s"
                              : "no heading says which column is the %s",
                   rules[axis].name);
    if (list.count == 0)
        list = all_but(header, taken);
    return ask_which(self, axis, &list, axis == AXIS_STRAIN && taken == NO_COLUMN);
}

/* A strain beside the displacement that it came from is the plain case, and gets only a note. */
static void name_rivals(Reading *self, AxisId axis)
{
    const ColumnRule *rule = &rules[axis];
    size_t chosen = self->sources[axis].column, count = 0, first = 0;
    bool in_doubt = heading_role(&self->head.columns[chosen]) != rule->direct;
    TextBuffer rivals = {0};
    for (size_t column = 0; column < self->head.count; column++) {
        const Heading *heading = &self->head.columns[column];
        if (column == self->sources[AXIS_STRAIN].column ||
            column == self->sources[AXIS_STRESS].column || likelihood(self, axis, heading) == 0)
            continue;
        in_doubt = in_doubt || (axis == AXIS_STRAIN && heading_nearness(heading) == NEAR_SAMPLE) ||
                   (heading_role(heading) == rule->direct && heading->named != ROLE_UNKNOWN);
        first = count ? first : column;
        if (count++ < LISTED_COLUMNS)
            text_append(&rivals, "%s%s", count > 1 ? ", " : "", reading_column(self, column).text);
    }
    if (count > 0)
        (in_doubt ? reading_caution : reading_note)(
            self, "For the %s, %s was preferred to %s%s. To choose, give %s or %s.", rule->name,
            reading_column(self, chosen).text, rivals.data, count > LISTED_COLUMNS ? ", …" : "",
            reading_hint(self, rule->column_key, reading_words("%zu", chosen + 1).text).text,
            reading_hint(self, rule->column_key, reading_words("%zu", first + 1).text).text);
    free(rivals.data);
}

bool columns_choose(Reading *self)
{
    for (AxisId axis = 0; axis < AXIS_COUNT; axis++) {
        const char *given = reading_option(self, rules[axis].column_key);
        self->sources[axis].column = NO_COLUMN;
        if (given && !take_given(self, axis, given))
            return false;
    }
    for (AxisId axis = 0; axis < AXIS_COUNT; axis++)
        if (self->sources[axis].column == NO_COLUMN && !take_likely(self, axis))
            return false;
    size_t column = self->sources[AXIS_STRAIN].column;
    if (column != self->sources[AXIS_STRESS].column) {
        for (AxisId axis = 0; axis < AXIS_COUNT; axis++)
            if (!reading_option(self, rules[axis].column_key))
                name_rivals(self, axis);
        return true;
    }
    status_set(self->status, STATUS_BAD_INPUT, "%s cannot be both the strain and the stress",
               reading_column(self, column).text);
    Shortlist others = all_but(&self->head, column);
    return ask_which(self, AXIS_STRESS, &others, false);
}

bool columns_look_right(const Reading *self)
{
    for (AxisId axis = 0; axis < AXIS_COUNT; axis++) {
        const char *given = reading_option(self, rules[axis].column_key);
        Shortlist list = given && !cell_is_digits(given) ? find_by_name(&self->head, given)
                                                         : find_likely(self, axis, NO_COLUMN);
        if (list.count == 0)
            return false;
    }
    return true;
}
