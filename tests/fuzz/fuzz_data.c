/* Any bytes as a data file: with no options, with those that settle every question, and with the
 * corrections. */
#include "check_measured.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    static const DataSection none = {0};
    static const DataSection all = {.entries = {[DATA_STRAIN_COLUMN] = {"1"},
                                                [DATA_STRESS_COLUMN] = {"2"},
                                                [DATA_STRAIN_UNIT] = {"%"},
                                                [DATA_STRESS_UNIT] = {"N"},
                                                [DATA_AREA] = {"1 mm^2"},
                                                [DATA_SCHMID_FACTOR] = {"0.4"}}};
    static const DataSection corrected = {.entries = {[DATA_STRAIN_UNIT] = {"mm"},
                                                      [DATA_STRESS_UNIT] = {"N"},
                                                      [DATA_AREA] = {"1 mm^2"},
                                                      [DATA_GAUGE_LENGTH] = {"1 m"},
                                                      [DATA_LINES] = {"2:9, 11:40"},
                                                      [DATA_SORT] = {"strain"},
                                                      [DATA_STRAIN_OFFSET] = {"auto"},
                                                      [DATA_COMPLIANCE] = {"1 nm/N"}}};
    static const DataSection second = {.entries = {[DATA_TABLE] = {"2"}}};
    check_file(bytes, length, length % 4 ? &corrected : &second);
    check_file(bytes, length, &none);
    check_file(bytes, length, &all);
    return 0;
}
