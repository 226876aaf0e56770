#include "mapi/named_properties.h"

#include "base/encodings.h"
#include "mapi/property.h"

#define OLE_GUID(first) first "-0000-0000-C000-000000000046"

static const struct {
    const char *name, *guid;
} sets[] = {
    {"PS_MAPI", OLE_GUID("00020328")},
    {"PS_PUBLIC_STRINGS", OLE_GUID("00020329")},
    {"PS_INTERNET_HEADERS", OLE_GUID("00020386")},
    {"PSETID_Appointment", OLE_GUID("00062002")},
    {"PSETID_Task", OLE_GUID("00062003")},
    {"PSETID_Address", OLE_GUID("00062004")},
    {"PSETID_Common", OLE_GUID("00062008")},
    {"PSETID_Log", OLE_GUID("0006200A")},
    {"PSETID_Note", OLE_GUID("0006200E")},
    {"PSETID_Sharing", OLE_GUID("00062040")},
    {"PSETID_PostRss", OLE_GUID("00062041")},
    {"PSETID_Meeting", "6ED8DA90-450B-101B-98DA-00AA003F1305"},
    {"PSETID_Messaging", "41F28F13-83F4-4114-A584-EEDB5A6B0BFF"},
    {"PSETID_UnifiedMessaging", "4442858E-A9E3-4E80-B900-317A210CC15B"},
    {"PSETID_AirSync", "71035549-0739-4DCB-9163-00F0580DBBDF"},
    {"PSETID_Attachment", "96357F7F-59E1-47D0-99A7-46515C183B54"},
};

const named_property named_properties[] = {
    {"PidLidReminderDelta", PT_LONG, "PSETID_Common", 0x8501},
    {"PidLidReminderTime", PT_SYSTIME, "PSETID_Common", 0x8502},
    {"PidLidReminderSet", PT_BOOLEAN, "PSETID_Common", 0x8503},
    {"PidLidPrivate", PT_BOOLEAN, "PSETID_Common", 0x8506},
    {"PidLidSideEffects", PT_LONG, "PSETID_Common", 0x8510},
    {"PidLidSmartNoAttach", PT_BOOLEAN, "PSETID_Common", 0x8514},
    {"PidLidCommonStart", PT_SYSTIME, "PSETID_Common", 0x8516},
    {"PidLidCommonEnd", PT_SYSTIME, "PSETID_Common", 0x8517},
    {"PidLidTaskMode", PT_LONG, "PSETID_Common", 0x8518},
    {"PidLidVerbResponse", PT_UNICODE, "PSETID_Common", 0x8524},
    {"PidLidFlagRequest", PT_UNICODE, "PSETID_Common", 0x8530},
    {"PidLidMileage", PT_UNICODE, "PSETID_Common", 0x8534},
    {"PidLidBilling", PT_UNICODE, "PSETID_Common", 0x8535},
    {"PidLidCompanies", PT_MULTIPLE | PT_UNICODE, "PSETID_Common", 0x8539},
    {"PidLidContacts", PT_MULTIPLE | PT_UNICODE, "PSETID_Common", 0x853A},
    {"PidLidCurrentVersion", PT_LONG, "PSETID_Common", 0x8552},
    {"PidLidCurrentVersionName", PT_UNICODE, "PSETID_Common", 0x8554},
    {"PidLidReminderSignalTime", PT_SYSTIME, "PSETID_Common", 0x8560},
    {"PidLidInternetAccountName", PT_UNICODE, "PSETID_Common", 0x8580},
    {"PidLidInternetAccountStamp", PT_UNICODE, "PSETID_Common", 0x8581},
    {"PidLidUseTnef", PT_BOOLEAN, "PSETID_Common", 0x8582},
    {"PidLidToDoOrdinalDate", PT_SYSTIME, "PSETID_Common", 0x85A0},
    {"PidLidToDoSubOrdinal", PT_UNICODE, "PSETID_Common", 0x85A1},
    {"PidLidToDoTitle", PT_UNICODE, "PSETID_Common", 0x85A4},
    {"PidLidAppointmentSequence", PT_LONG, "PSETID_Appointment", 0x8201},
    {"PidLidBusyStatus", PT_LONG, "PSETID_Appointment", 0x8205},
    {"PidLidLocation", PT_UNICODE, "PSETID_Appointment", 0x8208},
    {"PidLidAppointmentStartWhole", PT_SYSTIME, "PSETID_Appointment", 0x820D},
    {"PidLidAppointmentEndWhole", PT_SYSTIME, "PSETID_Appointment", 0x820E},
    {"PidLidAppointmentDuration", PT_LONG, "PSETID_Appointment", 0x8213},
    {"PidLidAppointmentColor", PT_LONG, "PSETID_Appointment", 0x8214},
    {"PidLidAppointmentSubType", PT_BOOLEAN, "PSETID_Appointment", 0x8215},
    {"PidLidAppointmentRecur", PT_BINARY, "PSETID_Appointment", 0x8216},
    {"PidLidAppointmentStateFlags", PT_LONG, "PSETID_Appointment", 0x8217},
    {"PidLidResponseStatus", PT_LONG, "PSETID_Appointment", 0x8218},
    {"PidLidRecurring", PT_BOOLEAN, "PSETID_Appointment", 0x8223},
    {"PidLidRecurrenceType", PT_LONG, "PSETID_Appointment", 0x8231},
    {"PidLidRecurrencePattern", PT_UNICODE, "PSETID_Appointment", 0x8232},
    {"PidLidTimeZoneDescription", PT_UNICODE, "PSETID_Appointment", 0x8234},
    {"PidLidClipStart", PT_SYSTIME, "PSETID_Appointment", 0x8235},
    {"PidLidClipEnd", PT_SYSTIME, "PSETID_Appointment", 0x8236},
    {"PidLidAllAttendeesString", PT_UNICODE, "PSETID_Appointment", 0x8238},
    {"PidLidToAttendeesString", PT_UNICODE, "PSETID_Appointment", 0x823B},
    {"PidLidCcAttendeesString", PT_UNICODE, "PSETID_Appointment", 0x823C},
    {"PidLidGlobalObjectId", PT_BINARY, "PSETID_Meeting", 0x0003},
    {"PidLidCleanGlobalObjectId", PT_BINARY, "PSETID_Meeting", 0x0023},
    {"PidLidTaskStatus", PT_LONG, "PSETID_Task", 0x8101},
    {"PidLidPercentComplete", PT_DOUBLE, "PSETID_Task", 0x8102},
    {"PidLidTaskStartDate", PT_SYSTIME, "PSETID_Task", 0x8104},
    {"PidLidTaskDueDate", PT_SYSTIME, "PSETID_Task", 0x8105},
    {"PidLidTaskDateCompleted", PT_SYSTIME, "PSETID_Task", 0x810F},
    {"PidLidTaskActualEffort", PT_LONG, "PSETID_Task", 0x8110},
    {"PidLidTaskEstimatedEffort", PT_LONG, "PSETID_Task", 0x8111},
    {"PidLidTaskComplete", PT_BOOLEAN, "PSETID_Task", 0x811C},
    {"PidLidTaskOwner", PT_UNICODE, "PSETID_Task", 0x811F},
    {"PidLidTaskAssigner", PT_UNICODE, "PSETID_Task", 0x8121},
    {"PidLidTaskFRecurring", PT_BOOLEAN, "PSETID_Task", 0x8126},
    {"PidLidFileUnder", PT_UNICODE, "PSETID_Address", 0x8005},
    {"PidLidHomeAddress", PT_UNICODE, "PSETID_Address", 0x801A},
    {"PidLidWorkAddress", PT_UNICODE, "PSETID_Address", 0x801B},
    {"PidLidOtherAddress", PT_UNICODE, "PSETID_Address", 0x801C},
    {"PidLidHtml", PT_UNICODE, "PSETID_Address", 0x802B},
    {"PidLidDistributionListName", PT_UNICODE, "PSETID_Address", 0x8053},
    {"PidLidInstantMessagingAddress", PT_UNICODE, "PSETID_Address", 0x8062},
    {"PidLidEmail1DisplayName", PT_UNICODE, "PSETID_Address", 0x8080},
    {"PidLidEmail1AddressType", PT_UNICODE, "PSETID_Address", 0x8082},
    {"PidLidEmail1EmailAddress", PT_UNICODE, "PSETID_Address", 0x8083},
    {"PidLidEmail2DisplayName", PT_UNICODE, "PSETID_Address", 0x8090},
    {"PidLidEmail2AddressType", PT_UNICODE, "PSETID_Address", 0x8092},
    {"PidLidEmail2EmailAddress", PT_UNICODE, "PSETID_Address", 0x8093},
    {"PidLidEmail3DisplayName", PT_UNICODE, "PSETID_Address", 0x80A0},
    {"PidLidEmail3AddressType", PT_UNICODE, "PSETID_Address", 0x80A2},
    {"PidLidEmail3EmailAddress", PT_UNICODE, "PSETID_Address", 0x80A3},
    {"PidLidLogType", PT_UNICODE, "PSETID_Log", 0x8700},
    {"PidLidLogStart", PT_SYSTIME, "PSETID_Log", 0x8706},
    {"PidLidLogDuration", PT_LONG, "PSETID_Log", 0x8707},
    {"PidLidLogEnd", PT_SYSTIME, "PSETID_Log", 0x8708},
    {"PidLidNoteColor", PT_LONG, "PSETID_Note", 0x8B00},
    {"PidNameKeywords", PT_MULTIPLE | PT_UNICODE, "PS_PUBLIC_STRINGS", 0, "Keywords"},
    {"PidNameRightsManagementLicense", PT_MULTIPLE | PT_BINARY, "PS_PUBLIC_STRINGS", 0,
     "DRMLicense"},
    {"PidLidAgingDontAgeMe", PT_BOOLEAN, "PSETID_Common", 0x850E},
    {"PidLidVerbStream", PT_BINARY, "PSETID_Common", 0x8520},
    {"PidLidValidFlagStringProof", PT_SYSTIME, "PSETID_Common", 0x85BF},
    {"PidLidTimeZoneStruct", PT_BINARY, "PSETID_Appointment", 0x8233},
    /* The names of Internet headers are stored in lower case. */
    {"PidNameContentClass", PT_UNICODE, "PS_INTERNET_HEADERS", 0, "content-class"},
};
const size_t named_property_count = COUNT_OF(named_properties);

const char *property_set_text(arena *arena, span guid)
{
    writer out = writer_in(arena);
    write_guid(&out, guid);
    const char *text = writer_text(&out);
    for (size_t i = 0; i < COUNT_OF(sets); i++)
        if (text_equal(sets[i].guid, text))
            return sets[i].name;
    return text;
}

bool property_set_parse(arena *arena, const char *text, span *guid)
{
    for (size_t i = 0; i < COUNT_OF(sets); i++)
        if (text_equal_any_case(text, sets[i].name))
            return parse_guid(arena, sets[i].guid, guid);
    return parse_guid(arena, text, guid);
}

const named_property *named_property_find(const char *set, uint32_t id, const char *string)
{
    for (size_t i = 0; i < named_property_count; i++) {
        const named_property *known = &named_properties[i];
        if (text_equal(known->string, string) && (string || known->id == id) &&
            text_equal(known->set, set))
            return known;
    }
    return NULL;
}

const named_property *named_property_by_text(const char *name)
{
    for (size_t i = 0; i < named_property_count; i++)
        if (text_equal_any_case(name, named_properties[i].name))
            return &named_properties[i];
    return NULL;
}

unsigned named_property_type(const named_property *known, bool wide)
{
    unsigned multiple = known->type & PT_MULTIPLE;
    return type_is_string(known->type ^ multiple) ? multiple | string_type(wide) : known->type;
}
