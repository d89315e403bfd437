#include "measured/table/table_head.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "measured/table/vocabulary.h"

/* The table that headings must fit. */
typedef struct {
    char delimiter;
    size_t width;
    Record first_row;
} Body;

static void split(TextList *cells, const char *line, char delimiter)
{
    Record record;
    record_open(&record, delimiter);
    record_read(&record, (Place){line, 1});
    size_t count = record.count;
    while (count > 0 && *record_text(&record, count - 1) == '\0')
        count--;
    for (size_t column = 0; column < count; column++)
        text_list_add(cells, "%s", record_text(&record, column));
    record_close(&record);
}

/* At tabs and at two or more spaces, so that a heading may have single spaces in it. */
static void split_at_gaps(TextList *cells, const char *line)
{
    while (*(line += strspn(line, " \t")) && *line != '\n') {
        size_t length = 0;
        while (!strchr("\t\n", line[length]) && strncmp(line + length, "  ", 2) != 0)
            length++;
        text_list_add(cells, "%.*s", (int)length, line);
        line += length;
    }
}

static bool continues_heading(const char *heading, const char *last_word, const char *word)
{
    bool open = strpbrk(heading, "([") && !strpbrk(heading, ")]");
    bool symbol = strlen(word) <= strlen("γ") && (unsigned char)*word >= 0x80 &&
                  heading_role_of_words(word) == heading_role_of_words(heading);
    return open || symbol || heading_is_qualifier(last_word) || strchr("([/", *word) ||
           strcmp(last_word, "/") == 0 || (heading_is_unit(word) && strlen(word) > 1) ||
           strcmp(word, "%") == 0;
}

/* "shear strain (%) shear stress (MPa)" gives two headings. */
static void split_into_phrases(TextList *cells, const char *line)
{
    enum {
        LONGEST_PHRASE = 100
    };
    TextList words = {0};
    split(&words, line, ' ');
    for (size_t i = 0; i < words.count; i++) {
        char **last = i ? &cells->items[cells->count - 1] : NULL;
        if (last && strlen(*last) < LONGEST_PHRASE && !heading_is_unit(*last) &&
            continues_heading(*last, words.items[i - 1], words.items[i])) {
            char *longer = text_format("%s %s", *last, words.items[i]);
            free(*last);
            *last = longer;
        } else {
            text_list_add(cells, "%s", words.items[i]);
        }
    }
    text_list_free(&words);
}

/* Where tabs only align, or R left out the heading of its row names, the headings belong to the
 * first row's filled cells, or to its last ones. */
static bool realign(TextList *cells, const Body *body)
{
    const Record *row = &body->first_row;
    const char *quoted_one = "\"1\"";
    size_t first = strncmp(row->start.text, quoted_one, strlen(quoted_one)) == 0 &&
                   row->start.text[strlen(quoted_one) + 1] != '"';
    TextList aligned = {0};
    size_t next = 0;
    bool complete = true;
    for (size_t column = 0; column < body->width && complete; column++) {
        bool filled = column >= first && *record_text(row, column);
        while (filled && next < cells->count && *cells->items[next] == '\0')
            next++;
        complete = !filled || next < cells->count;
        text_list_add(&aligned, "%s", filled && complete ? cells->items[next++] : "");
    }
    complete = complete && next == cells->count;
    text_list_free(complete ? cells : &aligned);
    if (complete)
        *cells = aligned;
    return complete;
}

static bool has_unheaded_number(const TextList *cells, const Body *body)
{
    for (size_t column = 0; column < body->width; column++)
        if (*record_text(&body->first_row, column) &&
            (column >= cells->count || *cells->items[column] == '\0'))
            return true;
    return false;
}

static bool fits_delimited(TextList *cells, const Body *body, bool units)
{
    if (units)
        return cells->count > 0;
    return (has_unheaded_number(cells, body) && realign(cells, body)) ||
           cells->count >= body->width;
}

/* Tries each way of splitting a line until one gives a cell for every column. */
static bool split_to_fit(TextList *cells, const char *line, const Body *body, bool units)
{
    if (body->delimiter != ' ') {
        split(cells, line, body->delimiter);
        if (fits_delimited(cells, body, units))
            return true;
    }
    static const char ways[] = {'\t', ';', ',', 'g', 'p', ' '};
    for (size_t i = 0; i < sizeof ways; i++) {
        text_list_free(cells);
        if (ways[i] == 'g')
            split_at_gaps(cells, line);
        else if (ways[i] == 'p')
            split_into_phrases(cells, line);
        else if (ways[i] != ' ' || body->delimiter == ' ')
            split(cells, line, ways[i]);
        bool foreign = body->delimiter != ' ' &&
                       line + strcspn(line, ",;\t\n") < strchrnul(line, '\n') &&
                       strchr("gp", ways[i]);
        if (foreign)
            continue;
        bool trailing_text = body->delimiter == ' ' &&
                             (cells->count == body->first_row.count ||
                              (cells->count == body->width + 1 &&
                               vocabulary_mentions(cells->items[body->width], TOPIC_REMARK)));
        if (cells->count == body->width || (trailing_text && cells->count > body->width) ||
            (ways[i] == ' ' && cells->count > 0 && realign(cells, body)))
            return true;
    }
    text_list_free(cells);
    return false;
}

/* A leading # or % may mark a comment, or be the first heading or unit. */
static bool read_line(TextList *cells, Place place, const Body *body, bool units)
{
    size_t mark = record_comment_mark(place.text);
    bool raw_first = units && place.text[strspn(place.text, " ")] == '%';
    return split_to_fit(cells, place.text + (raw_first ? 0 : mark), body, units) ||
           (mark && split_to_fit(cells, place.text + (raw_first ? mark : 0), body, units));
}

static bool are_units(const TextList *cells)
{
    size_t units = 0, others = 0;
    for (size_t i = 0; i < cells->count; i++) {
        const char *text = cells->items[i];
        if (heading_is_unit(text) || (*text && strchr("([", *text)))
            units++;
        else if (cell_parse(text).kind == CELL_NUMBER ||
                 heading_role_of_words(text) != ROLE_UNKNOWN)
            return false;
        else
            others += *text != '\0';
    }
    return units > 0 && units >= others;
}

/* How much the cells look like headings; 0 if not at all. A channel may be named by a number. */
static size_t score_names(const TextList *cells)
{
    size_t words = 0, quantities = 0, channels = 0;
    for (size_t i = 0; i < cells->count; i++) {
        CellKind kind = cell_parse(cells->items[i]).kind;
        if (kind == CELL_NUMBER && !cell_is_digits(cells->items[i]))
            return 0;
        channels += kind == CELL_NUMBER;
        Heading heading;
        heading_parse(&heading, cells->items[i]);
        words += kind == CELL_TEXT;
        quantities += heading_role(&heading) != ROLE_UNKNOWN;
        heading_free(&heading);
    }
    return words < 2 ? 0 : channels && quantities < 2 ? 1 : 1 + quantities;
}

static bool read_units(TextList *units, Place place, const Body *body)
{
    if (read_line(units, place, body, true) && are_units(units))
        return true;
    text_list_free(units);
    return false;
}

/* Gives the index in the preamble of the likeliest line of names, or the preamble's length. */
static size_t find_names(TextList *names, const Preamble *preamble, const Body *body)
{
    size_t best = preamble->count, best_score = 0;
    for (size_t i = 0; i < preamble->count; i++) {
        TextList cells = {0};
        bool fits = read_line(&cells, preamble->lines[i], body, false) && !are_units(&cells);
        size_t score = fits ? score_names(&cells) : 0;
        /* A line farther up must name quantities to win; with that, the nearest one wins. */
        bool better = score > best_score && best_score <= 2 && (best_score == 0 || score > 2);
        text_list_free(better ? names : &cells);
        if (better) {
            *names = cells;
            best = i;
            best_score = score;
        }
    }
    return best;
}

static void find_misfit(TableHead *self, const Preamble *preamble, char delimiter)
{
    for (size_t i = 0; i < preamble->count && !self->misfit_line; i++) {
        TextList cells = {0};
        const char *line = preamble->lines[i].text;
        split(&cells, line + record_comment_mark(line), delimiter);
        if (score_names(&cells) > 2) {
            self->misfit_line = preamble->lines[i].line;
            self->misfit_count = cells.count;
        }
        text_list_free(&cells);
    }
}

/* As in "Strain unit: %", or in "% strain", whose mark may as well start a comment. */
static bool hints_at_percent(const Preamble *preamble, size_t names_at)
{
    bool found = false;
    for (size_t i = 0; i < preamble->count && !found; i++) {
        const char *text = preamble->lines[i].text;
        char *line = text_copy_part(text, strcspn(text, "\n"));
        if (i == names_at)
            found = line[0] == '%';
        else
            found =
                strcasestr(line, "strain") && (strchr(line + 1, '%') || strstr(line, "percent"));
        free(line);
    }
    return found;
}

static void fill(TableHead *self, const TextList *names, const TextList *units, const Body *body)
{
    self->count = names->count > body->width ? names->count : body->width;
    self->columns = memory_alloc(self->count, sizeof *self->columns);
    for (size_t column = 0; column < self->count; column++) {
        Heading *heading = &self->columns[column];
        heading_parse(heading, column < names->count ? names->items[column] : "");
        bool says_nothing = column >= units->count ||
                            (heading->to_si != 0 && strspn(units->items[column], "-([ ])") ==
                                                        strlen(units->items[column]));
        if (!says_nothing)
            heading_set_unit(heading, units->items[column]);
        Cell cell = cell_parse(record_text(&body->first_row, column));
        if (!heading->unit && cell.to_si != 0) {
            const char *text = record_text(&body->first_row, column);
            heading_set_unit(heading, text + strspn(text, " +-.,0123456789eE"));
            heading->dimension = cell.dimension;
            heading->to_si = cell.to_si;
        }
    }
}

void table_head_read(TableHead *self, const Block *block, char delimiter)
{
    *self = (TableHead){0};
    Body body = {.delimiter = delimiter, .width = block->width};
    record_open(&body.first_row, delimiter);
    for (Place place = block->start;
         record_read(&body.first_row, place) && place.line < block->first_line;)
        place = body.first_row.next;

    const Preamble *preamble = &block->preamble;
    TextList names = {0}, units = {0};
    size_t names_at = find_names(&names, preamble, &body);
    if (names.count)
        self->line = preamble->lines[names_at].line;
    else
        find_misfit(self, preamble, delimiter);
    /* Units come below the names or just above them; without names, just above the numbers. */
    size_t reach = names.count ? names_at + 2 : !self->misfit_line;
    for (size_t i = 0; i < reach && i < preamble->count && !units.count; i++)
        if (i != names_at && read_units(&units, preamble->lines[i], &body))
            self->units_line = preamble->lines[i].line;
    if (!self->line)
        self->line = self->units_line;
    self->hints_at_percent = hints_at_percent(preamble, names_at);
    fill(self, &names, &units, &body);
    text_list_free(&names);
    text_list_free(&units);
    record_close(&body.first_row);
}

void table_head_free(TableHead *self)
{
    for (size_t column = 0; column < self->count; column++)
        heading_free(&self->columns[column]);
    free(self->columns);
    *self = (TableHead){0};
}
