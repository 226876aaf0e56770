/* A test has room for a text, a number, a boolean and a date, each with its comparison. The
 * property's type says which one counts; the others are left over from Outlook's dialog. */
#include "formats/rules/form_properties.h"

#include "base/codepage.h"
#include "base/unicode.h"

#define FORM_SEPARATOR "; "

typedef enum test_kind {
    TEXT_TEST,
    NUMBER_TEST,
    BOOLEAN_TEST,
    DATE_TEST,
    KIND_COUNT
} test_kind;

/* The comparisons of each kind of test are listed in the order of their codes. */
static const field test_fields[] = {
    {"field", &text_shape, "The property's name, and its key in `fields`.", true},
    {"contains", &text_shape, "Its text contains this."},
    {"is", &text_shape, "Its text is exactly this."},
    {"does-not-contain", &text_shape, "Its text does not contain this."},
    {"equals", &i32_shape, "Its number is this."},
    {"not-equal", &i32_shape, "Its number is not this."},
    {"at-most", &i32_shape, "Its number is at most this."},
    {"at-least", &i32_shape, "Its number is at least this."},
    {"more-than", &i32_shape, "Its number is more than this."},
    {"less-than", &i32_shape, "Its number is less than this."},
    {"checked", &boolean_shape, "A yes-or-no property has this value."},
    {"before", &date_shape, "Its date is before this."},
    {"after", &date_shape, "Its date is after this."},
    {"comparison", &u32_shape, "The code of a comparison that has no word, in place of the key's."},
    {0},
};
/* The index in test_fields at which each kind starts, followed by the end of the last. */
static const size_t kind_starts[KIND_COUNT + 1] = {1, 4, 10, 11, 13};

static const field form_fields[] = {
    {"name", &text_shape, "The form's name."},
    {"class", &text_shape, "Its message class, such as IPM.Note."},
    {0},
};
static const shape test_shape = LINE_SHAPE("test", test_fields);
static const shape tests_shape = LIST_SHAPE("test", &test_shape);
static const shape form_shape = LINE_SHAPE("tested-form", form_fields);
static const shape forms_shape = LIST_SHAPE("form", &form_shape);
static const field value_fields[] = {
    {"forms", &forms_shape, "The forms that the fields come from."},
    {"tests", &tests_shape, "Each has a `field` and one comparison."},
    {0},
};
const shape form_properties_shape = RECORD_SHAPE("form-properties", value_fields);

static test_kind kind_of_type(unsigned type)
{
    if (type_is_string(type & ~(unsigned)PT_MULTIPLE))
        return TEXT_TEST;
    if (type == PT_SYSTIME || type == PT_APPTIME)
        return DATE_TEST;
    return type == PT_BOOLEAN ? BOOLEAN_TEST : NUMBER_TEST;
}

static unsigned usual_type(test_kind kind, bool wide)
{
    static const unsigned types[KIND_COUNT] = {0, PT_LONG, PT_BOOLEAN, PT_SYSTIME};
    return kind == TEXT_TEST ? string_type(wide) : types[kind];
}

static const char *bind_field(rules_decoder *state, const char *name, uint32_t tag)
{
    node *details = map_new(state->arena);
    map_put_text(state->arena, details, "name", name);
    if (tag_id(tag))
        map_put_integer(state->arena, details, "id", tag_id(tag));
    if (tag_type(tag) != usual_type(kind_of_type(tag_type(tag)), state->version->wide))
        map_put_integer(state->arena, details, "type", tag_type(tag));
    return binding_add(&state->tables[BOUND_FIELD], name, details, false)->key;
}

/* Reads a u32 into `value` if the test uses it, and into the junk if not. */
static void decode_word(rules_decoder *state, bool is_used, uint32_t *value)
{
    if (is_used)
        *value = read_u32(&state->in);
    else
        decode_spare(state, 0);
}

static node *decode_test(rules_decoder *state)
{
    arena *arena = state->arena;
    bool wide = state->version->wide;
    const char *name = decode_string(state, wide);
    uint32_t tag = read_u32(&state->in);
    test_kind kind = kind_of_type(tag_type(tag));
    uint32_t comparison = 0;
    uint32_t number = 0;

    decode_word(state, kind == TEXT_TEST, &comparison);
    reader ahead = state->in;
    if (kind != TEXT_TEST)
        junk_keep_bytes(&state->junk, read_string_bytes(&ahead, wide));
    span string = decode_string_bytes(state, wide);
    decode_word(state, kind == NUMBER_TEST, &comparison);
    decode_spare(state, 0);
    decode_word(state, kind == NUMBER_TEST, &number);
    bool is_false = kind == BOOLEAN_TEST && decode_flag(state);
    if (kind != BOOLEAN_TEST)
        decode_spare(state, 0);
    decode_spare(state, 1);
    decode_word(state, kind == DATE_TEST, &comparison);
    const char *date = decode_date(state, kind == DATE_TEST, 0);
    decode_spare(state, 0);

    node *test = map_new(arena);
    map_put_text(arena, test, "field", bind_field(state, name, tag));
    bool has_word = comparison < kind_starts[kind + 1] - kind_starts[kind];
    map_put(test, test_fields[kind_starts[kind] + (has_word ? comparison : 0)].key,
            kind == TEXT_TEST
                ? text_new(arena, text_from_string(&state->context->codepage, arena, string, wide))
            : kind == NUMBER_TEST ? integer_new(arena, (int32_t)number)
            : kind == DATE_TEST   ? text_new(arena, date)
                                  : boolean_new(arena, !is_false));
    if (!has_word)
        map_put_integer(arena, test, "comparison", comparison);
    return test;
}

node *decode_form_properties(rules_decoder *state)
{
    arena *arena = state->arena;
    reader *in = &state->in;
    node *forms = list_new(arena);
    EACH (name, split_names(arena, decode_string(state, state->version->wide), FORM_SEPARATOR))
        map_put_text(arena, list_add(forms, map_new(arena)), "name", name->text);
    node *tests = list_new(arena);
    for (size_t left = read_u16(in); left > 0 && !in->problem; left--)
        list_add(tests, decode_test(state));
    node *form = forms->first;
    for (uint32_t left = read_count(in, 1); left > 0 && !in->problem; left--, form = form->next) {
        form = form ? form : list_add(forms, map_new(arena));
        map_put_text(arena, form, "class", decode_string(state, false));
    }
    node *value = map_new(arena);
    map_put_filled(value, "forms", forms);
    map_put_filled(value, "tests", tests);
    return value;
}

typedef struct comparison {
    const node *value;
    test_kind kind;
    uint32_t code;
} comparison;

static comparison find_comparison(job *job, const node *test)
{
    comparison found = {0};
    size_t count = 0;
    for (int kind = 0; kind < KIND_COUNT; kind++) {
        for (size_t i = kind_starts[kind]; i < kind_starts[kind + 1]; i++) {
            const node *value = map_get(test, test_fields[i].key);
            if (value && count++ == 0)
                found = (comparison){value, (test_kind)kind, (uint32_t)(i - kind_starts[kind])};
        }
    }
    if (count != 1)
        node_error(job, test, "a test takes one comparison, as in {field: Author, contains: Kim}");
    found.code = (uint32_t)map_integer(test, "comparison", found.code);
    return found;
}

static void encode_field(rules_encoder *state, const node *key, test_kind kind)
{
    const node *entry = binding_find(&state->tables, BOUND_FIELD, key);
    const char *name = entry ? binding_name(entry) : node_text(key, "");
    if (key && !map_get(entry, "id"))
        node_warning(state->job, key,
                     "the field '%s' has no id in `fields`; after the import, Outlook will need it "
                     "picked again",
                     text_excerpt(state->job->arena, name));
    unsigned usual = usual_type(kind, state->version->wide);
    unsigned type = (unsigned)map_integer(entry, "type", usual);
    encode_string(state, name, state->version->wide, key);
    write_u32(state->out, make_tag((unsigned)map_integer(entry, "id", 0),
                                   kind_of_type(type) == kind ? type : usual));
}

static void encode_word(rules_encoder *state, bool is_used, uint32_t value)
{
    if (is_used)
        write_u32(state->out, value);
    else
        encode_spare(state, 0);
}

static void encode_test(rules_encoder *state, const node *test)
{
    bool wide = state->version->wide;
    comparison asked = find_comparison(state->job, test);
    encode_field(state, map_get(test, "field"), asked.kind);
    encode_word(state, asked.kind == TEXT_TEST, asked.code);
    if (asked.kind == TEXT_TEST)
        encode_string(state, node_text(asked.value, ""), wide, asked.value);
    else
        encode_string_bytes(
            state, junk_restore_bytes(state->scratch, &state->junk, (size_t)UINT16_MAX << wide),
            wide);
    encode_word(state, asked.kind == NUMBER_TEST, asked.code);
    encode_spare(state, 0);
    encode_word(state, asked.kind == NUMBER_TEST, (uint32_t)node_integer(asked.value, 0));
    if (asked.kind == BOOLEAN_TEST)
        encode_flag(state, !node_boolean(asked.value, true));
    else
        encode_spare(state, 0);
    encode_spare(state, 1);
    encode_word(state, asked.kind == DATE_TEST, asked.code);
    encode_date(state, asked.kind == DATE_TEST ? asked.value : NULL, 0, 0);
    encode_spare(state, 0);
}

void encode_form_properties(rules_encoder *state, const node *value)
{
    const node *forms = map_get(value, "forms");
    const node *tests = map_get(value, "tests");
    writer names = writer_in(state->scratch);
    uint32_t name_count = 0;
    uint32_t class_count = 0;
    EACH (form, forms) {
        if (map_get(form, "name"))
            join_name(state->job, &names, map_get(form, "name"), name_count++ == 0, FORM_SEPARATOR);
        class_count += map_get(form, "class") != NULL;
    }
    encode_string(state, writer_text(&names), state->version->wide, forms);
    if (node_count(tests) > UINT16_MAX)
        node_error(state->job, tests, "there can be at most 65535 tests; delete some");
    write_u16(state->out, (uint16_t)node_count(tests));
    EACH (test, tests)
        encode_test(state, test);
    write_u32(state->out, class_count);
    EACH (form, forms)
        if (map_get(form, "class"))
            encode_string(state, map_text(form, "class", ""), false, form);
}
