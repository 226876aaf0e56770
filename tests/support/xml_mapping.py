"""Our XML syntax to and from plain data, guided only by the published XSD."""

import functools
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from support import program

XS = "{http://www.w3.org/2001/XMLSchema}"


@functools.cache
def _types(format_name: str) -> dict[str, Element]:
    schema = ElementTree.fromstring(program.run("schema", format_name, "--to", "xml").stdout)
    types = {each.get("name"): each for each in schema if each.tag != f"{XS}element"}
    return types | {"": schema.find(f"{XS}element/{XS}complexType")}


def _members(kind: Element, types: dict[str, Element]) -> dict[str, Element]:
    return {each.get("name"): types[each.get("type")] for each in kind.iter(f"{XS}element")}


def _is_table(kind: Element, types: dict[str, Element]) -> bool:
    (item,) = _members(kind, types).values()
    return item.get("name").startswith("keyed-")


def _looks_typed(text: str) -> bool:
    digits = text.removeprefix("-")
    is_number = digits.isascii() and digits.isdigit() and str(int(text)) == text
    return text.lower() in ("true", "false") or (is_number and abs(int(text)) < 2**63)


def _typed(text: str) -> Any:
    return text.lower() == "true" if text.lower() in ("true", "false") else int(text, 0)


def _read_choice(element: Element, members: dict[str, Element], types: dict[str, Element]) -> Any:
    kind = members[element.tag]
    return element.tag if kind is types["nothing"] else {element.tag: _read(element, kind, types)}


def _read(element: Element, kind: Element, types: dict[str, Element]) -> Any:
    members, text = _members(kind, types), element.text or ""
    if kind.get("mixed") and not len(element):
        return _typed(text) if _looks_typed(text) and not element.get("type") else text
    if kind.find(f"{XS}all") is not None:
        return {child.tag: _read(child, members[child.tag], types) for child in element}
    if (choice := kind.find(f"{XS}choice")) is not None:
        chosen = [_read_choice(child, members, types) for child in element]
        return chosen if choice.get("maxOccurs") else chosen[0]
    if members and _is_table(kind, types):
        return {child.get("key"): _read(child, members[child.tag], types) for child in element}
    if members:
        return [_read(child, members[child.tag], types) for child in element]
    sort = kind.get("name").removeprefix("keyed-").split("-")[0]
    words = [each.get("value") for each in kind.iter(f"{XS}enumeration")]
    is_typed = sort in ("number", "boolean") or (sort == "word" and text not in words)
    return _typed(text) if is_typed else text


def _write(element: Element, value: Any, kind: Element, types: dict[str, Element]) -> None:
    members = _members(kind, types)

    def add(name: str, child: Any, **attributes: str) -> None:
        _write(ElementTree.SubElement(element, name, attributes), child, members[name], types)

    if kind.find(f"{XS}choice") is not None:
        for choice in value if isinstance(value, list) else [value]:
            add(*(next(iter(choice.items())) if isinstance(choice, dict) else (choice, "")))
    elif kind.find(f"{XS}all") is not None:
        for key in sorted(value):
            add(key, value[key])
    elif isinstance(value, dict) and _is_table(kind, types):
        for key in sorted(value):
            add(*members, value[key], key=key)
    elif isinstance(value, (list, dict)):
        for item in value if isinstance(value, list) else [value]:
            add(*members, item)
    else:
        element.text = str(value).lower() if isinstance(value, bool) else str(value)
        if kind.get("mixed") and isinstance(value, str) and _looks_typed(value):
            element.set("type", "text")


def load(text: str) -> dict[str, Any]:
    root = ElementTree.fromstring(text)
    types = _types(root.get("format"))
    return {"format": root.get("format"), **_read(root, types[""], types)}


def dump(document: dict[str, Any]) -> str:
    root = Element("oltext", format=document["format"])
    types = _types(document["format"])
    _write(root, {k: v for k, v in document.items() if k != "format"}, types[""], types)
    # ElementTree leaves a carriage return raw, where a reader would take it for a line end.
    return ElementTree.tostring(root, encoding="unicode").replace("\r", "&#13;")
