"""The text that a person would write for a generated set of rules, as plain data."""

from datetime import datetime
from typing import Any
from uuid import UUID

from support.mapi import Person
from support.rule_kinds import BY_KEY
from support.rules_model import Bound, Element, FieldTest, Folder, Rule, RuleSet

_TABLES = {
    "account": "accounts",
    "computer": "computers",
    "address-book": "address-books",
    "reply": "replies",
}


def rules_document(rule_set: RuleSet) -> dict[str, Any]:
    """People are named but not bound, so each encodes as an SMTP address."""
    tables: dict[str, dict[str, Any]] = {}
    rules = [_rule(rule, tables) for rule in rule_set.rules]
    return {"format": "rules", "outlook": rule_set.version.year, "rules": rules, **tables}


def _rule(rule: Rule, tables: dict[str, dict[str, Any]]) -> dict[str, Any]:
    written: dict[str, Any] = {"name": rule.name}
    if not rule.enabled:
        written["enabled"] = False
    if rule.sent:
        written["applies-to"] = "sent"
    for key, elements in (("when", rule.when), ("unless", rule.unless), ("then", rule.then)):
        if elements:
            written[key] = [_element(element, tables) for element in elements]
    return written


def _element(element: Element, tables: dict[str, dict[str, Any]]) -> Any:
    key, value = element
    if value is None:
        return key
    if isinstance(value, Folder):
        store = _bind(tables, "stores", value.store.name, {"id": _plain(value.store.id)})
        return {key: _bind(tables, "folders", value.name, {"store": store, "id": _plain(value.id)})}
    if isinstance(value, Bound):
        table = _TABLES[BY_KEY[key].shape]
        return {key: _bind(tables, table, value.name, {"id": _plain(value.id)})}
    if key == "form-properties":
        for test in value["tests"]:
            _bind(tables, "fields", test.field, {"id": test.property_id})
    return {key: _plain(value)}


def _bind(tables: dict[str, dict[str, Any]], table: str, name: str, row: dict[str, Any]) -> str:
    """Returns the key of the row. A name can have two."""
    rows = tables.setdefault(table, {})
    if rows.setdefault(name, row) == row:
        return name
    rows[f"{name} (2)"] = {"name": name, **row}
    return f"{name} (2)"


def _plain(value: Any) -> Any:
    match value:
        case Person():
            return value.label
        case FieldTest():
            return {"field": value.field, value.operator: _plain(value.value)}
        case dict():
            return {key: _plain(member) for key, member in value.items()}
        case list():
            return [_plain(member) for member in value]
        case datetime():
            return value.isoformat()
        case bytes():
            return value.hex().upper()
        case UUID():
            return str(value).upper()
    return value
