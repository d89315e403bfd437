#include "report/xlsx/properties.h"

#include <stdlib.h>

/* 0 means now to libxlsxwriter, so an epoch of 0 becomes its first second. */
static time_t creation_time(void)
{
    const long long year_10000 = 253402300800;
    const char *epoch = getenv("SOURCE_DATE_EPOCH");
    long long seconds = epoch ? strtoll(epoch, NULL, 10) : 0;
    return !epoch || !*epoch ? 0 : seconds > 0 && seconds < year_10000 ? (time_t)seconds : 1;
}

void properties_set(Book *book, const Report *report)
{
    const double longest = 75; /* ems, which is under the limit of 255 characters */
    char *title = sheet_escape(report->title, longest);
    char *author = sheet_escape(report->author ? report->author : "", longest);
    lxw_doc_properties properties = {
        .title = title,
        .author = author,
        .comments = (char[]){"Made by " PACKAGE_STRING},
        .created = creation_time(),
    };
    book_check(book, workbook_set_properties(book->xlsx, &properties));
    free(title);
    free(author);
}
