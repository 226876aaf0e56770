"""`edit`, with a script for an editor."""

import pytest

from support.program import decode, run


@pytest.fixture
def edit(tmp_path):
    def with_rounds(path, *rounds):
        """Each round is a shell command on "$1". What the editor was shown goes to seen-N."""
        editor = tmp_path / "my editor"
        cases = "".join(f"{n}) {command};;\n" for n, command in enumerate(rounds, 1))
        editor.write_text(
            f'#!/bin/sh\ncd "{tmp_path}"; echo >> count; n=$(wc -l < count); cp "$1" seen-$n\n'
            f"case $n in\n{cases}esac\n"
        )
        editor.chmod(0o755)
        return run("edit", path, env={"VISUAL": "", "EDITOR": str(editor)})

    return with_rounds


def drafts(path):
    return list(path.parent.glob("*.draft-*"))


def test_a_change_is_saved_with_a_backup(edit, binary):
    before = binary.read_bytes()
    assert edit(binary, 'sed -i s/stop/delete/ "$1"').returncode == 0
    assert "then: [delete]" in decode(binary.read_bytes())
    assert binary.with_suffix(".rwz.bak").read_bytes() == before
    assert not drafts(binary)


def test_a_mistake_leads_back_to_the_editor(edit, binary, tmp_path):
    result = edit(binary, 'sed -i s/stop/delte/ "$1"', 'sed -i s/delte/delete/ "$1"')
    assert result.returncode == 0
    second = (tmp_path / "seen-2").read_text()
    assert "then: [delte]" in second and "line 5: unknown action `delte`" in second
    assert "then: [delete]" in decode(binary.read_bytes())


@pytest.mark.parametrize("change", ["s/stop/delte/", 's/stop/delete/ "$1"; exit 1; :'])
def test_giving_up_loses_nothing(edit, binary, change):
    before = binary.read_bytes()
    result = edit(binary, f'sed -i {change} "$1"')
    (draft,) = drafts(binary)
    assert result.returncode == 2 and draft.name in result.stderr.decode()
    assert "then: [del" in draft.read_text()
    assert binary.read_bytes() == before


def test_an_earlier_draft_is_left_alone(edit, binary):
    earlier = binary.with_suffix(".rwz.draft-1.yaml")
    earlier.write_text("an hour's work")
    assert edit(binary, "true").returncode == 0
    assert drafts(binary) == [earlier] and earlier.read_text() == "an hour's work"
    assert not binary.with_suffix(".rwz.bak").exists()


def test_a_file_that_changed_meanwhile_is_not_overwritten(edit, binary):
    result = edit(binary, f'sed -i s/stop/delete/ "$1"; echo newer > "{binary}"')
    assert result.returncode == 2 and binary.read_text() == "newer\n" and drafts(binary)


def test_text_stays_text_with_its_comments(edit, text):
    assert edit(text, 'echo "# why" >> "$1"').returncode == 0
    assert text.read_text().endswith("[stop]\n# why\n")


def test_a_name_is_never_run_as_a_command(binary, tmp_path):
    odd = binary.rename(tmp_path / "$(touch ran) 'a'.rwz")
    result = run("edit", odd.name, cwd=tmp_path, env={"VISUAL": "sed -i s/stop/delete/"})
    assert result.returncode == 0 and "delete" in decode(odd.read_bytes())
    assert not (tmp_path / "ran").exists()


def test_without_an_editor_or_a_terminal_it_does_not_wait(binary):
    result = run("edit", binary, env={"VISUAL": "", "EDITOR": ""})
    assert result.returncode == 2 and b"EDITOR" in result.stderr and not drafts(binary)


def test_comments_that_outlooks_file_cannot_hold_stay_in_the_draft(edit, binary):
    result = edit(binary, 'sed -i s/stop/delete/ "$1"; echo "# why" >> "$1"')
    (draft,) = drafts(binary)
    assert result.returncode == 0 and draft.name in result.stderr.decode()
    assert "delete" in decode(binary.read_bytes()) and draft.read_text().endswith("# why\n")


def test_a_change_to_an_asset_alone_is_saved(tmp_path, with_asset):
    path, assets = with_asset, tmp_path / "assets"
    arguments = ("edit", path, "--assets", assets)
    assert b"nothing was changed" in run(*arguments, env={"VISUAL": "true"}).stderr
    editor = f'echo retouched >> "{min(assets.iterdir())}"; true'
    assert run(*arguments, env={"VISUAL": editor}).returncode == 0
    assert b"retouched" in path.read_bytes() and not drafts(path)
