#include "tui/screens/start_items.h"

#include <stdlib.h>
#include <string.h>

#include "input/experiments.h"
#include "tui/state/draft_text.h"

enum {
    KIND_WIDTH = 11,
    HALF_A_YEAR = 182 * 24 * 3600,
};

static size_t count_of(const Wizard *wizard, ItemKind kind)
{
    const size_t counts[] = {
        [ITEM_CONTINUE] = wizard->has_entries,   [ITEM_DRAFT] = wizard->offered_count,
        [ITEM_EXPERIMENT] = experiments_count(), [ITEM_PRESET] = preset_count() - 1,
        [ITEM_RECENT] = wizard->recents.count,   [ITEM_OPEN] = 1};
    return counts[kind];
}

size_t item_first(const Wizard *wizard, ItemKind kind)
{
    size_t position = 0;
    for (ItemKind earlier = 0; earlier < kind; earlier++)
        position += count_of(wizard, earlier);
    return position;
}

size_t item_count(const Wizard *wizard)
{
    return item_first(wizard, ITEM_OPEN) + 1;
}

Item item_at(const Wizard *wizard, size_t position)
{
    Item item = {0, position};
    while (item.kind < ITEM_OPEN && item.index >= count_of(wizard, item.kind))
        item.index -= count_of(wizard, item.kind++);
    return item;
}

static NumberText describe_date(time_t date)
{
    NumberText when;
    struct tm local;
    if (!localtime_r(&date, &local))
        return (NumberText){""};
    if (difftime(time(NULL), date) < HALF_A_YEAR)
        strftime(when.text, sizeof when.text, "%b %d %H:%M", &local);
    else
        strftime(when.text, sizeof when.text, "%b %d  %Y", &local);
    return when;
}

/* The paper's preset has the numbers of its example, and the width and b that they come from. */
const Preset *item_preset(Item item)
{
    if (item.kind == ITEM_EXPERIMENT && item.index == 0)
        return preset_get(0);
    return item.kind == ITEM_PRESET ? preset_get(item.index + 1) : NULL;
}

const char *item_name(const Wizard *wizard, Item item)
{
    if (item.kind == ITEM_EXPERIMENT)
        return experiments_get(item.index)->name;
    if (item.kind == ITEM_PRESET)
        return item_preset(item)->name;
    if (item.kind == ITEM_RECENT)
        return basename(wizard->recents.items[item.index].path);
    return item.kind == ITEM_CONTINUE ? "Continue"
           : item.kind == ITEM_DRAFT  ? "Recover draft"
                                      : "Open a saved case";
}

char *item_describe(const Wizard *wizard, Item item)
{
    if (item.kind == ITEM_DRAFT) {
        const Draft *draft = &wizard->offered[item.index];
        char *values = draft_describe(draft, wizard->offered, wizard->offered_count);
        char *text = text_format("%s  %s%s", describe_date(draft->saved.tv_sec).text,
                                 draft->in_use ? "still open elsewhere; " : "", values);
        free(values);
        return text;
    }
    if (item.kind == ITEM_RECENT) {
        const Recent *recent = &wizard->recents.items[item.index];
        return text_format("%-*s%s  %s", KIND_WIDTH, recent->kind, describe_date(recent->date).text,
                           recent->title);
    }
    if (item.kind == ITEM_EXPERIMENT)
        return text_copy(experiments_get(item.index)->summary);
    if (item.kind == ITEM_PRESET)
        return text_format("The paper's layer and test, in %s", item_preset(item)->name);
    return text_copy(item.kind == ITEM_CONTINUE ? "With the entries that you have made"
                                                : "A case file or a report's folder, by name");
}
