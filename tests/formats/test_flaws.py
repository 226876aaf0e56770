"""Text that a specification forbids gets a located warning. A file's own flaws get none."""

import re

import pytest

from support import shared
from support.program import CHECKOUT, decode, run

MASK = "PidTagStoreSupportMask: 262144"
MIME = "PidTagAttachMimeTag: application/x-microsoft-rpmsg-message"
MARK = "PidNameContentClass: rpmsg.message"
FILE = "{data: aGk=, properties: {PidTagAttachMethod: 1}}"
INNER = "message: {properties: {PidTagMessageClass: IPM.Note}}"
SEALED = f"{{filename: message.rpmsg, data: aGk=, properties: {{PidTagAttachMethod: 1, {MIME}}}}}"
VIEW = "view: {format: view, columns: [{heading: A, property: PidTagSubject}]}"
VIEW_CLASS = "IPM.Microsoft.FolderDesign.NamedView"
SETTINGS = "dictionary: {format: dictionary, settings: {OLPrefsVersion: 1}}"
STANDARD = "standard: {month: october, week: last}"
DAYLIGHT = "daylight: {bias: -60, month: march, week: last}"
EMBEDDED = "message: {streams: {__properties_version1.0: {}}}"


def message(rest="", more="", kind="IPM.Note"):
    return f"format: message\nproperties: {{PidTagMessageClass: {kind}, {MASK}, {more}}}\n{rest}"


def attached(attachments, more=""):
    return message(f"attachments: [{attachments}]", more)


def content(attachment="", rest="body: {text: hi}"):
    return f"format: rpmsg-content\n{rest}\nattachments: [{attachment}]"


def rtf(attachment):
    return content(attachment, "body-format: rtf\nbody: {text: a}\nbody-rtf: {text: b}")


def envelope(rest="", size=0, licence="[<XrML/>]"):
    return f"format: rpmsg\nlicence: {{xrml: {licence}}}\nencrypted: {{size: {size}}}\n{rest}"


def dictionary(setting="", rest=""):
    return f"format: dictionary\nsettings: {{OLPrefsVersion: 1, {setting}}}\n{rest}"


def hours(zone="", days="mon", end="17:00", bias=0):
    day = f"start: '09:00'\nend: '{end}'\ndays: [{days}]"
    return f"format: working-hours\n{day}\ntime-zone: {{bias: {bias}, {zone}}}"


def one_year(year, day):
    daylight = f"daylight: {{bias: -60, year: {year}, month: february, day: {day}}}"
    return hours(f"standard: {{year: {year}, month: may, day: 31}}, {daylight}")


def view(column="property: PidTagSubject", rest=""):
    return f"format: view\ncolumns: [{{{column}}}]\n{rest}"


def streams(*names):
    return "format: compound\nstreams:\n" + "".join(f"  '{name}': {{text: x}}\n" for name in names)


FLAWED = [
    ("format: message\nproperties: {PidTagMessageClass: IPM.Note}", MASK),
    (message().replace("262144", "1"), "change it to 262145"),
    (message("strings: 8-bit"), "change it to 0"),
    (message(more="PidTagSubject.string8: a"), "cannot mix"),
    (message(more="'0x80050003': 1"), "without a name"),
    (f"format: message\nproperties: {{{MASK}}}", "PidTagMessageClass: IPM.Note"),
    (message(kind="IPM.Nöte"), "ASCII"),
    (message("recipients: [{properties: {PidTagDisplayName: Kim}}]"), "PidTagRecipientType"),
    (message("recipients: [{properties: {PidTagRecipientType: 4}}]"), "3 for Bcc"),
    (attached("{data: aGk=}"), "PidTagAttachMethod: 1"),
    (attached(f"{{{INNER}}}"), "PidTagAttachMethod: 5"),
    (attached(f"{{{INNER}, properties: {{PidTagAttachMethod: 1}}}}"), "PidTagAttachMethod: 5"),
    (attached("{ole: {}}"), "PidTagAttachMethod: 6"),
    (attached("{properties: {PidTagAttachMethod: 5}}"), "calls for `message`"),
    (attached(f"{{{INNER}, data: aGk=, properties: {{PidTagAttachMethod: 5}}}}"), "one of"),
    (
        attached(
            "{properties: {PidTagAttachMethod: 5},"
            " message: {strings: 8-bit, properties: {PidTagMessageClass: IPM.Note}}}"
        ),
        "strings: utf-16",
    ),
    (attached(", ".join([FILE] * 2049)), "at most 2048"),
    (attached(SEALED), MARK),
    (attached(SEALED.replace(MIME, ""), MARK), MIME),
    (attached(f"{FILE}, {SEALED}", MARK), "first attachment"),
    (attached(FILE, MARK), "attach its message.rpmsg"),
    (message(SETTINGS), "IPM.Configuration."),
    (message(SETTINGS, "PidTagRoamingDatatypes: 1", "IPM.Configuration.A"), "does not agree"),
    (message("categories: {format: categories, categories: [{name: A}]}"), "CategoryList"),
    (message(VIEW, "PidTagViewDescriptorName: A", VIEW_CLASS), "PidTagViewDescriptorVersion: 8"),
    (message(VIEW, "PidTagViewDescriptorVersion: 8", VIEW_CLASS), "needs a name"),
    (content(f"{{{EMBEDDED}}}"), "needs `kind: message`"),
    (content("{kind: message, data: aGk=}"), "takes `message`"),
    (content("{kind: message, message: {}}"), "__properties_version1.0"),
    (content("{kind: ole}"), "only for `body-format: rtf`"),
    (content("{kind: 2}"), "no such `kind`"),
    (rtf("{kind: ole}"), "is empty"),
    (rtf("{placement: {aspect: 1}}"), "aspect: 4"),
    (rtf("{inline: true}"), "only for `body-format: html`"),
    (content("{filename: 池.txt}"), "ansi-filename"),
    (content("{filename: a.txt, ansi-filename: b.txt}"), "must be the same"),
    (content(f"{{content-id: {'x' * 256}}}"), "255"),
    (content("{version: 1}"), "515"),
    (content(rest="body-codepage: 1252\nbody: {text: Süß}"), "write `ansi`"),
    (content(rest="body-format: 9\nbody: {text: a}"), "no such `body-format`"),
    (content(rest="body: {text: a}\nstorage-info: FF"), "specified bytes"),
    (content(rest="body: {text: a}\nprotected-ranges: [{first: 2, last: 1}]"), "swap"),
    (envelope(size=5), "blocks of 16"),
    (envelope(licence="[]"), "empty licence"),
    (envelope("data-spaces: {version: {reader: '2.0'}}"), "must be 1.0"),
    (envelope("data-spaces: {steps: []}"), "usual one"),
    ("format: dictionary\nsettings: {a: 1}", "OLPrefsVersion: 1`; add"),
    ("format: dictionary\nsettings: {OLPrefsVersion: 0}", "OLPrefsVersion: 1`; change"),
    ("format: dictionary\nsettings: {OLPrefsVersion: '1'}", "takes 1"),
    (dictionary("piAutoProcess: 1"), "true or false"),
    (dictionary("piRemindDefault: '15'"), "minutes"),
    (dictionary("AutomateProcessing: 3"), "0 (off)"),
    (dictionary("PiAutoProcess: true"), "spelled `piAutoProcess`"),
    (dictionary(rest="version: Outlook"), "Outlook.14"),
    (dictionary(rest="typed-settings: [{name: a, type: 7, value: b}]"), "specified types"),
    (hours(days="mon, tue, mon"), "monday stands twice"),
    (hours(end="09:00"), "ends when it starts"),
    (hours(end="05:00"), "ends before it starts"),
    (hours(bias=3600), "-840 to 720"),
    (one_year(2100, 29), "28 days"),
    (one_year(2024, 30), "29 days"),
    (hours(DAYLIGHT), "never change back"),
    (hours(f"{STANDARD[:-1]}, weekday: 7}}, {DAYLIGHT}"), "no day of the week"),
    (hours(f"{STANDARD}, {DAYLIGHT.replace('-60', '0')}"), "same time"),
    (hours(f"{STANDARD}, {DAYLIGHT.replace('-60', '420')}"), "added to the zone's"),
    (hours(f"standard: {{year: 2030, month: may, day: 1}}, {DAYLIGHT}"), "both a `year`"),
    (hours("standard: {year: 25}"), "from 1601"),
    ("format: categories\ncategories: []", "at least one"),
    ("format: categories\ndefault: B\ncategories: [{name: A}]", "`default`"),
    ("format: categories\ncategories: [{name: ệ}, {name: Ệ}]", "letter case"),
    (
        "format: categories\n"
        "categories: [{name: A, shortcut: ctrl+f2}, {name: B, shortcut: ctrl+f2}]",
        "'A' has this `shortcut`",
    ),
    ("format: xml-stream\ncontent: [{element: 'a:b', attributes: {'xmlns:a': c}}]", "prefix"),
    (view("property: PidNameKeywords, flags: []"), "add `multi-valued`"),
    (view("property: PidTagSubject, flags: [multi-valued]"), "no list"),
    (view("property: PidTagSubject, flags: [not-sortable], sort: descending"), "contradicts"),
    (view("property: PidTagSubject, type: unicode"), "string8"),
    (view(rest="restriction: {not: {or: []}}"), "no conditions"),
    (view(rest="restriction: {bitmask: {property: PidTagSubject, mask: 1, is: zero}}"), "32-bit"),
    ("format: folder-flags\nto-do-version: 1", "0x000C0000"),
    *[(streams(name), "is no name") for name in ("a/b", "a\\b", "a:b", "a!b", "")],
    *[(streams(name, name.upper()), "stands twice") for name in "łÿάաｚ"],
    (streams("ÿ", "Ł"), "not sorted"),
]

SOUND = [
    attached(f"{FILE}, {{{INNER}, properties: {{PidTagAttachMethod: 5}}}}"),
    attached("{properties: {PidTagAttachMethod: 7}}"),
    attached(SEALED, MARK),
    attached(SEALED, "'PS_INTERNET_HEADERS:Content-Class.unicode': rpmsg.message"),
    "format: message\nstrings: 8-bit\nproperties: {PidTagMessageClass: IPM.Note}",
    message(VIEW, "PidTagViewDescriptorVersion: 8, PidTagViewDescriptorName: A", VIEW_CLASS),
    message(SETTINGS, kind="IPM.Configuration.Calendar"),
    content(f"{{kind: message, {EMBEDDED}}}"),
    content("{filename: 池.txt}", "codepage: 932\nbody: {text: 池}"),
    content("{filename: 池.txt, ansi-filename: pond.txt}"),
    envelope(),
    dictionary("piAutoProcess: True, AutomateProcessing: 2"),
    dictionary(rest="typed-settings: [{name: a, type: 7, value: b, unchecked: true}]"),
    hours(f"{STANDARD}, {DAYLIGHT}"),
    one_year(2000, 29),
    view("property: PidNameKeywords"),
    streams("ł", "ń", "a"),
]


def warnings_of(text):
    result = run("encode", "-", stdin=text)
    assert result.returncode == 0, result.stderr.decode()
    return result.stderr.decode().splitlines()


@pytest.mark.parametrize(("text", "advice"), FLAWED, ids=[advice for _, advice in FLAWED])
def test_a_flaw_warns_when_it_is_typed_and_not_when_a_file_has_it(text, advice):
    (warning,) = warnings_of(text)
    assert re.match(r"<stdin>:\d+:\d+: warning: ", warning) and advice in warning
    data = run("encode", "-", stdin=text).stdout
    again = run("encode", "-", stdin=decode(data, "--from", text.split()[1]))
    assert (again.stdout, again.stderr) == (data, b"")


@pytest.mark.parametrize("text", SOUND, ids=range(len(SOUND)))
def test_sound_text_is_quiet(text):
    assert warnings_of(text) == []


@pytest.mark.parametrize(
    ("text", "old", "new", "advice"),
    [
        (dictionary("piAutoProcess: 1"), "piAutoProcess: 1", "piAutoProcess: 0", "true or false"),
        ("format: dictionary\nsettings: {pond: 1}", "pond: 1", "pond: 2", "OLPrefsVersion"),
        (attached("{data: aGk=}"), "attachments:", "attachments:\n  - data: aG8=", "AttachMethod"),
    ],
    ids=["value", "discarded edit", "new part"],
)
def test_a_files_flaw_does_not_excuse_a_new_one(text, old, new, advice):
    decoded = decode(run("encode", "-", stdin=text).stdout)
    (warning,) = warnings_of(decoded.replace(old, new))
    assert advice in warning


@pytest.mark.parametrize("page", ["messages.md", "configuration.md"])
def test_the_manuals_examples_are_quiet(page):
    manual = (CHECKOUT / "docs" / page).read_text(encoding="utf-8")
    examples = re.findall(r"```yaml\n(format: .*?)```", manual, re.S)
    assert examples and [line for example in examples for line in warnings_of(example)] == []


@shared.needs_shared
@pytest.mark.parametrize("folder", ["messages", "dictionary", "working-hours", "categories"])
def test_real_files_are_quiet_even_without_exact(folder):
    paths = sorted((shared.SHARED / "corpus" / folder).iterdir())
    assert paths
    for path in paths:
        assert warnings_of(decode(path.read_bytes(), "--clean")) == [], path.name
