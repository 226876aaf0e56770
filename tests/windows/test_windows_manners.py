"""What only Windows asks of a program."""

import os
import shutil
import zipfile
from pathlib import Path

import pytest
from support.program import CHECKOUT, decode, encode
from support.wine import EXE, STAND_IN, locked, output_of, run_exe, windows_path

NAME = "Règles 規則.rwz"
TEXT = "format: rules\nrules:\n  - name: Reçu 請求\n    then: [stop]\n"
CHANGED = TEXT.replace("stop", "delete")


@pytest.fixture
def binary(tmp_path):
    path = tmp_path / "Données 📁" / NAME
    path.parent.mkdir()
    path.write_bytes(encode(TEXT))
    return path


def names_beside(path):
    return sorted(entry.name for entry in path.parent.iterdir())


def editor_that_saves(text, folder):
    program, source = folder / "my editor.exe", folder / "saved.txt"
    shutil.copy(STAND_IN, program)
    source.write_bytes(text.encode())
    return {"VISUAL": "", "EDITOR": f'"{windows_path(program)}" copy "{windows_path(source)}"'}


def test_unicode_paths(binary):
    output_of("decode", NAME, "-o", "Текст 文.yaml", cwd=binary.parent)
    assert (binary.parent / "Текст 文.yaml").read_bytes().decode() == decode(binary.read_bytes())
    assert NAME in output_of("info", binary).decode()


def test_a_missing_file_is_named(tmp_path):
    result = run_exe("decode", NAME, cwd=tmp_path)
    assert result.returncode == 2 and NAME in result.stderr.decode()


def test_a_path_longer_than_max_path(binary):
    folder = binary.parent.joinpath(*["long" * 20] * 4)
    folder.mkdir(parents=True)
    output_of("decode", binary, "-o", folder / "out.yaml")
    assert output_of("encode", folder / "out.yaml") == binary.read_bytes()


@pytest.mark.parametrize("pattern", ["*.rwz", "*.RWZ", "R?gles*.rwz", "..\\Données 📁\\*.rwz"])
def test_wildcards(binary, pattern):
    shutil.copy(binary, binary.with_name("Regles 2.rwz"))
    shutil.copy(binary, binary.with_name("other.dat"))
    listing = output_of("info", pattern, cwd=binary.parent).decode()
    assert NAME in listing and "Regles 2.rwz" in listing and "other.dat" not in listing


def test_a_wildcard_without_a_match_is_an_error(binary):
    result = run_exe("info", "*.nk2", cwd=binary.parent)
    assert result.returncode != 0 and b"*.nk2" in result.stdout + result.stderr


def test_a_folder_is_searched(binary):
    assert NAME in output_of("info", binary.parent.parent).decode()


def test_a_file_is_replaced_and_not_written_into(binary, tmp_path):
    before, second_name = binary.read_bytes(), tmp_path / "link"
    os.link(binary, second_name)
    output_of("encode", "-", "-o", binary, stdin=CHANGED.encode())
    assert binary.read_bytes() == encode(CHANGED)
    assert second_name.read_bytes() == before
    assert names_beside(binary) == [NAME, NAME + ".bak"]


def test_a_failed_run_leaves_the_file(binary):
    result = run_exe("encode", "-", "-o", binary, stdin=TEXT.replace("stop", "stp").encode())
    assert result.returncode == 2
    assert binary.read_bytes() == encode(TEXT) and names_beside(binary) == [NAME]


def test_replacing_the_input_keeps_a_backup_however_it_is_spelled(binary):
    output_of("decode", binary, "-o", NAME.replace("rwz", "RWZ"), cwd=binary.parent)
    (backup,) = binary.parent.glob("*.bak")
    assert backup.read_bytes() == encode(TEXT)


def test_a_locked_file_cannot_be_read(binary):
    with locked(binary, "none"):
        result = run_exe("decode", binary)
    assert (result.returncode, result.stdout) == (2, b"")
    assert NAME in result.stderr.decode() and b"Outlook" in result.stderr


@pytest.mark.parametrize("sharing", ["none", "read"])
def test_a_locked_file_is_not_replaced(binary, sharing):
    with locked(binary, sharing):
        result = run_exe("encode", "-", "-o", binary, stdin=CHANGED.encode())
    assert result.returncode == 2 and b"close outlook" in result.stderr.lower()
    assert binary.read_bytes() == encode(TEXT) and names_beside(binary) == [NAME]


def test_a_file_that_is_open_elsewhere_can_be_read(binary):
    with locked(binary, "read"):
        assert output_of("decode", binary).decode() == decode(encode(TEXT))


def test_edit(binary, tmp_path):
    output_of("edit", binary, env=editor_that_saves(CHANGED, tmp_path))
    assert binary.read_bytes() == encode(CHANGED)
    assert binary.with_name(NAME + ".bak").read_bytes() == encode(TEXT)
    assert names_beside(binary) == [NAME, NAME + ".bak"]


def test_edit_with_a_batch_file(binary, tmp_path):
    batch = tmp_path / "my code.cmd"
    batch.write_text(f"@{editor_that_saves(CHANGED, tmp_path)['EDITOR']} %2\r\n")
    output_of("edit", binary, env={"VISUAL": f'"{windows_path(batch)}" --wait'})
    assert binary.read_bytes() == encode(CHANGED)


def test_edit_never_runs_or_expands_a_name(binary, tmp_path):
    odd = binary.rename(binary.with_name("a&mkdir ran&%OS% ^!.rwz"))
    output_of("edit", odd.name, cwd=odd.parent, env=editor_that_saves(CHANGED, tmp_path))
    assert odd.read_bytes() == encode(CHANGED)
    assert names_beside(odd) == [odd.name, odd.name + ".bak"]


def test_info_without_a_path_looks_in_outlooks_folders():
    (local,) = Path(os.environ["WINEPREFIX"]).glob("drive_c/users/*/AppData/Local")
    cache = local / "Microsoft/Outlook/RoamCache/Stream_Autocomplete_0_A1.dat"
    cache.parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(CHECKOUT / "golden/autocomplete-handwritten.dat", cache)
    (line,) = [line for line in output_of("info").decode().splitlines() if cache.name in line]
    assert "autocomplete" in line.replace(cache.name, "")


def test_the_zip():
    (path,) = EXE.parent.glob("oltext-*-windows.zip")
    with zipfile.ZipFile(path) as archive:
        assert archive.read(f"{path.stem}/oltext.exe") == EXE.read_bytes()
        names = {name.partition("/")[2] for name in archive.namelist()}
    licences = ["libyaml", "libxml2", "libpff", "libbfio", "nettle", "zlib", "mingw-w64", "LGPL-3"]
    assert names >= {"LICENSE", "README.md", "docs/commands.md", "licences/README.md"}
    assert names >= {f"licences/{name}.txt" for name in licences}
    assert names >= {f"schemas/{schema.name}" for schema in (CHECKOUT / "schemas").glob("*.*")}
