/* A spreadsheet's number formats. They show what the other writers print. */
#ifndef CDT_REPORT_XLSX_NUMBER_CODE_H
#define CDT_REPORT_XLSX_NUMBER_CODE_H

#include "report/scale.h"

/* For a number among unlike ones. */
NumberText number_code_of_value(NumberFormat format, double value);

/* One for all of a column, so that its decimal points line up. */
NumberText number_code_of_column(const Column *column);

/* For a cell whose value will change. */
NumberText number_code_of_live_cell(bool formula, double value);

NumberText number_code_of_ticks(const Scale *scale);

#endif
