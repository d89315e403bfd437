#include "study/common/terms.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

typedef struct {
    const char *term, *meaning;
} Term;

/* A word in braces stands for that field of the LoadNames. */
static const Term terms[] = {
    {"{label}", "The {measure} imposed on the layer: {convention}."},
    {"Slip β", "The plastic part of the {strain}. It varies across the width, and is zero at "
               "a wall, which dislocations cannot cross."},
    {"Mean stress σ", "The {stress} averaged over the width: µ times {symbol} less the mean slip."},
    {"GND", "Geometrically necessary dislocation. GNDs of one sign pile up wherever the slip "
            "changes with position; their density is ρₛ times the slope of the slip."},
    {"SSD", "Statistically stored dislocation. SSDs of both signs cancel, so they cause no slope "
            "of the slip. Their density is uniform and constant, and they only resist."},
    {"Saturation density ρₛ",
     "The most GNDs that the crystal can hold. Their energy grows without limit towards it."},
    {"Peierls stress", "The lattice's own resistance to a moving dislocation."},
    {"Taylor hardening", "The resistance of other dislocations in the way. It grows with the "
                         "square root of their density."},
    {"Yield stress", "The stress at which the fresh crystal first slips. It is the sum of the "
                     "Peierls stress, the SSDs' Taylor stress, and a size part: the cost of "
                     "making the first GNDs, which is inversely proportional to the width."},
    {"Peak", "The first visit to the path's largest strain, of either sign."},
    {"Hardening modulus", "The slope of the straight line from the yield point to the peak."},
    {"Reverse yield stress", "The stress at which slip starts to run backwards, after the peak or, "
                             "if it does not then, after the first turn that makes it do so."},
    {"Bauschinger shift", "How far the middle of the elastic range has moved from zero stress at "
                          "that turn: the mean of the stresses at the turn and at reverse yield."},
    {"Boundary layer", "The zone beside a wall that holds the GNDs. Beyond it lies the plateau, "
                       "where the slip is uniform."},
    {"Yield front", "While the crystal yields, slip is still frozen from the wall up to this "
                    "distance. It is empty in the tables while nothing slips."},
    {"Local stress", "The {stress} at one position: µ times {symbol} less the slip there."},
    {"Back stress", "The stress with which the pile-up pushes back. The model fixes it only where "
                    "the crystal is slipping, so it is empty elsewhere."},
    {"Lattice rotation",
     "The angle by which the lattice has turned: half of {symbol} less the slip."},
    {"Stored energy", "Elastic energy plus the energy of the GNDs, per volume of the layer."},
    {"Dissipated energy", "Work turned into heat against the Peierls and Taylor resistances since "
                          "the start, per volume of the layer."},
    {"Hardening H", "The peak stress less the Peierls and SSD parts of the yield stress. Errors "
                    "are fractions of H, which is stricter than fractions of the stress."},
    {"Relaxation", "The method behind all results: at each strain the slip flows on a mesh, in an "
                   "artificial time (pseudo-time), until its forces balance."},
    {"Layer method", "An independent method without a mesh, used to check the relaxation."},
    {"Normalised values", "Stresses and energies in units of the shear modulus µ, densities in "
                          "units of ρₛ, and lengths in units of 1/bρₛ, with b the Burgers vector."},
    {"Source of the model", "K. C. Le, P. Sembiring and T. N. Tran, Continuum dislocation theory "
                            "accounting for statistically stored dislocations and Taylor "
                            "hardening."},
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

static void add_theories(Report *report)
{
    Table *table =
        report_add_table(report, TABLE_LISTING, "theories", "Terms", "Theories", THEORY_COUNT);
    Column *name = table_add_column(table, "theory", "Theory", "");
    Column *summary = table_add_column(table, "meaning", "What it includes", "");
    for (TheoryId id = 0; id < THEORY_COUNT; id++) {
        column_set_text(name, id, "%s", theory_get(id)->name);
        column_set_text(summary, id, "%s", theory_get(id)->summary);
    }
}

static void set_for_load(Column *column, size_t row, const char *text, const LoadNames *load)
{
    const Term names[] = {{"{label}", load->label},     {"{symbol}", load->symbol},
                          {"{strain}", load->strain},   {"{stress}", load->stress},
                          {"{measure}", load->measure}, {"{convention}", load->convention}};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        for (const char *mark; (mark = strstr(text, names[i].term));)
            text = report_text(column->table->report, "%.*s%s%s", (int)(mark - text), text,
                               names[i].meaning, mark + strlen(names[i].term));
    column_set_text(column, row, "%s", text);
}

void terms_add_tables(Report *report, const LoadNames *load)
{
    add_theories(report);
    Table *table =
        report_add_table(report, TABLE_LISTING, "terms", "Terms", "Terms", COUNT_OF(terms));
    Column *term = table_add_column(table, "term", "Term", "");
    Column *meaning = table_add_column(table, "meaning", "Meaning", "");
    for (size_t row = 0; row < COUNT_OF(terms); row++) {
        set_for_load(term, row, terms[row].term, load);
        set_for_load(meaning, row, terms[row].meaning, load);
    }
}
