/* What the first step lists. */
#ifndef CDT_TUI_SCREENS_START_ITEMS_H
#define CDT_TUI_SCREENS_START_ITEMS_H

#include "tui/core/screen.h"

/* In the order in which they are listed. */
typedef enum {
    ITEM_CONTINUE,
    ITEM_DRAFT,
    ITEM_EXPERIMENT,
    ITEM_PRESET, /* but the paper's, which is the first experiment */
    ITEM_RECENT,
    ITEM_OPEN,
} ItemKind;

typedef struct {
    ItemKind kind;
    size_t index;
} Item;

size_t item_count(const Wizard *wizard);
Item item_at(const Wizard *wizard, size_t position);

/* The position at which those of that kind begin. */
size_t item_first(const Wizard *wizard, ItemKind kind);

const Preset *item_preset(Item item); /* NULL unless the item is a preset alone */

const char *item_name(const Wizard *wizard, Item item);

/* The rest of its line. The caller frees it. */
char *item_describe(const Wizard *wizard, Item item);

#endif
