#include "mapi/property_names.h"

#include "mapi/property.h"

#include <stdlib.h>

const property_name property_names[] = {
    {0x0002, PT_BOOLEAN, "AlternateRecipientAllowed"},
    {0x0017, PT_LONG, "Importance"},
    {0x001A, PT_UNICODE, "MessageClass"},
    {0x0026, PT_LONG, "Priority"},
    {0x0036, PT_LONG, "Sensitivity"},
    {0x0037, PT_UNICODE, "Subject"},
    {0x0039, PT_SYSTIME, "ClientSubmitTime"},
    {0x0C15, PT_LONG, "RecipientType"},
    {0x0E06, PT_SYSTIME, "MessageDeliveryTime"},
    {0x0E07, PT_LONG, "MessageFlags"},
    {0x0E08, PT_LONG, "MessageSize"},
    {0x0E0F, PT_BOOLEAN, "Responsibility"},
    {0x0FF6, PT_BINARY, "InstanceKey"},
    {0x0FF8, PT_BINARY, "MappingSignature"},
    {0x0FF9, PT_BINARY, "RecordKey"},
    {0x0FFE, PT_LONG, "ObjectType"},
    {0x0FFF, PT_BINARY, "EntryId"},
    {0x3000, PT_LONG, "Rowid"},
    {0x3001, PT_UNICODE, "DisplayName"},
    {0x3002, PT_UNICODE, "AddressType"},
    {0x3003, PT_UNICODE, "EmailAddress"},
    {0x3004, PT_UNICODE, "Comment"},
    {0x3007, PT_SYSTIME, "CreationTime"},
    {0x3008, PT_SYSTIME, "LastModificationTime"},
    {0x300B, PT_BINARY, "SearchKey"},
    {0x3900, PT_LONG, "DisplayType"},
    {0x3902, PT_BINARY, "Templateid"},
    {0x3905, PT_LONG, "DisplayTypeEx"},
    {0x39FE, PT_UNICODE, "SmtpAddress"},
    {0x39FF, PT_UNICODE, "AddressBookDisplayNamePrintable"},
    {0x3A00, PT_UNICODE, "Account"},
    {0x3A02, PT_UNICODE, "CallbackTelephoneNumber"},
    {0x3A05, PT_UNICODE, "Generation"},
    {0x3A06, PT_UNICODE, "GivenName"},
    {0x3A08, PT_UNICODE, "BusinessTelephoneNumber"},
    {0x3A09, PT_UNICODE, "HomeTelephoneNumber"},
    {0x3A0A, PT_UNICODE, "Initials"},
    {0x3A0F, PT_UNICODE, "MessageHandlingSystemCommonName"},
    {0x3A11, PT_UNICODE, "Surname"},
    {0x3A12, PT_BINARY, "OriginalEntryId"},
    {0x3A13, PT_UNICODE, "OriginalDisplayName"},
    {0x3A15, PT_UNICODE, "PostalAddress"},
    {0x3A16, PT_UNICODE, "CompanyName"},
    {0x3A17, PT_UNICODE, "Title"},
    {0x3A18, PT_UNICODE, "DepartmentName"},
    {0x3A19, PT_UNICODE, "OfficeLocation"},
    {0x3A1A, PT_UNICODE, "PrimaryTelephoneNumber"},
    {0x3A1C, PT_UNICODE, "MobileTelephoneNumber"},
    {0x3A20, PT_UNICODE, "TransmittableDisplayName"},
    {0x3A22, PT_BINARY, "UserCertificate"},
    {0x3A24, PT_UNICODE, "BusinessFaxNumber"},
    {0x3A26, PT_UNICODE, "Country"},
    {0x3A27, PT_UNICODE, "Locality"},
    {0x3A28, PT_UNICODE, "StateOrProvince"},
    {0x3A29, PT_UNICODE, "StreetAddress"},
    {0x3A2A, PT_UNICODE, "PostalCode"},
    {0x3A40, PT_BOOLEAN, "SendRichInfo"},
    {0x3A44, PT_UNICODE, "MiddleName"},
    {0x3A45, PT_UNICODE, "DisplayNamePrefix"},
    {0x3A4D, PT_SHORT, "Gender"},
    {0x3A4F, PT_UNICODE, "Nickname"},
    {0x3A70, PT_MULTIPLE | PT_BINARY, "UserX509Certificate"},
    {0x3A71, PT_LONG, "SendInternetEncoding"},
    {0x3D01, PT_BINARY, "AbProviders"},
    {0x5FDE, PT_LONG, "RecipientResourceState"},
    {0x5FDF, PT_LONG, "RecipientOrder"},
    {0x5FE1, PT_BOOLEAN, "RecipientProposed"},
    {0x5FE5, PT_UNICODE, "RecipientSipUri"},
    {0x5FF6, PT_UNICODE, "RecipientDisplayName"},
    {0x5FF7, PT_BINARY, "RecipientEntryId"},
    {0x5FFB, PT_SYSTIME, "RecipientTrackStatusTime"},
    {0x5FFD, PT_LONG, "RecipientFlags"},
    {0x5FFF, PT_LONG, "RecipientTrackStatus"},
    {0x800F, PT_MULTIPLE | PT_UNICODE, "AddressBookProxyAddresses"},
    {0x8C6D, PT_BINARY, "AddressBookObjectGuid"},
};
const size_t property_name_count = COUNT_OF(property_names);

static int compare_id(const void *id, const void *row)
{
    return (int)*(const unsigned *)id - ((const property_name *)row)->id;
}

const property_name *property_name_by_id(unsigned id)
{
    return bsearch(&id, property_names, property_name_count, sizeof *property_names, compare_id);
}

const property_name *property_name_by_text(const char *name)
{
    for (size_t i = 0; i < property_name_count; i++)
        if (text_equal_any_case(name, property_names[i].name))
            return &property_names[i];
    return NULL;
}
