"""What people on Windows run into, as far as it does not need Windows."""

import pytest

from support.program import CHECKOUT, refusal, run

GOLDEN = CHECKOUT / "golden"
NAMES = ["rules-handwritten.rwz", "rules-outlook-2000.rwz", "autocomplete-handwritten.dat"]


def redirected(data, console, saved_as):
    text = data.decode(console, "replace").replace("\r\n", "\n").replace("\r", "\n")
    return (text + "\n").replace("\n", "\r\n").encode(saved_as)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("console", ["cp437", "cp1252", "utf-8"])
@pytest.mark.parametrize("saved_as", ["utf-16", "utf-8"], ids=["powershell-5", "powershell-7"])
def test_a_file_that_powershell_redirected_is_named_as_that(name, console, saved_as):
    damaged = redirected((GOLDEN / name).read_bytes(), console, saved_as)
    assert "PowerShell's `>`" in refusal("decode", "-", stdin=damaged)


def test_info_without_a_path_looks_where_outlook_keeps_its_files(tmp_path):
    places = {"LOCALAPPDATA": str(tmp_path / "Local"), "APPDATA": str(tmp_path / "Roaming")}
    assert b"name a file" in run("info", env=places).stderr
    for folder, name in [
        ("Local/Microsoft/Outlook/RoamCache", "autocomplete-handwritten.dat"),
        ("Roaming/Microsoft/Outlook", "autocomplete-used.nk2"),
    ]:
        (tmp_path / folder).mkdir(parents=True)
        (tmp_path / folder / name).write_bytes((GOLDEN / name).read_bytes())
    first, second = run("info", env=places).stdout.decode().splitlines()
    assert "handwritten.dat: autocomplete, Outlook 2010, 3 entries" in first
    assert "used.nk2: autocomplete, Outlook 2007" in second and "saved" in second
