"""Autocomplete lists as CSV, however that was saved."""

import csv
import io
import json

import pytest

from support.program import decode, encode, refusal, run

CLEAN = 'address,name,weight\nzoe@vendor.example,"Müller, Zoë",49152\nkim@vendor.example,,\n'
ENTRIES = [
    {"address": "zoe@vendor.example", "name": "Müller, Zoë", "weight": 49152},
    {"address": "kim@vendor.example"},
]
SEMICOLONS = "address;name;weight\nzoe@vendor.example;Müller, Zoë;49152\nkim@vendor.example;;\n"
SAVED = {
    "clean": CLEAN,
    "bom": "\ufeff" + CLEAN,
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "no-last-line-end": CLEAN.rstrip(),
    "ansi": CLEAN.encode("cp1252"),
    "unicode-text": SEMICOLONS.replace(";", "\t").encode("utf-16"),
    "semicolons": SEMICOLONS,
    "sep-line": "sep=;\n" + SEMICOLONS,
    "title": "Addresses, as of May\n\n" + SEMICOLONS,
    "title-that-is-a-heading": "E-mail\n" + CLEAN,
    "powershell": "#TYPE System.Object\n" + CLEAN,
    "headings": CLEAN.replace("address,name,weight", ' E-Mail Address , "DISPLAY NAME",Weight'),
    "empty-rows": CLEAN.replace("\n", "\n,,\n\n"),
    "other-columns": 'Notes,Weight,Name,Email\n"a\nb",49152,"Müller, Zoë",zoe@vendor.example\n'
    ",,,kim@vendor.example",
    "empty-first-column": "".join(f",{line},\n" for line in CLEAN.splitlines()),
    "grouped-digits": CLEAN.replace("49152", '"49,152.00"'),
    "grouped-with-points": SEMICOLONS.replace("49152", "49.152"),
    "exponent": CLEAN.replace("49152", "4.9152E+04"),
    "padded-in-quotes": CLEAN.replace('"Müller, Zoë",', '" Müller, Zoë ", '),
    "padded": CLEAN.replace("kim@vendor.example", " mailto:kim@vendor.example\xa0"),
    "joined-files": CLEAN.replace("\nkim", "\naddress,name,weight\nkim"),
    "footer": CLEAN + "Total: 2\n",
}


def entries_of(data):
    return json.loads(decode(data, "--to", "json"))["entries"]


@pytest.mark.parametrize("way", SAVED)
def test_every_way_of_saving_gives_the_same_list(way):
    assert entries_of(encode(SAVED[way])) == ENTRIES


def test_outlooks_contact_export():
    export = (
        '"First Name","Last Name","Other Address","Nickname","E-mail Address","E-mail Type",'
        '"E-mail Display Name","E-mail 2 Address"\r\n'
        '"Sam","Lee","1 Mill Lane","Sammy","/o=Old/cn=slee","EX","Sam Lee (sam@old.example)",\r\n'
        '"Kim","Park",,,"kim@vendor.example","SMTP","Kim (kim@vendor.example)","k@home.example"\r\n'
        '"No","Mail",,,,,,\r\n'
    )
    result = run("encode", "-", stdin=export)
    assert b":4:1: warning: this row has no e-mail address" in result.stderr
    assert entries_of(result.stdout) == [
        {"address": "sam@old.example", "name": "Sam Lee", "exchange": "/o=Old/cn=slee"},
        {"address": "kim@vendor.example", "name": "Kim Park"},
        {"address": "k@home.example", "name": "Kim Park"},
    ]


def test_no_cell_is_a_formula_and_each_comes_back():
    names = ["=1+1", "+1", "-x", "@a", "\tb", " =c", "'=d", "'Kim'", 'a"b\r\nc', "a;=1", "é ", "\0"]
    entries = [{"address": f"p{i}@vendor.example", "name": name} for i, name in enumerate(names)]
    data = encode(json.dumps({"format": "autocomplete", "entries": entries}))
    text = decode(data, "--to", "csv")
    assert text.startswith("\ufeffaddress,name,weight,exchange\r\n")
    for delimiter in ",;":
        cells = [cell for row in csv.reader(io.StringIO(text), delimiter=delimiter) for cell in row]
        assert not [cell for cell in cells if cell.lstrip(" ").startswith(tuple("=+-@\t\r"))]
    assert encode(text) == data


@pytest.mark.parametrize(
    "text, complaint",
    [
        (CLEAN.replace('"', ""), ":2:32: error: this cell has no heading"),
        (CLEAN.replace('ë"', "ë"), ":2:20: error: this quote is never closed"),
        (CLEAN.replace("49152", "4.5"), ":2:34: error: `weight` takes a whole number"),
        ("Zoë,Müller\n", "a column of e-mail addresses"),
    ],
)
def test_what_would_be_a_guess_is_refused(text, complaint):
    assert complaint in refusal("encode", "-", stdin=text)


def test_what_csv_cannot_hold_is_named():
    text = "format: autocomplete\nentries: [{address: a@b.example, properties: {PidTagTitle: Dr}}]"
    assert b"`properties`" in run("decode", "-", "--to", "csv", stdin=encode(text)).stderr
    rules = encode("format: rules\nrules: []\n")
    assert "autocomplete" in refusal("decode", "-", "--to", "csv", stdin=rules)


def test_a_filled_column_that_is_not_read_is_named():
    result = run("encode", "-", stdin="address,wieght,fax\nkim@mill.example,9000,\n")
    assert result.returncode == 0
    assert ":1:9: note: an entry has no place for 'wieght';" in result.stderr.decode()
    assert run("encode", "-", stdin="address,weight,fax\nkim@mill.example,9000,\n").stderr == b""


def test_a_list_that_starts_with_an_angle_bracket_is_no_xml():
    assert encode("<ann@mill.example>\n<bo@mill.example>\n") == encode(
        "format: autocomplete\nentries: [{address: ann@mill.example}, {address: bo@mill.example}]\n"
    )
