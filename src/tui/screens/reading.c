#include "tui/screens/reading.h"

enum {
    LEAP = 8,
    TO_THE_END = 1 << 24,
    ALL_LEVELS = 100,
};

static void draw(Wizard *wizard, Rect body)
{
    wizard->steps[STEP_RESULTS].screen->draw(wizard, body);
}

static bool offers_large_zoom(const Wizard *wizard)
{
    return wizard->has_sidebar && wizard->reader.zoom > 0;
}

/* The same while a place is typed, so that the plot above them keeps its size. */
static void hints(Wizard *wizard, Hints *hints)
{
    static const char *const digits[] = {"1-2", "1-3", "1-4", "1-5", "1-6", "1-7", "1-8"};
    const Reader *reader = &wizard->reader;
    size_t curves = reader->figure->series_count, visit;
    if (reader->target.text) {
        hints_add(hints, "Enter", "go there");
        hints_add(hints, "Esc", "back to the cursor");
        return;
    }
    hints_add(hints, "←→", "cursor");
    if (reader->figure->map)
        hints_add(hints, "↑↓", "up and down");
    hints_add(hints, "g", reader_is_on_strain(reader) ? "go to strain" : "go to value");
    hints_add(hints, "+ -", "zoom");
    hints_add(hints, "0", "zoom off");
    if (curves > 1)
        hints_add(hints, curves < READER_NUMBERED_CURVES ? digits[curves - 2] : "1-9",
                  "hide or show a curve");
    if (curves > READER_NUMBERED_CURVES)
        hints_add(hints, "↑↓ Space", "any curve");
    hints_add(hints, "Tab", "next figure");
    hints_add(hints, "Esc", "done");
    if (reader_visits(reader, &visit) > 1)
        hints_add(hints, "v", "next visit");
    if (offers_large_zoom(wizard))
        hints_add(hints, "b", reader->is_large ? "small zoom" : "big zoom");
    hints_add(hints, "?", "help");
}

static void type_target(Wizard *wizard, const Keystroke *key)
{
    Reader *reader = &wizard->reader;
    bool entered = key->press == PRESS_ENTER;
    Status status;
    if (entered && *reader->target.text && !reader_go_to(reader, reader->target.text, &status)) {
        wizard_complain(wizard, "Go to %s: %s.", reader->target.text, status.message);
        reader->target.selected = true;
    } else if (entered || key->press == PRESS_ESCAPE) {
        editor_free(&reader->target);
        reader->target = (Editor){0};
    } else if (key->text) {
        editor_insert(&reader->target, key->text);
    } else {
        editor_key(&reader->target, key->press);
    }
}

static int steps_for(Press press)
{
    if (press == PRESS_LEFT || press == PRESS_RIGHT)
        return press == PRESS_LEFT ? -1 : 1;
    if (press == PRESS_PAGE_UP || press == PRESS_PAGE_DOWN)
        return press == PRESS_PAGE_UP ? -LEAP : LEAP;
    return press == PRESS_HOME ? -TO_THE_END : press == PRESS_END ? TO_THE_END : 0;
}

static bool zooms_in(const Keystroke *key)
{
    return key_is(key, '+') || key_is(key, '=') || key_is(key, 'z');
}

/* From 1; 0 for another key. */
static size_t curve_number(const Keystroke *key)
{
    bool is_digit = key->press == PRESS_CHARACTER && key->text[0] >= '1' && key->text[0] <= '9';
    return is_digit ? (size_t)(key->text[0] - '0') : 0;
}

static void toggle(Wizard *wizard, size_t curve)
{
    if (!reader_toggle(&wizard->reader, curve))
        wizard_complain(wizard, "That is the last curve in view.");
}

/* The key is one of the results screen's own. */
static void hand_back(Wizard *wizard, const Keystroke *key)
{
    wizard_back(wizard);
    wizard_view(wizard)->screen->key(wizard, key);
}

static void key(Wizard *wizard, const Keystroke *key)
{
    Reader *reader = &wizard->reader;
    if (reader->target.text)
        type_target(wizard, key);
    else if (steps_for(key->press))
        reader_move(reader, steps_for(key->press));
    else if (key->press == PRESS_UP || key->press == PRESS_DOWN)
        reader_move_down(reader, key->press == PRESS_UP ? -1 : 1);
    else if (key_is(key, 'g'))
        editor_load(&reader->target, "");
    else if (zooms_in(key))
        reader_zoom(reader, 1);
    else if (key_is(key, '-') || key_is(key, '0'))
        reader_zoom(reader, key_is(key, '-') ? -1 : -ALL_LEVELS);
    else if (curve_number(key) || key_is(key, ' '))
        toggle(wizard, curve_number(key) ? curve_number(key) - 1 : reader->selected);
    else if (key_is(key, 'v'))
        reader_next_visit(reader);
    else if (key_is(key, 'b') && offers_large_zoom(wizard))
        reader->is_large = !reader->is_large;
    else if (key->press == PRESS_ESCAPE)
        wizard_back(wizard);
    else if (key->press == PRESS_TAB || key->press == PRESS_BACK_TAB || key_is(key, 'q'))
        hand_back(wizard, key);
}

static const Screen reading_screen = {
    NULL,
    "Left and Right move the cursor from one computed point to the next; Page Up and Page Down "
    "leap, and Home and End go to the ends. g goes to a place that you type. Between two points "
    "a value is interpolated, marked ≈, and cut to the digits that can be trusted; `cdtreport "
    "solve --at` solves at any strain. Where the path passes a strain more than once, v goes to "
    "the next visit. + and - zoom in on the cursor's leg of the path. A digit hides or shows its "
    "curve, as does Space for the one chosen with Up and Down.",
    NULL,
    hints,
    draw,
    key,
    NULL,
};

bool reading_start(Wizard *wizard, const Figure *figure, const Keystroke *pressed)
{
    if (pressed->press != PRESS_ENTER && !key_is(pressed, 'g') && !zooms_in(pressed) &&
        !curve_number(pressed))
        return false;
    reader_close(&wizard->reader);
    reader_open(&wizard->reader, figure);
    wizard_open(wizard, &reading_screen);
    key(wizard, pressed);
    return true;
}
