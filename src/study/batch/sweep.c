/* The sweep: one case solved at every value of one or two keys. */
#include <stdlib.h>

#include "base/bounds.h"
#include "study/batch/case_label.h"
#include "study/batch/grid.h"
#include "study/batch/sections.h"
#include "study/batch/studies.h"
#include "study/common/input_cautions.h"
#include "study/common/inputs.h"
#include "study/common/series.h"
#include "study/common/statement.h"
#include "study/common/terms.h"

/* How many values of each key have their curves drawn. */
enum {
    DRAWN_CASES = 6,
    DRAWN_OF_SECOND_KEY = 2,
};

typedef struct {
    const Case *typed;
    const char *const *variations;
    Grid grid;
    Setup reference; /* the first case that is valid */
    Column *key_columns[MAX_KEYS];
} Sweep;

/* The first key lies along the figures' x axis, which suits many numbers better than a choice or
 * a single value. */
static void order_keys(Grid *grid)
{
    Variation first = grid->keys[0], second = grid->keys[1];
    if (first.count == 1 || (first.names && !second.names && second.count > 1)) {
        grid->keys[0] = second;
        grid->keys[1] = first;
    }
}

static bool parse_keys(Grid *grid, const char *const *variations, size_t count, Status *status)
{
    if (count < 1 || count > MAX_KEYS)
        return status_reject(status, "a sweep varies one or two keys, not %zu", count);
    size_t limit = LIMIT_SWEEP_CASES;
    while (grid->key_count < count) {
        Variation *key = &grid->keys[grid->key_count];
        if (!variation_parse(key, variations[grid->key_count++], limit, status))
            return false;
        limit /= key->count;
    }
    if (count == 1)
        return true;
    ParameterId first = grid->keys[0].id, second = grid->keys[1].id;
    if (first == second)
        return status_reject(status, "%s is varied twice", parameter_get(first)->key);
    if (parameter_twin(first) == second)
        return status_reject(status, "%s and %s are two ways to give one thing; vary only one",
                             parameter_get(first)->key, parameter_get(second)->key);
    order_keys(grid);
    return true;
}

static bool varies(const Grid *grid, ParameterId id)
{
    return grid->keys[0].id == id || grid->keys[grid->key_count - 1].id == id;
}

static void make_case(const void *context, size_t index, Case *made)
{
    const Sweep *self = context;
    const Grid *grid = &self->grid;
    case_copy(made, self->typed);
    inputs_drop_data(made);
    /* A sweep draws no profiles, and a shorter path would not reach them. */
    if (varies(grid, PARAM_PATH))
        case_put(made, PARAM_PROFILES, NULL, NULL);
    for (size_t key = 0; key < grid->key_count; key++)
        case_put(made, grid->keys[key].id,
                 variation_text(&grid->keys[key], grid_place(grid, index, key)).text, "--vary");
}

static size_t count_cases(const Grid *grid)
{
    return grid->keys[0].count * (grid->key_count > 1 ? grid->keys[1].count : 1);
}

/* If no case is valid, the first one's error stands for all. */
static bool resolve_reference(Sweep *self, Status *status)
{
    bool resolved = false;
    for (size_t index = 0; !resolved && index < count_cases(&self->grid); index++) {
        Case made;
        Status outcome = {0};
        make_case(self, index, &made);
        resolved = setup_resolve(&self->reference, &made, &outcome);
        case_free(&made);
        if (!resolved && index == 0)
            *status = outcome;
    }
    return resolved;
}

static char *make_label(const Grid *grid, size_t index)
{
    TextBuffer label = {0};
    for (size_t key = 0; key < grid->key_count; key++) {
        char *setting = grid_setting(grid, key, grid_place(grid, index, key));
        text_append(&label, "%s%s", key ? ", " : "", setting);
        free(setting);
    }
    return text_take(&label);
}

static void choose_drawn(Grid *grid)
{
    size_t columns = grid->keys[0].count, rows = grid->batch.count / columns;
    size_t drawn_rows = rows > 1 ? DRAWN_OF_SECOND_KEY : 1;
    size_t drawn_columns = DRAWN_CASES / drawn_rows;
    if (drawn_columns >= columns) {
        drawn_columns = columns;
        drawn_rows = DRAWN_CASES / columns < rows ? DRAWN_CASES / columns : rows;
    }
    for (size_t row = 0; row < drawn_rows; row++)
        for (size_t column = 0; column < drawn_columns; column++)
            grid->batch
                .members[series_spread(row, drawn_rows, rows) * columns +
                         series_spread(column, drawn_columns, columns)]
                .is_drawn = true;
}

static bool solve(Sweep *self, const StudyOptions *options, Status *status)
{
    Grid *grid = &self->grid;
    batch_init(&grid->batch, count_cases(grid));
    static const LoadNames any_load = {.symbol = "strain"};
    grid->load =
        varies(grid, PARAM_TEST) ? &any_load : display_load_names(&self->reference.problem.crystal);
    for (size_t index = 0; index < grid->batch.count; index++) {
        Member *member = &grid->batch.members[index];
        member->label = make_label(grid, index);
        member->mention = text_copy(member->label);
    }
    choose_drawn(grid);
    BatchSource source = {make_case, self, &self->reference,
                          variation_idles_inputs(&grid->keys[0]) ||
                              variation_idles_inputs(&grid->keys[grid->key_count - 1])};
    bool solved = batch_solve(&grid->batch, &source, options, status);
    grid->load = grid->batch.load;
    return solved;
}

static const char *describe_key(Report *report, const Variation *key, const LoadNames *load)
{
    Phrase name = case_input_name(key->id, load, true);
    if (key->count == 1)
        return report_text(report, "%s at %s", name.text, variation_phrase(key, 0).text);
    if (!key->names)
        return report_text(report, "%s at %zu values from %s to %s", name.text, key->count,
                           variation_phrase(key, 0).text,
                           variation_phrase(key, key->count - 1).text);
    const char *text = report_text(report, "%s as %s", name.text, key->names[0]);
    for (size_t i = 1; i < key->count; i++)
        text =
            report_text(report, "%s%s %s", text, i + 1 < key->count ? "," : " or", key->names[i]);
    return text;
}

static Report *new_report(const Sweep *self)
{
    const Grid *grid = &self->grid;
    Report *report = statement_new_report(&self->reference);
    const char *keys = describe_key(report, &grid->keys[0], grid->load);
    Phrase first = case_input_name(grid->keys[0].id, grid->load, true);
    /* A default title names the material and the test, and so may fit the first case only. */
    report->title = !grid->batch.varies[PARAM_TITLE]
                        ? report_text(report, "%s: sweep of %s", report->title, first.text)
                        : report_text(report, "Sweep of %s", first.text);
    if (grid->key_count > 1) {
        keys =
            report_text(report, "%s; %s", keys, describe_key(report, &grid->keys[1], grid->load));
        report->title = report_text(report, "%s and %s", report->title,
                                    case_input_name(grid->keys[1].id, grid->load, true).text);
    }
    const char *cases = report_text(report, "%zu case%s (%s)", grid->batch.count,
                                    grid->batch.count == 1 ? "" : "s", keys);
    report->problem = statement_of_variants(report, cases, &self->reference, grid->batch.varies,
                                            grid->load, grid->batch.units);
    return report;
}

/* With every value spelled out, another preset would change nothing, and another plane would keep
 * the first one's direction: a sweep over such choices keeps the case as it was typed. */
static void attach_case(Report *report, const Sweep *self)
{
    TextBuffer text = {0};
    text_append(&text, "# To repeat the sweep: cdtreport sweep case.ini");
    for (size_t key = 0; key < self->grid.key_count; key++) {
        char *word = text_shell_word(self->variations[key]);
        text_append(&text, " --vary %s", word);
        free(word);
    }
    text_make_printable(text.data);
    Case typed;
    make_case(self, 0, &typed);
    bool as_typed = false;
    for (const Variation *key = self->grid.keys; key < self->grid.keys + self->grid.key_count;
         key++)
        as_typed = as_typed || (key->names && key->id != PARAM_WALLS);
    char *body = case_format(as_typed ? &typed : &self->reference.complete);
    text_append(&text, "\n%s", body);
    report_attach_text(report, "case.ini", text.data);
    free(body);
    free(text.data);
    case_free(&typed);
}

static void add_key_columns(void *context, Table *table)
{
    Sweep *self = context;
    grid_add_key_columns(&self->grid, table, self->key_columns);
}

static void fill_key_columns(void *context, size_t row, size_t member)
{
    const Sweep *self = context;
    grid_fill_key_columns(&self->grid, self->key_columns, row, member, true);
}

static Report *describe(Sweep *self, TextList *warnings)
{
    const Batch *batch = &self->grid.batch;
    Report *report = new_report(self);
    batch_add_ranges(report, batch);
    grid_add_findings(report, &self->grid);
    batch_find_gaps(report, batch);
    batch_find_free_slip(report, batch);
    batch_add_cautions(report, batch, warnings);
    if (self->typed->data_count > 0)
        inputs_caution_data_left_out(report, warnings);
    inputs_add_table(report, &self->reference, batch->varies);
    batch_add_results(report, batch, &(CaseColumns){add_key_columns, fill_key_columns, self});
    const Figure *trend = grid_add_trends(report, &self->grid);
    const Figure *curves = batch_add_curves(report, batch);
    report->main_figure = trend ? trend : curves;
    batch_add_checks(report, batch);
    terms_add_tables(report, self->grid.batch.load, self->grid.batch.traits);
    attach_case(report, self);
    return report;
}

Report *study_sweep(const Case *typed, const char *const *variations, size_t count,
                    const StudyOptions *options, Status *status)
{
    Sweep self = {.typed = typed, .variations = variations};
    Report *report = NULL;
    if (parse_keys(&self.grid, variations, count, status) && resolve_reference(&self, status)) {
        if (solve(&self, options, status))
            report = describe(&self, options->warnings);
        batch_free(&self.grid.batch);
        setup_free(&self.reference);
    }
    for (size_t key = 0; key < self.grid.key_count; key++)
        variation_free(&self.grid.keys[key]);
    return report;
}
