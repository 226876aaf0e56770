/* The functions of libxml2 that we call. On Linux it is loaded only when XML turns up: with the
 * libraries that it pulls in, loading it takes longer than decoding an ordinary file, and git
 * starts us once for each revision. */
#ifndef OLTEXT_BASE_XML_LIBRARY_H
#define OLTEXT_BASE_XML_LIBRARY_H

#include <libxml/parser.h>
#include <libxml/parserInternals.h>

typedef struct xml_library {
    void (*init)(void);
    xmlParserCtxtPtr (*create)(const char *text, int size);
    int (*use_options)(xmlParserCtxtPtr parser, int options);
    int (*parse)(xmlParserCtxtPtr parser);
    void (*stop)(xmlParserCtxtPtr parser);
    void (*release)(xmlParserCtxtPtr parser);
} xml_library;

/* Each member, and the function that it stands for. */
#define XML_LIBRARY_FUNCTIONS(ROW)                                                                 \
    ROW(init, xmlInitParser)                                                                       \
    ROW(create, xmlCreateMemoryParserCtxt)                                                         \
    ROW(use_options, xmlCtxtUseOptions)                                                            \
    ROW(parse, xmlParseDocument)                                                                   \
    ROW(stop, xmlStopParser)                                                                       \
    ROW(release, xmlFreeParserCtxt)

typedef enum load_result {
    LIBRARY_LOADED,
    LIBRARY_MISSING,
    LIBRARY_OUT_OF_MEMORY
} load_result;

load_result xml_library_load(xml_library *library);

#endif
