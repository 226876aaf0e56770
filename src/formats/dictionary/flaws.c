/* What MS-OXOCFG requires of a dictionary. */
#include "base/encodings.h"
#include "base/unicode.h"
#include "formats/dictionary/codec.h"

static const struct known_setting {
    const char *name;
    int64_t type, most;
    const char *values;
} known_settings[] = {
    {PREFERENCE_SETTING, TYPE_INTEGER, 1, "1, for Outlook to use these settings"},
    {"piRemindDefault", TYPE_INTEGER, INT32_MAX, "a number of minutes, without quotes"},
    {"piReminderUpgradeTime", TYPE_INTEGER, INT32_MAX, "a number of minutes, without quotes"},
    {"piAutoProcess", TYPE_BOOLEAN, 1, "true or false, without quotes"},
    {"AutomateProcessing", TYPE_INTEGER, 2, "0 (off), 1 (on) or 2 (for a room or other resource)"},
};

static void review_setting(review *review, const node *place, const char *name, typed value)
{
    for (size_t i = 0; i < COUNT_OF(known_settings); i++) {
        const struct known_setting *known = &known_settings[i];
        if (!text_equal_any_case(name, known->name))
            continue;
        int64_t number = 0;
        bool fits = value.type == known->type &&
                    (value.type == TYPE_BOOLEAN ||
                     (parse_integer(value.value, &number) && number >= 0 && number <= known->most));
        if (!text_equal(name, known->name))
            review_report(review, (flaw){place, name}, "this setting is spelled `%s`; correct it",
                          known->name);
        else if (!fits)
            review_report(review, (flaw){place, name, place}, "`%s` takes %s", name, known->values);
    }
}

static bool is_version(const char *text)
{
    const char *dot = strrchr(text, '.');
    return dot && dot != text && dot[1] && !dot[1 + strspn(dot + 1, "0123456789")];
}

static void review_preference(review *review, const node *document)
{
    const node *settings = map_get(document, "settings");
    const node *stated = map_get(settings, PREFERENCE_SETTING);
    if (stated && node_integer(stated, 1) != 0)
        return;
    EACH (setting, map_get(document, "typed-settings"))
        if (text_equal(map_text(setting, "name", ""), PREFERENCE_SETTING) &&
            !text_equal(map_text(setting, "value", ""), "0"))
            return;
    /* Outlook would discard an edit of its own dictionary, so an edit brings the warning back. */
    bool is_outlooks = text_starts_any_case(map_text(document, "version", "Outlook"), "Outlook");
    const node *place = stated ? stated : settings;
    review_report(review,
                  (flaw){place ? place : document, "preference", is_outlooks ? settings : NULL},
                  "Outlook replaces these settings with its local ones unless `settings` has "
                  "`" PREFERENCE_SETTING ": 1`; %s it",
                  stated ? "change" : "add");
}

void review_dictionary(review *review, const node *document)
{
    arena *arena = review->job->arena;
    const node *version = map_get(document, "version");
    if (version && !is_version(version->text))
        review_report(review, (flaw){version, "version", version},
                      "`version` is a name, a dot and a number; write one such as Outlook.14");
    review_preference(review, document);
    EACH (setting, map_get(document, "settings"))
        review_setting(review, setting, setting->key,
                       (typed){setting_type(setting), scalar_text(arena, setting)});
    EACH (setting, map_get(document, "typed-settings")) {
        if (map_boolean(setting, "unchecked", false))
            continue;
        typed value = {map_integer(setting, "type", 0), map_text(setting, "value", "")};
        review_setting(review, setting, map_text(setting, "name", ""), value);
        static const char *const keys[] = {"name-type", "type"};
        for (size_t i = 0; i < COUNT_OF(keys); i++) {
            const node *given = map_get(setting, keys[i]);
            int64_t type = node_integer(given, TYPE_STRING);
            if (type != TYPE_BOOLEAN && type != TYPE_INTEGER && type != TYPE_STRING)
                review_report(review, (flaw){given, keys[i], given},
                              "the specified types are 3 (boolean), 9 (number) and 18 (text); use "
                              "one of them, or add `unchecked: true`");
        }
    }
}
