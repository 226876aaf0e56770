#include "formats/autocomplete/csv_headings.h"

#include "base/unicode.h"

enum {
    LONGEST_HEADING = 120,
    HIGHEST_NUMBER = 1000
};

const char *const own_headings[OWN_COLUMN_COUNT] = {"address",  "name",          "weight",
                                                    "exchange", "other-address", "nickname",
                                                    "dropdown", "fingerprint"};

/* Each list is of stems, best first, with a space after each. */
static const char *const whole_headings[] = {
    [HEADING_FIRST_NAME] =
        "firstname givenname vorname prénom prenom first forename nombre nome "
        "primeironome nomepróprio voornaam förnamn fornavn etunimi imię jméno "
        "křestníjméno utónév keresztnév ad adı prenume имя імя όνομα 名 名字 이름 ",
    /* The German and French ones are missing, so that stored exports keep the names they gave. */
    [HEADING_MIDDLE_NAME] = "middlename segundonombre secondonome segundonome nomedomeio "
                            "tussenvoegsel middelstenaam mellannamn mellemnavn mellomnavn "
                            "drugieimię отчество ",
    [HEADING_LAST_NAME] = "lastname surname familyname nachname nom nomdefamille last apellidos "
                          "apellido cognome sobrenome apelido achternaam efternamn efternavn "
                          "etternavn sukunimi nazwisko příjmení vezetéknév soyadı soyad фамилия "
                          "прізвище επώνυμο 姓 姓氏 성 ",
    [HEADING_NAME] = "name displayname fullname contactname anzeigename nomàafficher nomcomplet "
                     "nombremostrado nombreparamostrar nombrecompleto nomevisualizzato "
                     "nomecompleto weergavenaam naam namn navn nimi nazwa név отображаемоеимя фио "
                     "表示名 名前 氏名 姓名 ",
    [HEADING_ADDRESS] = "address addresses adresse adres dirección indirizzo endereço адрес ",
    [HEADING_SAME_MAIL] = "windowsemailaddress externalemailaddress targetaddress emailaddresses "
                          "proxyaddresses ",
    [HEADING_UNRELATED] = "im imaddress imvalue user account title company department status city ",
};

/* A heading that contains one of these is unrelated. */
static const char unrelated_words[] =
    "manage assist asistente supervisor vorgesetzt responsable spouse conjoint referred owner "
    "forward note notiz notas notities comment description sipaddress screenname messenger chat "
    "userprincipalname windowsliveid onlineservicesid webpage website freebusy relation ";

/* A heading for an e-mail address has one of the first words, and otherwise only the second. So
 * "Work E-mail 2" is one, and "Parent's E-mail" is not. */
static const char mail_words[] =
    "email mail smtp correo courriel messagerie électronique epost eposta postaelettronica correio "
    "sähköposti элпочта элпочты электроннаяпочта электроннойпочты почта メール 电子邮件 電子郵件 "
    "邮箱 전자메일 "
    "이메일 ";
static const char address_words[] =
    "address adresse adres adress adresi adresa dirección direccion indirizzo endereço osoite cím "
    "адрес アドレス 地址 주소 電子 value de del di electrónico electronico eletrônico eletrónico "
    "ová "
    "primary secondary second alternate alternative additional other home work business personal "
    "private contact primäre sekundäre zweite principal principale secondaire secundaria "
    "secundario secondaria alternativa adicional primair secundair ";

/* Returns the place of `stem` in the list, from 1, or 0. */
static unsigned rank_in(const char *list, const char *stem)
{
    for (unsigned rank = 1; list && *list; rank++) {
        size_t size = strcspn(list, " ");
        if (strncmp(list, stem, size) == 0 && !stem[size])
            return rank;
        list += size + 1;
    }
    return 0;
}

static bool starts_with_word(const char *text, const char *list)
{
    for (size_t size; *list; list += size + 1) {
        size = strcspn(list, " ");
        if (strncmp(list, text, size) == 0)
            return true;
    }
    return false;
}

/* A word may be cut in more than one place, as "adresse" and "adress e-post" show. So this marks
 * every place up to which the stem consists of known words. */
static bool is_mail_stem(const char *stem)
{
    enum {
        REACHED = 1,
        HAS_MAIL_WORD = 2
    };
    unsigned places[LONGEST_HEADING + 1] = {REACHED};
    size_t at = 0;
    for (; stem[at]; at++) {
        for (int is_mail = 0; places[at] && is_mail <= 1; is_mail++) {
            const char *word = is_mail ? mail_words : address_words;
            for (size_t size; *word; word += size + 1) {
                size = strcspn(word, " ");
                if (strncmp(word, stem + at, size) == 0)
                    places[at + size] |= places[at] | (is_mail ? HAS_MAIL_WORD : 0);
            }
        }
    }
    return places[at] & HAS_MAIL_WORD;
}

heading heading_of(arena *arena, const char *text)
{
    heading found = {HEADING_UNKNOWN, .stem = ""};
    if (strlen(text) > LONGEST_HEADING || strchr(text, '@'))
        text = "";
    char *stem = text_fold_case(arena, text);
    size_t size = 0;
    for (const char *c = stem; *c && size < LONGEST_HEADING; c++) {
        if (ascii_is_digit(*c) && found.number < HIGHEST_NUMBER)
            found.number = found.number * 10 + (unsigned)(*c - '0');
        else if (ascii_is_letter(*c) || *c & 0x80)
            stem[size++] = *c;
    }
    stem[size] = '\0';
    found.stem = stem;
    bool has_number = found.number > 0;
    found.number += !has_number;
    for (size_t kind = 0; kind < COUNT_OF(whole_headings); kind++) {
        found.rank = rank_in(whole_headings[kind], stem);
        if (found.rank && (kind > HEADING_NAME || !has_number)) {
            found.kind = (heading_kind)kind;
            return found;
        }
    }
    if (is_mail_stem(stem))
        found.kind = HEADING_MAIL;
    for (const char *rest = stem; *rest && found.kind == HEADING_UNKNOWN; rest++)
        if (starts_with_word(rest, unrelated_words))
            found.kind = HEADING_UNRELATED;
    return found;
}

size_t usual_address_column(const csv_row *header)
{
    /* A bare "address" comes last, because in a list of contacts it means the street address. */
    return csv_column(header,
                      HEADINGS("emailaddress", "smtpaddress", "primarysmtpaddress", "email",
                               "email1address", "email1value", "emailadresse", "emailadres",
                               "adressedemessagerie", "adresseemail", "mail", "smtp", "address"));
}

bool is_own_header(const csv_row *header)
{
    for (own_column column = 0; column <= OWN_EXCHANGE; column++)
        if (csv_column(header, HEADINGS(own_headings[column])) == NO_COLUMN)
            return false;
    return true;
}
