/* Which of a file's tables, and which of the tests within it, holds the curve. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "measured/rows.h"

static const Block *end_of(const Reading *self)
{
    return self->layout.blocks + self->layout.block_count;
}

static void reach_to(Reading *self, const Block *last)
{
    self->last_block = last;
    self->end_line = last + 1 < end_of(self) ? last[1].start.line : SIZE_MAX;
}

static void look_at(Reading *self, const Block *block)
{
    self->delimiter = self->layout.delimiter;
    table_head_free(&self->head);
    table_head_read(&self->head, block, self->delimiter);
    self->block = block;
    reach_to(self, block);
}

/* Among the tables with the right headings, or else among all: the first that is at least half
 * as long as the longest. That passes over tables of results, and takes the first of several
 * tests. Returns whether its headings are right. */
static bool choose_likeliest(Reading *self)
{
    const Layout *layout = &self->layout;
    size_t longest[2] = {0, 0};
    for (size_t i = 0; i < layout->block_count; i++) {
        look_at(self, &layout->blocks[i]);
        bool right = self->looks_right[i] = self->block->rows >= 2 && columns_look_right(self);
        if (self->block->rows > longest[right])
            longest[right] = self->block->rows;
    }
    bool wanted = longest[true] > 0;
    size_t chosen = 0;
    for (size_t i = layout->block_count; i-- > 0;)
        if (self->looks_right[i] == wanted && 2 * layout->blocks[i].rows >= longest[wanted])
            chosen = i;
    look_at(self, &layout->blocks[chosen]);
    self->likeliest = self->block;
    return wanted;
}

/* A preamble with more numbers than the curve outvotes it on the delimiter. So a table without
 * the right headings gives way to one with them in the rest of the file, judged on its own. */
static bool pass_over_preamble(Reading *self)
{
    Place end = self->block->end;
    if (self->lines.count && self->lines.items[self->lines.count - 1].to < end.line)
        return false;
    Layout whole = self->layout;
    Status ignored;
    if (layout_find(&self->layout, end, self->fixed_delimiter, self->progress, &ignored) &&
        choose_likeliest(self)) {
        self->preamble_end = end.line;
        layout_free(&whole);
        return true;
    }
    layout_free(&self->layout);
    self->layout = whole;
    return choose_likeliest(self);
}

bool tables_find(Reading *self, const char *text, bool *looks_right)
{
    self->preamble = (Place){text, 1};
    layout_free(&self->layout);
    if (!layout_find(&self->layout, self->preamble, self->fixed_delimiter, self->progress,
                     self->status))
        return false;
    *looks_right = choose_likeliest(self) || pass_over_preamble(self);
    return true;
}

/* A lone row, or labelled rows above the curve, are no table that anyone would count. */
static bool is_counted(const Reading *self, const Block *block)
{
    return block == self->likeliest ||
           (block->rows > 1 && (block > self->likeliest || !block->labelled ||
                                self->looks_right[block - self->layout.blocks]));
}

/* One if its columns are in doubt, and then `is_sure` is false. */
static size_t count_tests(const Reading *self, const Block *block, bool *is_sure)
{
    Measured scratch = {0};
    Reading trial = {.measured = &scratch,
                     .section = self->section,
                     .status = &(Status){0},
                     .progress = self->progress,
                     .layout = self->layout};
    look_at(&trial, block);
    Rows rows = {0};
    size_t count = 0;
    *is_sure = columns_choose(&trial) && rows_collect(&rows, &trial);
    for (size_t row = 0; *is_sure && row < rows.count; count++)
        row = rows_end_of_test(&rows, row, &trial);
    rows_free(&rows);
    table_head_free(&trial.head);
    measured_free(&scratch);
    return count ? count : 1;
}

static size_t tests_before(const Reading *self, const Block *end)
{
    size_t count = 0;
    bool is_sure;
    for (const Block *block = self->layout.blocks; block < end; block++)
        count += is_counted(self, block) ? count_tests(self, block, &is_sure) : 0;
    return count;
}

static bool choose_by_number(Reading *self, size_t wanted)
{
    size_t passed = 0;
    for (const Block *block = self->layout.blocks; block < end_of(self); block++) {
        bool is_sure = true;
        size_t count = is_counted(self, block) ? count_tests(self, block, &is_sure) : 0;
        /* Its columns must be asked for before its tests can be counted. */
        if (passed + count >= wanted || (!is_sure && self->layout.block_count == 1)) {
            look_at(self, block);
            self->test_index = wanted - passed - 1;
            reading_note(self, "Table or test %zu was read.", wanted);
            return true;
        }
        passed += count;
    }
    reading_ask(self, DATA_TABLE, NULL);
    return status_reject(self->status, "%s: the file has only %zu %s",
                         reading_hint(self, DATA_TABLE, reading_option(self, DATA_TABLE)).text,
                         passed, passed == 1 ? "table" : "tables or tests");
}

static size_t overlap(const Reading *self, const Block *block)
{
    size_t count = 0;
    for (size_t i = 0; i < self->lines.count; i++) {
        size_t from = self->lines.items[i].from, to = self->lines.items[i].to;
        from = from > block->first_line ? from : block->first_line;
        to = to < block->last_line ? to : block->last_line;
        count += from <= to ? to - from + 1 : 0;
    }
    return count;
}

static bool is_same_text(const char *left, const char *right)
{
    return strcmp(left ? left : "", right ? right : "") == 0;
}

/* Whether it has the columns of the chosen table: the same headings and units, or none. */
static bool continues(const Reading *self, const Block *block)
{
    TableHead head;
    table_head_read(&head, block, self->delimiter);
    bool same =
        block->width == self->block->width && (!head.line || head.count == self->head.count);
    for (size_t i = 0; same && head.line && i < head.count; i++)
        same = is_same_text(head.columns[i].text, self->head.columns[i].text) &&
               is_same_text(head.columns[i].unit, self->head.columns[i].unit);
    table_head_free(&head);
    return same;
}

/* The first table with the right headings that the lines meet, else the one that they meet most. */
static bool choose_by_lines(Reading *self)
{
    const Block *chosen = NULL;
    for (const Block *block = self->layout.blocks; block < end_of(self); block++) {
        bool right = self->looks_right[block - self->layout.blocks];
        if (overlap(self, block) > (chosen && !right ? overlap(self, chosen) : 0)) {
            chosen = block;
            if (right)
                break;
        }
    }
    if (!chosen) {
        reading_ask(self, DATA_LINES, NULL);
        return status_reject(self->status,
                             "%s: those lines hold no numbers; the table is at lines %zu to %zu",
                             reading_hint(self, DATA_LINES, reading_option(self, DATA_LINES)).text,
                             self->block->first_line, self->block->last_line);
    }
    look_at(self, chosen);
    for (const Block *block = chosen + 1; block < end_of(self) && continues(self, block); block++)
        if (overlap(self, block))
            reach_to(self, block);
    return true;
}

bool tables_choose(Reading *self)
{
    size_t number = (size_t)data_section_number(self->section, DATA_TABLE, 0);
    if (!(self->lines.count ? choose_by_lines(self) : !number || choose_by_number(self, number)))
        return false;
    /* What stands above another curve is that one's preamble. */
    for (const Block *block = self->layout.blocks; block < self->block; block++)
        if (self->looks_right[block - self->layout.blocks])
            self->preamble = block->end;
    return true;
}

void tables_name_in_question(Reading *self)
{
    if (self->layout.block_count > 1 && self->measured->question.key != DATA_KEY_COUNT)
        status_set(self->status, STATUS_BAD_INPUT,
                   "%s. That concerns the table at lines %zu to %zu, one of %zu; to read another, "
                   "give %s",
                   self->status->message, self->block->first_line, self->block->last_line,
                   self->layout.block_count, reading_hint(self, DATA_TABLE, NULL).text);
}

static Words table_hint(const Reading *self, size_t number)
{
    return reading_hint(self, DATA_TABLE, reading_words("%zu", number).text);
}

static void mention_unread_lines(Reading *self)
{
    for (const Block *block = self->layout.blocks; block < end_of(self); block++)
        if ((block < self->block || block > self->last_block) && is_counted(self, block) &&
            overlap(self, block)) {
            reading_caution(self,
                            "The table from line %zu has other columns, and was left out. Give %s "
                            "within one table.",
                            block->first_line, reading_hint(self, DATA_LINES, NULL).text);
            return;
        }
}

static void mention_other_blocks(Reading *self, size_t own)
{
    const Block *first = NULL, *offered = NULL;
    size_t count = 0, rows = 0;
    for (const Block *block = self->layout.blocks; block < end_of(self); block++)
        if (block > self->block || (block < self->block && is_counted(self, block))) {
            first = first ? first : block;
            offered = offered || !is_counted(self, block) ? offered : block;
            count++;
            rows += block->rows;
        }
    if (!first)
        return;
    Words offer = {""};
    if (offered)
        offer = reading_words(", or %s for the one at line %zu",
                              table_hint(self, tests_before(self, offered) + 1).text,
                              offered->first_line);
    if (count == 1)
        reading_caution(self,
                        "A second table, of %zu %s from line %zu, was left out. Give %s for the "
                        "one that was read%s.",
                        rows, rows == 1 ? "row" : "rows", first->first_line,
                        table_hint(self, own).text, offer.text);
    else
        reading_caution(self,
                        "%zu other tables, of %zu rows in all, were left out; the first is "
                        "at line %zu. Give %s for the one that was read%s.",
                        count, rows, first->first_line, table_hint(self, own).text, offer.text);
}

void tables_mention_others(Reading *self)
{
    if (self->lines.count)
        mention_unread_lines(self);
    if (self->lines.count || reading_option(self, DATA_TABLE))
        return;
    size_t own = tests_before(self, self->block) + 1;
    if (self->preamble_end)
        reading_caution(self,
                        "The numbers above line %zu were left out as a preamble. If they are, give "
                        "%s; else choose with %s.",
                        self->preamble_end, table_hint(self, own).text,
                        reading_hint(self, DATA_LINES, NULL).text);
    if (self->next_test_line)
        reading_caution(self,
                        "A second table or test starts at line %zu; the %zu rows from there were "
                        "left out. Give %s for the one that was read, or %s for the next.",
                        self->next_test_line, self->later_rows, table_hint(self, own).text,
                        table_hint(self, own + 1).text);
    mention_other_blocks(self, own);
}
