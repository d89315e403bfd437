/* Every screen. The steps of the walk come first. */
#ifndef CDT_TUI_SCREENS_SCREENS_H
#define CDT_TUI_SCREENS_SCREENS_H

#include "tui/core/screen.h"

extern const Screen start_screen, material_screen, specimen_screen, loading_screen, theories_screen,
    output_screen, review_screen, run_screen, results_screen;
extern const Screen open_screen, save_screen, data_screen, fit_screen, sweep_screen, help_screen,
    preview_screen;

#endif
