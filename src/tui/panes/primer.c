#include "tui/panes/primer.h"

#include "base/memory.h"
#include "model/theory.h"

enum {
    TERM_WIDTH = 17
};

void primer_add_terms(Page *page, const char *const terms[][2], size_t count)
{
    for (size_t i = 0; i < count; i++)
        page_add_item(page, STYLE_STRONG, terms[i][0], TERM_WIDTH, STYLE_PLAIN, terms[i][1]);
}

static void describe_papers_model(Page *page)
{
    static const char *const terms[][2] = {
        {"Energy", "(γ − β)²/2 − k ln(1 − |β′|), in units of µ. The GND density is ρ_s |β′|, so "
                   "the logarithm keeps it below saturation."},
        {"Resistance", "γ₀ + ξ √(|β′| + κ): lattice friction, plus Taylor hardening by the GNDs "
                       "and by a constant density of statistically stored dislocations (SSDs)."},
        {"Yield stress", "γ₀ + ξ √κ + 2k/a with two walls: a Peierls, an SSD and a size part."},
        {"Scaling", "a = w b ρ_s,  γ₀ = K/µ,  ξ = α b √ρ_s,  κ = ρ_st/ρ_s."},
    };
    page_add(page, STYLE_PLAIN,
             "A single-crystal layer is sheared by the engineering strain γ. It slips by β(x), but "
             "not at walls that dislocations cannot cross. Geometrically necessary dislocations "
             "(GNDs) pile up there, and their back stress hardens the layer.");
    page_add_gap(page);
    primer_add_terms(page, terms, COUNT_OF(terms));
}

static void describe_general_model(const Crystal *crystal, Page *page)
{
    static const char *const layer[][2] = {
        {"Energy", "Isotropic elasticity, and −k ln(1 − ρ) for the GNDs of all systems. A system "
                   "has ρ = c |β′|, with c the sine of its plane's angle to the walls."},
        {"Resistance", "γ₀ + ξ √(κ + its own ρ + q × the others'): lattice friction, plus Taylor "
                       "hardening by statistically stored dislocations (SSDs) and by the GNDs."},
        {"Yield stress", "The least (γ₀ + ξ √κ + 2kc/a) / Schmid factor, with two walls."},
        {"Scaling", "a = w b ρ_s,  γ₀ = K/µ,  ξ = α b √ρ_s,  κ = ρ_st/ρ_s."},
    };
    static const char *const bulk[][2] = {
        {"Resistance", "γ₀ + ξ √κ: lattice friction, plus Taylor hardening by statistically stored "
                       "dislocations (SSDs). Only in ssd-growth do they multiply."},
        {"Yield stress", "(γ₀ + ξ √κ) / the highest Schmid factor."},
        {"Scaling", "γ₀ = K/µ,  ξ = α b √ρ_s,  κ = ρ_st/ρ_s."},
    };
    const LoadNames *load = test_get(crystal->test)->load;
    bool is_bulk = crystal->walls == WALLS_NONE;
    page_add(page, STYLE_PLAIN, "A %s is %s by the %s %s. %s",
             is_bulk ? "bulk single crystal" : "single-crystal layer", load->verb, load->measure,
             load->symbol,
             is_bulk ? "Each slip system slips evenly by its β, so there are no geometrically "
                       "necessary dislocations (GNDs), and no size effect."
                     : "Each slip system slips by its β(x), but not at walls that its dislocations "
                       "cannot cross. Geometrically necessary dislocations (GNDs) pile up there, "
                       "and their back stress hardens the layer.");
    page_add_gap(page);
    primer_add_terms(page, is_bulk ? bulk : layer, is_bulk ? COUNT_OF(bulk) : COUNT_OF(layer));
}

static void describe_model(const Entries *entries, Page *page)
{
    if (!entries->has_setup || crystal_is_papers(&entries->setup.problem.crystal))
        describe_papers_model(page);
    else
        describe_general_model(&entries->setup.problem.crystal, page);
}

void primer_draw_model(const Entries *entries, Rect area)
{
    Page page = {.width = area.width - 3};
    describe_model(entries, &page);
    if ((int)page.count < area.height) {
        draw_rule(rect_take_top(&area, 1), "The model");
        rect_take_left(&area, 2);
        page_draw(&page, &area);
    }
    page_free(&page);
}

static void describe_theories(Page *page)
{
    page_add_heading(page, "The theories");
    for (TheoryId id = 0; id < THEORY_COUNT; id++)
        page_add_item(page, STYLE_STRONG, theory_get(id)->name, TERM_WIDTH, STYLE_PLAIN,
                      theory_get(id)->summary);
}

void primer_describe(const Entries *entries, Page *page)
{
    page_add_heading(page, "The model");
    describe_model(entries, page);
    describe_theories(page);
}
