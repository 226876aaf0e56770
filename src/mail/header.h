/* The header of a message or of a part, and the values of its fields (RFC 5322, 2045, 2047). */
#ifndef OLTEXT_MAIL_HEADER_H
#define OLTEXT_MAIL_HEADER_H

#include "mail/reading.h"

#define MONTH_NAMES "jan feb mar apr may jun jul aug sep oct nov dec "

enum {
    LARGEST_HEADER = 1024 * 1024
};

typedef struct header_field {
    span name;
    span value; /* what follows the colon, still folded */
} header_field;

typedef struct mail_header {
    span block; /* without the empty line that ends it */
    span body;
    VECTOR(header_field) fields;
    bool has_end;      /* something follows its last field, if only an empty line */
    size_t stray_line; /* the first line between fields that is no field, from 1; or 0 */
} mail_header;

/* Is empty unless the text starts with the name of a field and a colon. */
span field_name_in(span line);
/* Whether it is the name of a field that mail often has, and other texts seldom. */
bool is_field_of_mail(span name);
span without_empty_lines(span text);
/* Skips the lines "From ADDRESS DATE" that a mail server puts before a message. */
span without_envelope(span text);

/* It stops after LARGEST_HEADER bytes, so a larger `block` is not the whole header. */
mail_header split_header(arena *arena, span bytes);
/* Returns the first field of this name, which is given in lower case, or NULL. */
const header_field *find_field(const mail_header *header, const char *name);
/* The first word of that field's value, such as a content type; empty if there is none. */
span field_word(const mail_header *header, const char *name);
/* The bytes of a parameter of that field, also in the forms of RFC 2231; empty if there is none. */
span field_parameter(arena *arena, const mail_header *header, const char *name,
                     const char *parameter);

/* Returns the place after the white space and comments at `at`. */
size_t skip_comments(span text, size_t at);
/* Appends the content of the quoted string at `at`, and returns the place after it. */
size_t write_unquoted(writer *out, span text, size_t at);
/* Joins the lines of a value, and trims it. */
span unfolded(arena *arena, span value);

/* What is needed to make text of a field. */
typedef struct field_decoder {
    charsets *charsets;
    arena *arena;
    int likely_charset; /* of 8-bit bytes that are no UTF-8 */
} field_decoder;

/* Returns the size of the encoded word that the text starts with, or 0. */
size_t encoded_word_size(span text);
/* Unfolds a value and decodes its encoded words. */
converted decode_field(const field_decoder *decoder, span value);
/* The header as rules search it. */
mail_text searchable_header(const field_decoder *decoder, const mail_header *header);

typedef VECTOR(mail_recipient) recipient_vector;
/* Appends the people in a field's value. Of a group, only the members count. */
void read_addresses(const field_decoder *decoder, span value, recipient_box box,
                    recipient_vector *people);

/* Gives seconds since 1899-12-30 in UTC. It fails for a date without a known time zone. */
bool parse_mail_date(span value, int64_t *seconds);

#endif
