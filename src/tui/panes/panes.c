#include "tui/panes/panes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "base/number.h"
#include "solver/solution.h"
#include "tui/terminal/glyphs.h"
#include "tui/widgets/canvas.h"

enum {
    INDENT = 2,
    ROOMY_WIDTH = 76,
    MIN_SKETCH_ROWS = 4,
    MAX_SKETCH_ROWS = 9,
    MAX_SKETCH_COLUMNS = 44,
};

static void draw_words(Rect area, TextStyle style, const char *text)
{
    rect_take_top(&area, area.height / 4);
    rect_take_left(&area, INDENT);
    Page page = {.width = area.width};
    page_add(&page, style, "%s", text);
    page_draw(&page, &area);
    page_free(&page);
}

/* At the end of the row that the plot begins with its axis's name. */
static void draw_curves(const Preview *preview, Rect area, PlotManner manner)
{
    plot_draw(preview->report->main_figure, area, manner);
    const char *remark = preview_remark(preview);
    if (remark)
        draw_at(area.x + area.width - glyphs_width(remark), area.y, STYLE_CAUTION, remark);
}

void pane_preview(Wizard *wizard, Rect area, PlotManner manner)
{
    const Preview *preview = &wizard->preview;
    bool failed = preview_is_current(preview, &wizard->entries) &&
                  preview->problem.code != STATUS_OK && entries_are_valid(&wizard->entries);
    if (failed)
        draw_words(area, STYLE_CAUTION, preview->problem.message);
    else if (preview->report)
        draw_curves(preview, area, manner);
    else
        draw_words(area, STYLE_FAINT,
                   entries_are_valid(&wizard->entries)
                       ? "Solving…"
                       : "The stress-strain curves appear here once all entries are valid.");
}

static void draw_number(Rect *line, TextStyle style, const char *label, double number, int digits)
{
    draw_text(line, style == STYLE_FAINT ? style : STYLE_PLAIN, label);
    draw_text(line, style, number_short(number, digits).text);
}

static void draw_groups(const Crystal *crystal, TextStyle style, Rect line)
{
    int digits = line.width < ROOMY_WIDTH ? 3 : 4;
    draw_number(&line, style, "ξ = ", crystal->xi, digits);
    draw_number(&line, style, "  κ = ", crystal->kappa, digits);
    if (crystal->walls != WALLS_NONE)
        draw_number(&line, style, "  a = ", crystal->a, digits);
    draw_number(&line, style, "  γ₀ = ", crystal->gamma0, digits);
    if (crystal->eta > 0)
        draw_number(&line, style, "  η = ", crystal->eta, digits);
}

static void draw_yield(const Setup *setup, TextStyle style, Rect line)
{
    Yield yield = solution_yield(THEORY_FULL, &setup->problem.crystal);
    if (!isfinite(yield.stress)) {
        draw_text(&line, style == STYLE_FAINT ? style : STYLE_CAUTION,
                  "It never yields: no slip system feels this test.");
        return;
    }
    bool in_mpa = isfinite(setup->scales.stress);
    double unit = in_mpa ? setup->scales.stress / 1e6 : 1;
    const char *name = line.width < ROOMY_WIDTH ? "Yield " : "Yield stress ";
    draw_number(&line, style, name, yield.stress * unit, 4);
    draw_number(&line, style, in_mpa ? " MPa = Peierls " : " µ = Peierls ", yield.peierls * unit,
                3);
    draw_number(&line, style, " + SSD ", yield.ssd * unit, 3);
    if (setup->problem.crystal.walls != WALLS_NONE)
        draw_number(&line, style, " + size ", yield.size * unit, 3);
}

void pane_derived(Wizard *wizard, Rect area, bool shows_mistake)
{
    const Entries *entries = &wizard->entries;
    bool valid = entries_are_valid(entries);
    bool explains = !entries->has_setup || (!valid && !shows_mistake);
    draw_rule(rect_take_top(&area, 1), valid      ? "Derived, for the full theory"
                                       : explains ? "Still to be settled"
                                                  : "Derived from the last valid entries");
    rect_take_left(&area, INDENT);
    if (explains) {
        Page page = {.width = area.width};
        page_add_caution(&page, entries->problem.message);
        page_draw(&page, &area);
        page_free(&page);
        return;
    }
    TextStyle style = valid ? STYLE_STRONG : STYLE_FAINT;
    draw_groups(&entries->setup.problem.crystal, style, rect_take_top(&area, 1));
    draw_yield(&entries->setup, style, rect_take_top(&area, 1));
}

static void mark_level(const Canvas *canvas, double fraction, double strain)
{
    NumberText text = number_short(strain, 3);
    int row = canvas_row(canvas, fraction);
    draw_at(canvas->area.x - 1 - (int)strlen(text.text), row, STYLE_PLAIN, text.text);
    draw_at(canvas->area.x - 1, row, STYLE_PLAIN, "┤");
}

static void sketch(const Loading *loading, Rect area)
{
    double low = 0, high = 0;
    for (size_t i = 0; i < loading->leg_count; i++) {
        low = fmin(low, loading->path[i]);
        high = fmax(high, loading->path[i]);
    }
    rect_take_left(
        &area, 1 + (int)MAX(strlen(number_short(low, 3).text), strlen(number_short(high, 3).text)));
    Canvas canvas;
    canvas_init(&canvas, area);
    Brush brush = {.id = 1, .marker = '*'};
    Spot start = {0, -low / (high - low)}, last = start;
    for (size_t i = 0; i < loading->leg_count; i++) {
        Spot next = {(double)(i + 1) / (double)loading->leg_count,
                     (loading->path[i] - low) / (high - low)};
        canvas_line(&canvas, &brush, last, next);
        last = next;
    }
    for (int row = 0; row < area.height; row++)
        draw_at(area.x - 1, area.y + row, STYLE_PLAIN, "│");
    mark_level(&canvas, start.y, 0);
    mark_level(&canvas, 0, low);
    mark_level(&canvas, 1, high);
    canvas_draw(&canvas);
    canvas_free(&canvas);
}

void pane_path(Wizard *wizard, Rect area)
{
    if (!wizard->entries.has_setup || area.height < MIN_SKETCH_ROWS)
        return;
    const Loading *loading = &wizard->entries.setup.problem.loading;
    Rect caption = rect_take_top(&area, 1);
    char *text = text_format("Strain %s along the path: %zu leg%s",
                             entries_load_names(&wizard->entries)->symbol, loading->leg_count,
                             loading->leg_count == 1 ? "" : "s");
    draw_text(&caption, STYLE_PLAIN, text);
    free(text);
    area.width = MIN(area.width - 1, MAX_SKETCH_COLUMNS);
    sketch(loading, rect_take_top(&area, MAX_SKETCH_ROWS));
}
