/* How a form looks: its fields, with what is wrong beneath each, and the panes around them. */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "tui/forms/form.h"
#include "tui/panes/panes.h"
#include "tui/panes/primer.h"
#include "tui/panes/sketch.h"
#include "tui/panes/summary.h"
#include "tui/panes/systems.h"
#include "tui/terminal/glyphs.h"

enum {
    MARGIN = 2, /* for the arrow at the field in focus */
    FIELDS_WIDTH = 44,
    WIDE_FIELDS_WIDTH = 72,
    ROOMY_VALUE_WIDTH = 64,
    DETAILS_ROWS = 4,
    DERIVED_ROWS = 3,
    SUMMARY_ROWS = 7,
    MIN_PREVIEW_WIDTH = 32,
    MIN_PREVIEW_ROWS = 11,
    /* So that an edit of the curves stays cheap on a slow link, a tall preview is narrower. */
    PREVIEW_WIDTH = 52,
    PREVIEW_ROWS = 17,
    TALL_PREVIEW_WIDTH = 40,
    TALL_PREVIEW_ROWS = 24,
    /* And beside a drawing that changes with it, smaller still. */
    SHARED_PREVIEW_WIDTH = 36,
    SHARED_PREVIEW_ROWS = 14,
    SHARED_SIDE_WIDTH = SKETCH_WIDTH + 2 + SHARED_PREVIEW_WIDTH,
    MIN_FIELD_ROWS = 4,
};

typedef struct {
    const FormFields *fields;
    FormState *state;
    int label_width, symbol_width, check_width;
    Rect area;
} List;

static bool has_value_column(const FormField *field)
{
    return field->kind != FIELD_CHECK && field->kind != FIELD_ACTION;
}

static void measure(List *self)
{
    for (size_t i = 0; i < self->fields->count; i++) {
        const FormField *field = &self->fields->items[i];
        if (field->kind == FIELD_CHECK)
            self->check_width = MAX(self->check_width, glyphs_width(field->label) + 1);
        if (!has_value_column(field))
            continue;
        self->label_width = MAX(self->label_width, glyphs_width(field->label) + 1);
        if (field->symbol && *field->symbol)
            self->symbol_width = MAX(self->symbol_width, glyphs_width(field->symbol) + 1);
    }
}

static void draw_value(const List *self, const FormField *field, bool focused, Rect line)
{
    const char *value = field_value(field);
    if (focused && field_takes_typing(field)) {
        editor_draw(&self->state->editor, line);
        if (!self->state->editor.text[0])
            draw_text(&line, STYLE_FAINT, field->fallback ? field->fallback : field->hint);
    } else if (focused) {
        char *choice = text_format("‹ %s ›", *value ? value : field->hint);
        draw_text(&line, STYLE_SELECTED, choice);
        free(choice);
    } else {
        draw_text(&line, *value ? STYLE_PLAIN : STYLE_FAINT, *value ? value : field->hint);
        if (field->illustrative && line.width >= 2)
            draw_text(&line, STYLE_CAUTION, " *");
    }
}

static void draw_field(const List *self, size_t index, Rect line)
{
    const FormField *field = &self->fields->items[index];
    bool focused = index == self->state->focus;
    Rect margin = rect_take_left(&line, MARGIN);
    draw_text(&margin, STYLE_ACCENT, focused ? "›" : "");
    if (!has_value_column(field)) {
        if (field->kind == FIELD_CHECK)
            draw_text(&line, STYLE_STRONG, field->checked ? "[x] " : "[ ] ");
        Rect label = rect_take_left(&line, field->symbol ? self->check_width : line.width);
        draw_text(&label, focused ? STYLE_SELECTED : STYLE_PLAIN, field->label);
        draw_text(&line, STYLE_FAINT, field->symbol);
        return;
    }
    Rect label = rect_take_left(&line, self->label_width);
    Rect symbol = rect_take_left(&line, self->symbol_width + 1);
    draw_text(&label, focused ? STYLE_STRONG : STYLE_PLAIN, field->label);
    draw_text(&symbol, STYLE_FAINT, field->symbol);
    draw_value(self, field, focused, rect_take_left(&line, ROOMY_VALUE_WIDTH));
}

static void add_matches(Page *page, const TextList *matches, int rows)
{
    TextBuffer names = {0};
    size_t shown = 0;
    while (shown < matches->count && (int)names.length < page->width * MAX(1, rows / 2))
        text_append(&names, "%s  ", matches->items[shown++]);
    if (shown < matches->count)
        text_append(&names, "and %zu more", matches->count - shown);
    page_add(page, STYLE_PLAIN, "%s", names.data);
    free(names.data);
}

/* Half-typed text is usually wrong, so it gets a quiet word, and no question yet. */
static Page remarks_on(const List *self, size_t index)
{
    const FormField *field = &self->fields->items[index];
    const FormState *state = self->state;
    bool focused = index == state->focus, typing = focused && state->changed;
    Page page = {.width = self->area.width - MARGIN};
    if (focused && state->matches.count > 0)
        add_matches(&page, &state->matches, self->area.height);
    else if (field->mistake && typing)
        page_add_item(&page, STYLE_FAINT, NULL, 2, STYLE_FAINT, field->mistake);
    else if (field->mistake)
        page_add_mistake(&page, field->mistake);
    else if (field->doubt && !typing)
        page_add_item(&page, STYLE_CAUTION, "?", 2, STYLE_CAUTION, field->doubt);
    else if (field->remark)
        page_add_item(&page, STYLE_PLAIN, NULL, 2, STYLE_ACCENT, field->remark);
    return page;
}

static int height_of(const List *self, size_t index)
{
    Page remarks = remarks_on(self, index);
    int rows = 1 + (int)remarks.count;
    page_free(&remarks);
    return rows;
}

/* As far up as leaves the field in focus and its remarks in view. */
static size_t first_in_view(const List *self)
{
    size_t first = self->state->focus;
    int rows = height_of(self, first) + (first + 1 < self->fields->count);
    while (first > 0 && (rows += height_of(self, first - 1)) <= self->area.height)
        first--;
    return first;
}

/* Returns the room that is left. */
static Rect draw_fields(List *self)
{
    measure(self);
    Rect area = self->area;
    size_t first = first_in_view(self), index = first;
    for (; index < self->fields->count && area.height > 0; index++) {
        draw_field(self, index, rect_take_top(&area, 1));
        Page remarks = remarks_on(self, index);
        Rect below = rect_take_top(&area, (int)remarks.count);
        rect_take_left(&below, MARGIN);
        page_draw(&remarks, &below);
        page_free(&remarks);
    }
    if (first > 0 && first != self->state->focus)
        draw_at(area.x, self->area.y, STYLE_ACCENT, "↑");
    if (index < self->fields->count)
        draw_at(area.x, area.y - 1, STYLE_ACCENT, "↓");
    return area;
}

char *form_title(const FormField *field)
{
    TextBuffer title = {0};
    text_append(&title, "%s", field->label + strspn(field->label, " +-"));
    if (has_value_column(field) && field->symbol && *field->symbol)
        text_append(&title, " %s", field->symbol);
    const Parameter *row = field->parameter;
    if (row && row->usual_max != 0 && row->usual_max != row->max)
        text_append(&title, ": usually %s to %s",
                    units_format(row->usual_min, row->dimension, 3).text,
                    units_format(row->usual_max, row->dimension, 3).text);
    return text_take(&title);
}

void form_describe(const FormField *field, Page *page)
{
    page_add(page, STYLE_PLAIN, "%s", field->help);
    if (field->source)
        page_add(page, field->illustrative ? STYLE_CAUTION : STYLE_PLAIN, "%s%s",
                 field->illustrative ? "* " : "", field->source);
}

static void draw_details(const FormField *field, Rect area)
{
    char *title = form_title(field);
    draw_rule(rect_take_top(&area, 1), title);
    free(title);
    rect_take_left(&area, MARGIN);
    Page page = {.width = area.width};
    form_describe(field, &page);
    page_draw(&page, &area);
    page_free(&page);
}

/* Takes what lies beside the fields off `area`. It has no width if that would be too little. */
static Rect take_side(Rect *area, int wanted)
{
    int fields_width = MAX(
        FIELDS_WIDTH, MIN(MIN(WIDE_FIELDS_WIDTH, area->width * 9 / 20), area->width - wanted - 2));
    if (area->width - fields_width < MIN_PREVIEW_WIDTH)
        return (Rect){0};
    Rect side = rect_take_right(area, area->width - fields_width);
    rect_take_right(area, 1);
    rect_take_left(&side, side.width > PREVIEW_WIDTH ? 2 : 0);
    return side;
}

static void draw_preview_beside(Wizard *wizard, Rect *area, int rows)
{
    Rect pane = area->height < MIN_PREVIEW_ROWS ? (Rect){0} : take_side(area, 0);
    bool is_drawn_twice = preview_starts_rough(&wizard->entries);
    pane = rect_take_left(&pane, rows > PREVIEW_ROWS || is_drawn_twice ? TALL_PREVIEW_WIDTH
                                                                       : PREVIEW_WIDTH);
    rows = is_drawn_twice ? PREVIEW_ROWS : rows;
    if (pane.width > 0)
        pane_preview(wizard, rect_take_top(&pane, rows), PLOT_THRIFTY);
}

static bool has_room_for_both(const Crystal *crystal, Rect area)
{
    return area.width >= FIELDS_WIDTH + 2 + SHARED_SIDE_WIDTH &&
           area.height >= systems_rows(crystal, area.width) + MIN_PREVIEW_ROWS;
}

/* Where only one fits, the paper's case has its curves until the user turns to its crystal. */
static bool shows_crystal(const Entries *entries, const FormField *field, Rect area)
{
    const Crystal *crystal = &entries->setup.problem.crystal;
    return entries->has_setup && (field->shows_crystal || has_room_for_both(crystal, area) ||
                                  !crystal_is_papers(crystal));
}

/* The table goes below the fields and the drawing beside them, with the curves if they fit. */
static void draw_crystal_around(Wizard *wizard, Rect *area)
{
    const Crystal *crystal = &wizard->entries.setup.problem.crystal;
    int rows = systems_rows(crystal, area->width);
    bool has_curves = has_room_for_both(crystal, *area);
    if (area->height - rows >= MIN_FIELD_ROWS) {
        rect_take_bottom(area, MIN(area->height - rows - SHARED_PREVIEW_ROWS - 1, area->height));
        systems_draw(crystal, !entries_are_valid(&wizard->entries), rect_take_bottom(area, rows));
    }
    Rect side = take_side(area, has_curves ? SHARED_SIDE_WIDTH : 0);
    if (has_curves) {
        Rect pane = rect_take_right(&side, side.width - MAX(SKETCH_WIDTH + 2, side.width / 2));
        pane.width = SHARED_PREVIEW_WIDTH;
        pane_preview(wizard, rect_take_top(&pane, SHARED_PREVIEW_ROWS), PLOT_THRIFTY);
    }
    sketch_draw(crystal, side);
}

void form_draw(Wizard *wizard, Rect body)
{
    View *view = wizard_view(wizard);
    const Form *form = view->screen->form;
    FormFields fields = {0};
    const FormField *field = form_list(wizard, view, &fields);
    int rows = body.height >= TALL_PREVIEW_ROWS + DETAILS_ROWS + DERIVED_ROWS + SUMMARY_ROWS + 3
                   ? TALL_PREVIEW_ROWS
                   : PREVIEW_ROWS;
    int spare = body.height - rows - DETAILS_ROWS - DERIVED_ROWS;
    if (spare >= 2)
        rect_take_top(&body, 1);
    if (spare >= SUMMARY_ROWS + 3 && form->has_derived) {
        Rect extra = rect_take_bottom(&body, spare - 2);
        rect_take_top(&extra, 1);
        summary_draw(wizard, &extra);
        primer_draw_model(&wizard->entries, extra);
    }
    if (form->has_derived)
        pane_derived(wizard, rect_take_bottom(&body, DERIVED_ROWS),
                     fields_first_mistake(&fields) < fields.count);
    draw_details(field, rect_take_bottom(&body, DETAILS_ROWS));
    if (form->has_crystal && shows_crystal(&wizard->entries, field, body))
        draw_crystal_around(wizard, &body);
    else if (form->has_preview)
        draw_preview_beside(wizard, &body, rows);
    Rect rest = draw_fields(&(List){&fields, &view->form, .area = body});
    rect_take_top(&rest, 1);
    rect_take_left(&rest, MARGIN);
    if (form->draw_below)
        form->draw_below(wizard, rest);
    fields_free(&fields);
}
