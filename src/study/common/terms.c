#include "study/common/terms.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

typedef struct {
    const char *term, *meaning;
    unsigned needs, unless; /* it is listed with all of the first traits, and none of the second */
} Term;

enum {
    BEYOND = TRAIT_BEYOND_PAPER,
    WALLS = TRAIT_WALLS,
    GROWTH = TRAIT_GROWING_SSDS,
};

/* A word in braces stands for that field of the LoadNames, or for the definition of H. */
static const Term terms[] = {
    {"{label}", "The {measure} imposed on the layer: {convention}.", .needs = WALLS},
    {"{label}", "The {measure} imposed on the crystal: {convention}.", .unless = WALLS},
    {"Axes",
     "Axis 1 is the loading direction, and axis 2 lies across it. Axis 3 is normal to both, "
     "and to the layer if there is one.",
     .needs = BEYOND},
    {"Slip β",
     "The plastic part of the {strain}. It varies across the width, and is zero at "
     "a wall, which dislocations cannot cross.",
     .unless = BEYOND},
    {"Slip system", "A lattice plane, and a direction in it along which the crystal can shear.",
     .needs = BEYOND},
    {"Slip β",
     "The plastic shear on one slip system. Where no system is named, it is the one that "
     "has slipped most so far, and the sign is that of its own direction.",
     .needs = BEYOND},
    {"Schmid factor",
     "The shear stress on a slip system over the test's {stress}, while all is "
     "elastic.",
     .needs = BEYOND},
    {"Mean stress σ", "The {stress} averaged over the width: µ times {symbol} less the mean slip.",
     .unless = BEYOND},
    {"Mean stress σ",
     "The {stress} that the test measures, averaged over the specimen. It is that "
     "of the strain which slip has not relieved, in isotropic elasticity.",
     .needs = BEYOND},
    {"Bulk crystal",
     "A crystal with no walls. Its slip is uniform, so it has no GNDs and no size "
     "effect.",
     .needs = BEYOND},
    {"GND",
     "Geometrically necessary dislocation. GNDs of one sign pile up wherever the slip "
     "changes with position; their density is ρₛ times the slope of the slip.",
     .unless = BEYOND},
    {"GND",
     "Geometrically necessary dislocation. GNDs of one sign pile up wherever a system's slip "
     "changes with position, as it does towards a wall. Densities are totals over all "
     "systems.",
     .needs = BEYOND},
    {"Screw and edge",
     "A GND runs along the line in which its slip plane meets the walls. Its screw "
     "part lies along the slip direction, and its edge part across it. Their squares add up to the "
     "whole's.",
     .needs = BEYOND | WALLS},
    {"SSD",
     "Statistically stored dislocation. SSDs of both signs cancel, so they cause no slope "
     "of the slip. Their density is uniform and constant, and they only resist.",
     .unless = GROWTH},
    {"SSD",
     "Statistically stored dislocation. SSDs of both signs cancel, and only resist. In "
     "“ssd-growth” slip stores and removes them by the Kocks-Mecking law, which goes beyond "
     "the paper. In the other theories their density is constant.",
     .needs = GROWTH},
    {"Saturation density ρₛ",
     "The most GNDs that the crystal can hold. Their energy grows without limit towards it.",
     .needs = 0},
    {"Peierls stress", "The lattice's own resistance to a moving dislocation.", .needs = 0},
    {"Taylor hardening",
     "The resistance of other dislocations in the way. It grows with the "
     "square root of their density.",
     .needs = 0},
    {"Latent hardening",
     "How much the GNDs of other systems count in a system's Taylor hardening, "
     "against its own.",
     .needs = BEYOND | WALLS},
    {"Yield stress",
     "The stress at which the fresh crystal first slips. It is the sum of the "
     "Peierls stress, the SSDs' Taylor stress, and a size part: the cost of "
     "making the first GNDs, which is inversely proportional to the width.",
     .unless = BEYOND},
    {"Yield stress",
     "The stress at which the fresh crystal first slips. Its parts are the Peierls "
     "stress, the SSDs' Taylor stress, and the cost of making the first GNDs (inversely "
     "proportional "
     "to the width), each over the Schmid factor of the system that slips first.",
     .needs = BEYOND | WALLS},
    {"Yield stress",
     "The stress at which the fresh crystal first slips: the Peierls stress and the "
     "SSDs' Taylor stress, each over the largest Schmid factor.",
     .needs = BEYOND, .unless = WALLS},
    {"Peak", "The first visit to the path's largest strain, of either sign.", .needs = 0},
    {"Hardening modulus", "The slope of the straight line from the yield point to the peak.",
     .needs = 0},
    {"Reverse yield stress",
     "The stress at which slip starts to run backwards, after the peak or, "
     "if it does not then, after the first turn that makes it do so. One system doing so anywhere "
     "is enough.",
     .needs = 0},
    {"Bauschinger shift",
     "How far the middle of the elastic range has moved from zero stress at "
     "that turn: the mean of the stresses at the turn and at reverse yield.",
     .needs = 0},
    {"Boundary layer",
     "The zone beside a wall that holds the GNDs. Beyond it lies the plateau, "
     "where the slip is uniform.",
     .unless = BEYOND},
    {"Boundary layer",
     "The zone beside a wall that holds the GNDs of the system that has slipped "
     "most. Beyond it lies the plateau, where that slip is uniform.",
     .needs = BEYOND | WALLS},
    {"Yield front",
     "While the crystal yields, slip is still frozen from the wall up to this "
     "distance. It is empty in the tables while nothing slips.",
     .needs = WALLS},
    {"Local stress", "The {stress} at one position: µ times {symbol} less the slip there.",
     .unless = BEYOND},
    {"Local stress", "The {stress} at one position.", .needs = BEYOND | WALLS},
    {"Back stress",
     "The stress with which the pile-up pushes back. The model fixes it only where "
     "the crystal is slipping, so it is empty elsewhere.",
     .needs = WALLS},
    {"Lattice rotation",
     "The angle by which the lattice has turned: half of {symbol} less the slip.",
     .unless = BEYOND},
    {"Lattice rotation",
     "The angle by which the lattice has turned about an axis, as EBSD measures "
     "it. Lines along axis 1, and the plane across axis 3, are held in their directions.",
     .needs = BEYOND},
    {"Stored energy", "Elastic energy plus the energy of the GNDs, per volume of the layer.",
     .needs = WALLS},
    {"Stored energy", "Elastic energy, per volume of the crystal.", .unless = WALLS},
    {"Dissipated energy",
     "Work turned into heat against the Peierls and Taylor resistances since "
     "the start, per volume of the layer.",
     .needs = WALLS},
    {"Dissipated energy",
     "Work turned into heat against the Peierls and Taylor resistances since "
     "the start, per volume of the crystal.",
     .unless = WALLS},
    {"Hardening H",
     "The peak stress less the Peierls and SSD parts of the yield stress. Errors "
     "are fractions of H, which is stricter than fractions of the stress.",
     .unless = BEYOND},
    {"Hardening H",
     "Errors are fractions of H, which is stricter than fractions of the stress. It "
     "is {hardening}.",
     .needs = BEYOND},
    {"Relaxation",
     "The method behind all results: at each strain the slip flows on a mesh, in an "
     "artificial time (pseudo-time), until its forces balance.",
     .unless = BEYOND},
    {"Relaxation",
     "The method behind the curves: at each strain the slip flows, in an artificial "
     "time (pseudo-time), until its forces balance.",
     .needs = BEYOND},
    {"Layer method", "An independent method without a mesh, used to check the relaxation.",
     .unless = BEYOND},
    {"Layer method",
     "An independent method without a mesh. It checks the relaxation where all "
     "systems that feel a force slip alike and the SSDs are constant.",
     .needs = BEYOND | TRAIT_SECOND_METHOD},
    {"Normalised values",
     "Stresses and energies in units of the shear modulus µ, densities in "
     "units of ρₛ, and lengths in units of 1/bρₛ, with b the Burgers vector.",
     .needs = 0},
    {"Source of the model",
     "K. C. Le, P. Sembiring and T. N. Tran, Continuum dislocation theory "
     "accounting for statistically stored dislocations and Taylor "
     "hardening.",
     .needs = 0},
};

const char *terms_describe_theories(Report *report, const TheoryId *theories, size_t count)
{
    TextBuffer text = {0};
    for (size_t i = 0; i < count; i++) {
        const Theory *theory = theory_get(theories[i]);
        text_append(&text, "%s “%s” (%s)", i ? "," : "Theories:", theory->name, theory->summary);
    }
    text_append(&text, ". Taylor hardening is the resistance of other dislocations in the way; "
                       "the Peierls stress is that of the lattice itself.");
    const char *description = report_text(report, "%s", text.data);
    free(text.data);
    return description;
}

/* A report on the paper's problem keeps to the theories with constant SSDs, which come first. */
static void add_theories(Report *report, unsigned traits)
{
    TheoryId count = traits & BEYOND ? THEORY_COUNT : THEORY_SSD_GROWTH;
    Table *table = report_add_table(report, TABLE_LISTING, "theories", "Terms", "Theories", count);
    Column *name = table_add_column(table, "theory", "Theory", "");
    Column *summary = table_add_column(table, "meaning", "What it includes", "");
    for (TheoryId id = 0; id < count; id++) {
        column_set_text(name, id, "%s", theory_get(id)->name);
        column_set_text(summary, id, "%s", theory_get(id)->summary);
    }
}

static void set_filled_in(Column *column, size_t row, const char *text, const LoadNames *load,
                          unsigned traits)
{
    const char *const words[][2] = {{"{label}", load->label},
                                    {"{symbol}", load->symbol},
                                    {"{strain}", load->strain},
                                    {"{stress}", load->stress},
                                    {"{measure}", load->measure},
                                    {"{convention}", load->convention},
                                    {"{hardening}", traits_define_hardening(traits)}};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        for (const char *mark; (mark = strstr(text, words[i][0]));)
            text = report_text(column->table->report, "%.*s%s%s", (int)(mark - text), text,
                               words[i][1], mark + strlen(words[i][0]));
    column_set_text(column, row, "%s", text);
}

void terms_add_tables(Report *report, const LoadNames *load, unsigned traits)
{
    add_theories(report, traits);
    const Term *listed[COUNT_OF(terms)];
    size_t count = 0;
    for (const Term *term = terms; term < terms + COUNT_OF(terms); term++)
        if ((traits & term->needs) == term->needs && !(traits & term->unless))
            listed[count++] = term;
    Table *table = report_add_table(report, TABLE_LISTING, "terms", "Terms", "Terms", count);
    Column *term = table_add_column(table, "term", "Term", "");
    Column *meaning = table_add_column(table, "meaning", "Meaning", "");
    for (size_t row = 0; row < count; row++) {
        set_filled_in(term, row, listed[row]->term, load, traits);
        set_filled_in(meaning, row, listed[row]->meaning, load, traits);
    }
}
