"""Writes configuration XML in many styles, with no code that the program shares."""

import random
import uuid
from dataclasses import dataclass, field
from xml.etree import ElementTree

from support import shared

NEVER = "1601-01-01T00:00:00.000"
KINDS = ("Notes", "Journal", "Contacts", "Tasks", "Calendar", "Mail")
WORDS = (
    "plain",
    "R&D <1>",
    'it\'s "so"',
    "Größe",
    "日本 😀",
    "15",
    "True",
    "no",
    "{U+0041}",
    " a  b ",
)


@dataclass
class Element:
    name: str
    attributes: dict[str, str] = field(default_factory=dict)
    children: list = field(default_factory=list)  # of Element, str and Markup


@dataclass
class Markup:
    raw: str


@dataclass(frozen=True)
class Style:
    declaration: str = '<?xml version="1.0"?>'
    line_end: str = "\r\n"
    indent: str = "\t"
    empty: str = "/>"
    quote: str = '"'
    gap: str = " "
    encoding: str = "utf-8"
    mark: str = ""
    ending: str = "\r\n"
    oddity: float = 0  # the chance of each departure from the above


OUTLOOK = Style()
STYLES = {
    "outlook": OUTLOOK,
    "exchange": Style(
        '<?xml version="1.0" encoding="utf-8"?>', "", "", " />", mark="\ufeff", ending=""
    ),
    "wrapped": Style(line_end="\n", indent="  ", gap="\n      ", ending="\n\0"),
    "bare": Style("", "\n", "", quote="'", ending=""),
    "utf-16": Style('<?xml version="1.0" encoding="utf-16"?>', encoding="utf-16le", mark="\ufeff"),
    "utf-16be": Style(encoding="utf-16be", ending="\r\n\0\0", oddity=0.05),
    "8-bit": Style('<?xml version="1.0" encoding="windows-1252"?>', encoding="cp1252"),
    "odd": Style(oddity=0.15, ending=" \n\t\0 \x1a"),
    "wild": Style("<?xml version='1.0' standalone='yes' ?>", "\r", oddity=0.6),
}


def serialize(nodes: list, style: Style = OUTLOOK, seed: int = 0) -> bytes:
    chance = random.Random(seed)

    def odd(usual, *others):
        return chance.choice(others) if chance.random() < style.oddity else usual

    def space(usual):
        return odd(usual, " ", "\n", "\r\n   ", "\t\r")

    def escape(value, quote=""):
        entities = {
            "&": "&amp;",
            "<": "&lt;",
            ">": "&gt;",
            "\r": "&#xD;",
            "\n": style.line_end or "\n",
        }
        if quote:
            entities |= {'"': "&quot;", "'": "&apos;", "\n": "&#xA;", "\t": "&#x9;"}
        return "".join(odd(entities.get(c, c), f"&#{ord(c)};", f"&#x{ord(c):04x};") for c in value)

    def write(item, depth):
        if isinstance(item, Markup):
            return item.raw
        if isinstance(item, str):
            return odd(escape(item), f"<![CDATA[{item}]]>", "<![CDATA[]]>" + escape(item))
        tag = "<" + item.name
        for index, (name, value) in enumerate(item.attributes.items()):
            quote = odd(style.quote, '"', "'")
            tag += space(style.gap if index else " ") + name + odd("=", " = ", "=\n")
            tag += quote + escape(value, quote) + quote
        end = f"</{item.name}{space('')}>"
        if not item.children:
            return tag + odd(style.empty, "/>", "\n/>", ">" + end, " ><![CDATA[]]>" + end)
        has_text = any(isinstance(child, str) for child in item.children)

        def line(level):
            return (
                "" if has_text else odd(space(style.line_end + style.indent * level), "", "&#32;")
            )

        inner = "".join(line(depth + 1) + write(child, depth + 1) for child in item.children)
        return tag + space("") + ">" + inner + line(depth) + end

    parts = [style.declaration] * bool(style.declaration) + [write(item, 0) for item in nodes]
    text = style.mark + space(style.line_end).join(parts) + style.ending
    return text.encode(style.encoding, "xmlcharrefreplace")


def leaf(name, value):
    return Element(name, {}, [str(value)] if value != "" else [])


def setting(name, value):
    return Element("e", {"k": f"18-{name}", "v": value})


def dictionary(entries):
    info = Element("Info", {"version": "Outlook.14"})
    return Element("UserConfiguration", {}, [info, Element("Data", {}, entries)])


def category(name, guid, color=-1, shortcut=0, uses=0, used=NEVER):
    attributes = {"name": name, "color": str(color), "keyboardShortcut": str(shortcut)}
    attributes |= {"usageCount": str(uses)} | {f"lastTimeUsed{kind}": NEVER for kind in KINDS}
    return Element(
        "category", attributes | {"lastTimeUsed": used, "lastSessionUsed": "0", "guid": guid}
    )


def categories(items, default="", saved=NEVER):
    attributes = {"default": default, "lastSavedSession": "0", "lastSavedTime": saved}
    return Element("categories", attributes | {"xmlns": "CategoryList.xsd"}, items)


def working_hours(standard="0000/10/05", days="Monday Tuesday", start="08:00:00", zone=()):
    def transition(name, bias, time, date):
        change = [leaf("Time", time), leaf("Date", date), leaf("DayOfWeek", 0)]
        return Element(name, {}, [leaf("Bias", bias), Element("ChangeDate", {}, change)])

    zone = [
        leaf("Bias", -60),
        transition("Standard", 0, "03:00:00", standard),
        transition("DaylightSavings", -60, "02:00:00", "0000/03/05"),
        *zone,
    ]
    slot = Element("TimeSlot", {}, [leaf("Start", start), leaf("End", "17:30:00")])
    parts = [Element("TimeZone", {}, zone), slot, leaf("WorkDays", days)]
    return Element("Root", {"xmlns": "WorkingHours.xsd"}, [Element("WorkHoursVersion1", {}, parts)])


def _unknown(chance, depth=0):
    """Never empty of meaning, and never text beside text."""
    pick = chance.randrange(6 if depth < 3 else 4)
    if pick < 2:
        return Markup(
            chance.choice(("<!-- a & b -->", "<!--two\r\nlines\n-->", "<?note  x?>", "<?n?>"))
        )
    element = leaf(chance.choice(("extra", "Größe")), chance.choice(WORDS + ("", "a\nb", " ")))
    element.attributes = {
        name: chance.choice(WORDS + ("a\tb\n",))
        for name in chance.sample("zyx", chance.randrange(3))
    }
    if pick >= 4:
        element.children = [_unknown(chance, depth + 1) for _ in range(chance.randint(1, 4))]
    if pick == 5:
        element.children.insert(1, "text ]] & more")
    return element


def _add_unknown(chance, element):
    for child in element.children:
        if isinstance(child, Element):
            _add_unknown(chance, child)
    if chance.random() < 0.2:
        element.attributes["future"] = chance.choice(WORDS)
        element.attributes = dict(
            chance.sample(list(element.attributes.items()), len(element.attributes))
        )
    if element.children and not isinstance(element.children[0], str):
        for _ in range(chance.randrange(3)):
            element.children.insert(chance.randint(0, len(element.children)), _unknown(chance))


def _model(kind, chance):
    if kind == "dictionary":
        values = ["3-True", "3-false", "9--5", "9-007", "9-99999999999", "1-18-1-a", "3-maybe"]
        values += [f"18-{word}" for word in WORDS]
        entries = [setting(f"{chance.choice(WORDS)}{i}", value) for i, value in enumerate(values)]
        entries += [
            setting("twin", "9-1"),
            setting("twin", "9-2"),
            Element("e", {"k": "9-1", "v": "18-"}),
        ]
        chance.shuffle(entries)
        return dictionary([setting("piEdited", "9-4711"), *entries, Element("e", {"k": "18-null"})])
    if kind == "categories":
        names = ["Edited", *WORDS, "a,b", "PLAIN"]
        guids = [f"{{{uuid.UUID(int=chance.getrandbits(128))}}}" for _ in names]
        items = [
            category(
                name,
                chance.choice((guid, guid.upper())),
                chance.randint(-2, 26),
                i,
                i,
                f"2020-01-01T00:00:{i:02}.123Z",
            )
            for i, (name, guid) in enumerate(zip(names, guids))
        ]
        for item in chance.sample(items[1:], 6):
            del item.attributes[chance.choice(list(item.attributes)[1:])]
        return categories(items, "plain", "2021-02-03T04:05:06.789")
    if kind == "working-hours":
        date = chance.choice(("00/11/01", "0000/00/00", "2024/10/27", "0000/13/09"))
        days = chance.choice(("Monday\nFriday", "Weekdays", "", "Sunday Monday"))
        return working_hours(date, days, zone=[leaf("Name", "Zone & Co")] * chance.randrange(2))
    return Element(
        "view",
        {"type": "table"},
        [leaf("viewname", "Edited")] + [_unknown(chance) for _ in range(9)],
    )


def generated(kind: str, style: str, seed: int = 0) -> bytes:
    """A file with unknown parts, and with values beyond the specification's limits."""
    chance = random.Random(f"{kind} {style} {seed}")
    root = _model(kind, chance)
    _add_unknown(chance, root)
    around = [Markup("<!-- outside -->")]
    nodes = around * chance.randrange(2) + [root] + around * chance.randrange(2)
    return serialize(nodes, STYLES[style], seed)


def corpus() -> list:
    """Each real file with its format; empty without the folder."""
    folders = {
        "dictionary": "dictionary",
        "working-hours": "working-hours",
        "categories": "categories",
        "view-xml": "xml-stream",
    }
    return [
        (kind, path)
        for folder, kind in folders.items()
        for path in sorted((shared.SHARED / "corpus" / folder).glob("*"))
    ]


def canonical(data: bytes, style: str = "outlook") -> str:
    """What Python's parser reads, without the layout."""
    text = data.decode(STYLES[style].encoding).lstrip("\ufeff").rstrip("\0\x1a \t\r\n")
    return ElementTree.canonicalize(text, with_comments=True, strip_text=True)
