#include "report/front.h"

#include <stdlib.h>

#include "base/text.h"
#include "report/drawing.h"
#include "report/typeset.h"

/* In ems: longer text would crowd out the results. The case file has all of it. */
static const double LONGEST_LINE = 150, LONGEST_NOTES = 800;

typedef struct {
    ProseWriter *write;
    void *context;
} Writer;

static void write_clipped(Writer writer, Prose prose, const char *text, double width)
{
    if (!text || !*text)
        return;
    char *shown = typeset_clip(text, width);
    writer.write(writer.context, prose, shown);
    free(shown);
}

static void write_findings(Writer writer, const Report *report, FindingKind kind, const char *extra)
{
    bool results = kind == FINDING_RESULT, headed = false;
    for (size_t i = 0; i <= report->finding_count; i++) {
        bool listed = i < report->finding_count;
        if (listed ? report->findings[i].kind != kind : !extra)
            continue;
        if (!headed)
            writer.write(writer.context, PROSE_HEADING, results ? "Findings" : "Cautions");
        headed = true;
        writer.write(writer.context, results ? PROSE_FINDING : PROSE_CAUTION,
                     listed ? report->findings[i].text : extra);
    }
}

void front_write_opening(const Report *report, ProseWriter *write, void *context)
{
    Writer writer = {write, context};
    write_clipped(writer, PROSE_TITLE, report->title, LONGEST_LINE);
    write_clipped(writer, PROSE_NOTE, report->author, LONGEST_LINE);
    write_clipped(writer, PROSE_NOTE, report->notes, LONGEST_NOTES);
    if (report->problem)
        write(context, PROSE_BODY, report->problem);
}

void front_write_findings(const Report *report, const char *extra_caution, ProseWriter *write,
                          void *context)
{
    Writer writer = {write, context};
    write_findings(writer, report, FINDING_RESULT, NULL);
    write_findings(writer, report, FINDING_CAUTION, extra_caution);
}

bool front_is_beside_drawing(const Figure *figure)
{
    return figure && figure->report->drawing && figure == figure->report->main_figure &&
           !figure->map;
}

const Figure *front_figure(const Report *report, size_t index)
{
    if (!report->main_figure)
        return report->figures[index];
    for (size_t i = 0; i < index; i++)
        if (report->figures[i] == report->main_figure)
            return report->figures[index];
    return index ? report->figures[index - 1] : report->main_figure;
}

char *front_caption(const Figure *figure)
{
    size_t index = 0;
    while (front_figure(figure->report, index) != figure)
        index++;
    return text_format("Figure %zu. %s", index + (figure->report->drawing ? 2 : 1),
                       figure->caption ? figure->caption : figure->title);
}

char *front_drawing_caption(const Drawing *drawing)
{
    return text_format("Figure 1. %s", drawing->caption ? drawing->caption : drawing->title);
}
