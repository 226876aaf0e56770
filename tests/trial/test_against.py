"""`--against` lists a message when, and only when, something else happens to it."""

import pytest

from support.program import run

ID = "00000000" + "A1" * 16


def differs(desk, old, new, old_tables="", new_tables=""):
    desk.rules(*(f"name: Old{n}, {it}" for n, it in enumerate(old)), name="old.yaml", tables=old_tables)
    desk.rules(*(f"name: New{n}, {it}" for n, it in enumerate(new)), tables=new_tables)
    result = run("test", "rules.yaml", desk.mail(), "--against", "old.yaml", cwd=desk.folder)
    return result.stdout.decode(), result.returncode


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (["then: [move-to: A]"], ["when: [subject-contains: [hello]], then: [move-to: A, stop]"]),
        (["then: [copy-to: A]", "then: [move-to: B]"], ["then: [move-to: B]", "then: [copy-to: A]"]),
        (["then: [set-importance: low]", "then: [set-importance: high]"], ["then: [set-importance: high]"]),
        (["then: [add-category: [X, Y]]"], ["then: [add-category: [y]]", "then: [add-category: [X, Y]]"]),
        (["then: [mark-read]", "then: [mark-read]"], ["then: [mark-read]"]),
        (["when: [to-me], then: [delete]"], ["when: [to-me], then: [delete]"]),
    ],
)  # fmt: skip
def test_the_same_outcome_is_no_difference(desk, old, new):
    out, status = differs(desk, old, new)
    assert status == 0 and "m.eml" not in out


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (["then: [move-to: A]"], ["then: [move-to: B]"]),
        (["then: [move-to: A]"], ["then: [copy-to: A]"]),
        (["then: [move-to: A]"], ["then: [move-to: A]", "then: [move-to: A]"]),
        (["then: [delete]"], ["then: [delete-permanently, stop]"]),
        (["then: [forward-to: [a@b.example]]"], ["then: [forward-to: [c@b.example]]"]),
        (["then: [forward-to: [a@b.example]]"], ["then: [redirect-to: [a@b.example]]"]),
        (["then: [set-importance: low]", "then: [set-importance: high]"],
         ["then: [set-importance: high]", "then: [set-importance: low]"]),
        (["then: [clear-categories]", "then: [add-category: [X]]"],
         ["then: [add-category: [X]]", "then: [clear-categories]"]),
        (["then: [stop]"], ["then: [mark-read]"]),
        (["then: [delete]"], ["when: [to-me], then: [delete]"]),
        (["when: [to-me], then: [delete]"], ["when: [not-to-me], then: [delete]"]),
        (["when: [to-me], then: [delete]"], ["unless: [to-me], then: [delete]"]),
        (["when: [to-me], then: [set-importance: low]", "when: [cc-me], then: [set-importance: high]"],
         ["when: [cc-me], then: [set-importance: high]", "when: [to-me], then: [set-importance: low]"]),
    ],
)  # fmt: skip
def test_another_outcome_is_listed(desk, old, new):
    out, status = differs(desk, old, new)
    assert status == 1 and out.startswith("m.eml: ") and "old: " in out and "new: " in out


def test_a_folder_is_known_by_its_id(desk):
    old = f"folders: {{A: {{id: {ID}01000000}}}}"
    out, status = differs(desk, ["then: [move-to: A]"], ["then: [move-to: A]"], old, old.replace("01000", "02000"))
    assert status == 1 and "another folder" in out
    assert differs(desk, ["then: [move-to: A]"], ["then: [move-to: B]"], old, old.replace("A:", "B:"))[1] == 0


def test_a_person_is_known_by_the_exchange_name(desk):
    rule, people = ["then: [forward-to: [a@b.example]]"], "people: {a@b.example: {exchange: /o=C/cn=a}}"
    assert differs(desk, rule, rule, people, people.replace("cn=a", "cn=z"))[1] == 1


def test_json_has_only_the_messages_that_differ(desk):
    desk.rules("name: R, when: [subject-contains: [one]], then: [delete]", name="old.yaml")
    desk.rules("name: R, when: [subject-contains: [one, two]], then: [delete]")
    mail = [desk.mail(f"{subject}.eml", subject=subject) for subject in ("one", "two", "three")]
    report = desk.report("rules.yaml", *mail, "--against", "old.yaml", status=1)
    [message] = report["messages"]
    assert (message["file"], message["folders"]) == ("two.eml", ["Deleted Items"])
    assert (message["old"]["folders"], report["tried"]) == (["Inbox"], 3)
    assert desk.report("rules.yaml", *mail, "--against", "rules.yaml")["messages"] == []


def test_a_difference_in_exchanges_order_alone_is_listed(desk):
    client = ["then: [mark-read, move-to: A, stop]"]
    for old, new in ((client, [*client, "then: [delete]"]), ([*client, "then: [delete]"], client)):
        out, status = differs(desk, old, new)
        assert status == 1 and "only in an Exchange mailbox" in out and "Deleted Items" in out


def test_each_doubtful_word_counts(desk):
    html = "Subject: S\nContent-Type: text/html\n\n<a href='http://one.example/two'>x</a>\n"
    desk.rules("name: R, when: [body-contains: [one]], then: [delete]", name="old.yaml")
    for words, status in (("one, two", 1), ("three, one", 0)):
        rules = desk.rules(f"name: R, when: [body-contains: [{words}]], then: [delete]")
        out, _ = desk.run(rules, desk.put("m.eml", html), "--against", "old.yaml", status=status)
        assert ("They may treat 1 more differently." in out) == bool(status)


def test_a_folder_that_lost_its_id_gets_a_warning(desk):
    rule = "name: R, then: [move-to: A]"
    desk.rules(rule, name="old.yaml", tables=f"folders: {{A: {{id: {ID}01000000}}}}")
    assert "'A' has no id" in desk.run(desk.rules(rule), desk.mail(), "--against", "old.yaml")[1]
