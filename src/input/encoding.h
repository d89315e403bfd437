/* Text files in whatever encoding they were saved. */
#ifndef CDT_INPUT_ENCODING_H
#define CDT_INPUT_ENCODING_H

#include "base/status.h"
#include "base/text.h"

/* Rewrites a file's bytes as UTF-8 with LF line ends and no byte-order mark. `assumed` receives
 * the name of a code page that had to be assumed, else NULL. What is not text is refused, a
 * spreadsheet with advice on saving it as CSV. */
bool encoding_to_utf8(TextBuffer *content, const char **assumed, Status *status);

#endif
