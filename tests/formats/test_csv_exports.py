"""Other programs' exports and bare lists of addresses, read as autocomplete lists."""

import csv
import io
import json

import pytest

from support.program import decode, refusal, run

ANA, LUIS, HOME = "ana@mill.example", "luis@mill.example", "ana@home.example"
EXCHANGE = "/o=Mill/ou=First Group/cn=Recipients/cn=lgil"
NAMED = [(ANA, "Ana Ruiz"), (LUIS, "Luis Gil")]
BARE = [(ANA, None), (LUIS, None)]
TWO_OF_ANA = [(ANA, "Ana Ruiz"), (HOME, "Ana Ruiz")]


def read(text):
    result = run("encode", "-", stdin=text)
    assert result.returncode == 0, result.stderr.decode()
    return json.loads(decode(result.stdout, "--to", "json"))["entries"], result.stderr.decode()


def people(entries):
    return [(entry.get("address"), entry.get("name")) for entry in entries]


def table(rows, delimiter=","):
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter).writerows(rows)
    return out.getvalue()


ORDINARY = {
    "lines": (f"{ANA}\n{LUIS}\n", BARE),
    "one-address": (ANA, BARE[:1]),
    "semicolons": (f"{ANA}; {LUIS};", BARE),
    "commas": (f"{ANA},{LUIS}\n", BARE),
    "spaces": (f"{ANA} {LUIS}\n", BARE),
    "quoted": (f'"{ANA}","{LUIS}"\n', BARE),
    "apostrophes": (f"'{ANA}'; '{LUIS}'\n", BARE),
    "brackets": (f"{ANA}\n<{LUIS}>\n", BARE),
    "any-heading": (f"Members\n{ANA}\n{LUIS}\n", BARE),
    "heading-with-colon": (f"Email:\n{ANA}\n{LUIS}\n", BARE),
    "named-lines": (f"Ana Ruiz <{ANA}>\n{LUIS} (Luis Gil)\n", NAMED),
    "to-line": (
        f'Ruiz, Ana <{ANA}>; "Gil, Luis" <{LUIS}>',
        [(ANA, "Ruiz, Ana"), (LUIS, "Gil, Luis")],
    ),
    "comma-in-name": (f"Ruiz, Ana <{ANA}>\n", [(ANA, "Ruiz, Ana")]),
    "no-header": (f"{ANA},Ana Ruiz\n{LUIS},Luis Gil\n", NAMED),
    "no-header-sep-line": (f"sep=;\nAna Ruiz;{ANA}\n", NAMED[:1]),
    "outlook-without-second-type": (
        f"Izena,Hel,Mota,Hel 2\nAna Ruiz,{ANA},SMTP,{HOME}\n",
        TWO_OF_ANA,
    ),
    "no-header-type": (f"SMTP;Ana Ruiz;{ANA}\nSMTP;Luis Gil;{LUIS}\n", NAMED),
    "no-header-parts": (f"1\tAna\tRuiz\t{ANA}\n2\tLuis\tGil\t{LUIS}\n", NAMED),
    "no-header-company": (f"Big Mill,Ana Ruiz,{ANA}\nBig Mill,Luis Gil,{LUIS}\n", NAMED),
    "unknown-headings": (f"Izena,Abizena,Helbidea\nAna,Ruiz,{ANA}\nLuis,Gil,{LUIS}\n", NAMED),
    "unknown-numbered": (f"Izena,Helbidea,Helbidea 2\nAna Ruiz,{ANA},{HOME}\n", TWO_OF_ANA),
    "unknown-repeated": (f"Bat,Bi\nAna Ruiz ({ANA}),{ANA}\n", NAMED[:1]),
    "street-address": (f"Name,Address,Helbidea\nAna Ruiz,1 Mill Lane,{ANA}\n", NAMED[:1]),
    "thunderbird": (
        "First Name,Last Name,Display Name,Nickname,Primary Email,Secondary Email,Screen Name\n"
        f"Ana,Ruiz,,Annie,{ANA},{HOME},ana@chat.example\n,,Luis Gil,,,{LUIS},\n",
        TWO_OF_ANA + NAMED[1:],
    ),
    "thunderbird-german": (
        "Vorname,Nachname,Anzeigename,Primäre E-Mail-Adresse,Sekundäre E-Mail-Adresse\n"
        f"Ana,Ruiz,Ana Ruiz,{ANA},{HOME}\n",
        TWO_OF_ANA,
    ),
    "google": (
        "First Name,Last Name,Labels,E-mail 1 - Label,E-mail 1 - Value,E-mail 4 - Value\n"
        f"Ana,Ruiz,* myContacts ::: Work,* Home,{ANA} ::: {HOME},\nLuis,Gil,,,,{LUIS}\n",
        TWO_OF_ANA + NAMED[1:],
    ),
    "exchange": (
        "#TYPE Selected.Mailbox\n"
        "DisplayName,EmailAddresses,PrimarySmtpAddress,ForwardingSmtpAddress\n"
        f"Ana Ruiz,SMTP:{ANA} smtp:{HOME},{ANA},smtp:{LUIS}\n",
        NAMED[:1],
    ),
    "exchange-contacts": (
        "DisplayName,WindowsEmailAddress,ExternalEmailAddress\n"
        f"Ana Ruiz,{ANA},SMTP:{ANA}\nLuis Gil,,SMTP:{LUIS}\n",
        NAMED,
    ),
    "exchange-typed": (
        "Name,EmailAddresses\n"
        f"Ana Ruiz,SIP:a@chat.example X500:{EXCHANGE} smtp:{HOME} SMTP:{ANA}\n"
        f"Luis Gil,X400:c=US;a= ;p=Mill;SMTP:{LUIS}\n",
        NAMED,
    ),
    "note-like-yaml": (f'Name,Email,Notes\nAna Ruiz,{ANA},"a\nformat: b\n- c"\n', NAMED[:1]),
}


@pytest.mark.parametrize("kind", ORDINARY)
def test_an_ordinary_file_is_read_without_a_warning(kind):
    text, expected = ORDINARY[kind]
    entries, messages = read(text)
    assert people(entries) == expected
    assert "warning" not in messages


OUTLOOK = {
    "english": "First Name,Last Name,E-mail{} Address,E-mail{} Type,E-mail{} Display Name",
    "german": "Vorname,Nachname,E-Mail{}: Adresse,E-Mail{}: Typ,E-Mail{}: Angezeigter Name",
    "french": "Prénom,Nom,Adresse de messagerie{},Type de messagerie{},Nom complet de l'adresse{}",
    "spanish": "Nombre,Apellidos,Dirección de correo electrónico{},Tipo{},Nombre de pantalla{}",
    "japanese": "名,姓,電子メール{} アドレス,電子メール{} の種類,電子メール{} 表示名",
    "unknown": "Izena,Abizena,Helbidea{},Mota{},Bistaratzekoa{}",
}


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("language", OUTLOOK)
def test_outlooks_export_in_any_language(language, delimiter):
    first, last, *triple = OUTLOOK[language].split(",")
    filler = [""] * 70
    header = [first, last, *(f"Field {i}" for i in range(70))]
    header += [heading.format(number) for number in ("", " 2", " 3") for heading in triple]
    at_work, at_home = ([address, "SMTP", f"Ana Ruiz ({address})"] for address in (ANA, HOME))
    rows = [
        [*header, "Notes"],
        ["No", "Mail", *filler, "", "SMTP", *[""] * 7, "ask boss@mill.example; or not"],
        ["Ana", "Ruiz", *filler, *at_work, "", "", "", *at_home],
        ["Luis", "Gil", *filler, "", "", "", EXCHANGE, "EX", f"Luis Gil ({LUIS})"],
    ]
    entries, messages = read(table(rows, delimiter))
    assert people(entries) == TWO_OF_ANA + NAMED[1:]
    assert [entry.get("exchange") for entry in entries] == [None, None, EXCHANGE]
    assert messages.count("warning") == 1 and ":2:1: warning: this row has no e-mail" in messages
    assert "note: the addresses in 'Notes' are left out: boss@mill.example" in messages


def test_the_first_address_may_come_late():
    text = "Izena;Helbidea\n" + "Nobody At All;\n" * 6000 + f"Ana Ruiz;{ANA}\n"
    assert people(read(text)[0]) == NAMED[:1]


@pytest.mark.parametrize(
    "cell",
    ["n/a", "SMTP", "@mill", "bo@", "bo at mill.example", "bo@mill,example", "b,o@mill.example"]
    + ["b o@mill.example", "sip:bo@mill.example", "https://bo@mill.example/", "Bo@+15550100"],
)
def test_a_cell_that_is_no_address_never_becomes_one(cell):
    entries, messages = read(table([["Name", "Email"], ["Bo", cell], ["Ana Ruiz", ANA]]))
    assert people(entries) == NAMED[:1]
    assert f":2:4: warning: '{cell}' is not an e-mail address" in messages


@pytest.mark.parametrize(
    "text", [f"{ANA}; n/a; {LUIS}", f"{ANA}\nn/a\n{LUIS}", f"n/a\n{ANA}\n{LUIS}"]
)
def test_a_wrong_item_of_a_bare_list_is_named(text):
    entries, messages = read(text)
    assert people(entries) == BARE
    assert "warning: 'n/a' is not an e-mail address" in messages


@pytest.mark.parametrize(
    "text, severity",
    [
        (f"Email,Parent's Email\n{ANA},{LUIS}\n", "warning"),
        (f"Email,Type,Sponsor\n{ANA},SMTP,{LUIS}\n", "warning"),
        (f"Email,Sponsor,Type\n{ANA},{LUIS},SMTP\n", "warning"),
        (f"Email,E-mail Display Name\n{ANA},{ANA} ({LUIS})\n", "warning"),
        (f"{ANA}\n# Luis <{LUIS}>\n", "warning"),
        (f"Email,Manager\n{ANA},{LUIS}\n", "note"),
        (f"Email,IM Address\n{ANA},sip:{LUIS}\n", "note"),
        (f"proxyAddresses\nsmtp:{LUIS};SMTP:{ANA}\n", "note"),
        (f"Exported by,{LUIS}\nEmail,Name\n{ANA},\n", "warning"),
    ],
)
def test_an_address_that_is_left_out_is_named(text, severity):
    entries, messages = read(text)
    assert [entry["address"] for entry in entries] == [ANA]
    assert [line for line in messages.splitlines() if LUIS in line and f"{severity}:" in line]


def test_a_comma_for_a_dot_makes_no_address():
    entries, messages = read(f"bo@mill,example\n{ANA}\n")
    assert people(entries) == BARE[:1]
    assert ":1:1: warning: 'bo@mill' has no dot in its domain, so it is skipped" in messages


def test_an_empty_email_column_is_not_replaced_by_another():
    entries, messages = read(f"Name,Email,Sponsor\nAna,,{LUIS}\n")
    assert entries == [] and "warning: the addresses in 'Sponsor' are left out" in messages


@pytest.mark.parametrize(
    "text, columns",
    [
        (f"Buyer,Seller\n{ANA},{LUIS}\n", "'Buyer', 'Seller'"),
        (f"Ana,{ANA},{LUIS}\nBo,{HOME},\n", "column 2, column 3"),
        (f"Name,Manager\nAna,{LUIS}\n", "'Manager'"),
    ],
)
def test_doubt_is_an_error_that_names_the_columns(text, columns):
    assert f"error: the addresses in {columns} may not" in refusal("encode", "-", stdin=text)


def test_the_remedy_for_doubt_works():
    assert people(read(f"address,address\n{ANA},{LUIS}\n")[0]) == BARE


@pytest.mark.parametrize(
    "text",
    [
        f"entries:\n  - address: {ANA}\n",
        f"entries:\n  - name: Ana\n    address:\n      {ANA}\n",
        f"entries: [{{address: {ANA}}}, {{address: {LUIS}}}]\n",
        f"{{entries: [{ANA}, {LUIS}, {HOME}]}}\n",
        f"address: {ANA}\nname: Ana <{ANA}>\n",
        f"- Ana <{ANA}>\n- Luis <{LUIS}>\n",
        f"# Ana <{ANA}>\noutlook: 2016\n",
        f"rules:\n  - when:\n      - subject-contains: [a, email, b]\n"
        f"      - from: [{ANA}, {LUIS}, {HOME}]\n",
        f"rules:\n  - when:\n      - from: [\n          {ANA},\n          {LUIS},\n        ]\n",
    ],
)
def test_yaml_without_format_is_not_csv(text):
    assert "lacks the key `format`" in refusal("encode", "-", stdin=text)


def test_a_stray_quote_does_not_swallow_rows():
    text = f'Name,Notes,Email\nAna,"24 screen,{ANA}\nLuis,"y",{LUIS}\n'
    assert "2:5: error: this quote is never closed" in refusal("encode", "-", stdin=text)


@pytest.mark.parametrize("first", ["di.mill.example,Di", "di(at)mill.example,Di"])
def test_a_mistyped_first_address_is_no_heading(first):
    entries, said = read(f"{first}\n{ANA},Ana Ruiz\n{LUIS},Luis Gil\n")
    assert people(entries) == NAMED and "1:1: warning" in said


@pytest.mark.parametrize(
    "cell", ["di@mill.example.", "di@mill..example", "*@mill.example", "www.a.example/di@b.example"]
)
def test_what_only_resembles_an_address_is_skipped(cell):
    entries, said = read(f"Name,Email\nDi,{cell}\nAna Ruiz,{ANA}\n")
    assert people(entries) == NAMED[:1] and "is not an e-mail address" in said


def test_an_empty_result_is_named():
    assert b"the list is empty" in run("encode", "-", stdin="Name,Email\nAna,n/a\n").stderr
