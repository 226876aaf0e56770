/* What the decrypted content's codec shares with its review. */
#ifndef OLTEXT_FORMATS_RPMSG_CONTENT_H
#define OLTEXT_FORMATS_RPMSG_CONTENT_H

#include "tree/node.h"

#define USUAL_STORAGE_INFO LITERAL("\x1F\x32\xDE\x15\x02\0\0\0\x02\0\0\0\0\0\0\0")

enum {
    BODY_TEXT = 1,
    BODY_HTML = 2,
    BODY_RTF = 3,
    UTF8_CODEPAGE = 65001
};

int64_t body_format(const node *document);

#endif
