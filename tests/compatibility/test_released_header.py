"""A program that was written against a release's oltext.h works with today's library."""

import re
import subprocess

import pytest

from support import originals
from support.program import run
from support.releases import TODAY, each_release

pytestmark = each_release

# The library learns the size of the first from the caller, and hands out the others one by one.
MAY_GROW = ("oltext_options", "oltext_message", "oltext_summary", "oltext_file")


def output_of(*command):
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stderr
    return result.stdout


def compile_with_header(build, *arguments):
    output_of("cc", "-std=c11", "-pedantic-errors", "-I", build.header.parent, *arguments)


def code_of(build):
    """The header without its comments."""
    return re.sub(r"/\*.*?\*/|//[^\n]*", "", build.header.read_text(), flags=re.DOTALL)


def prototypes_of(build):
    found = re.findall(r"^OLTEXT_API [^;]+;", code_of(build), re.MULTILINE)
    return {re.search(r"(\w+)\(", prototype)[1]: prototype for prototype in found}


def definitions_of(build, keyword):
    """The name and the body of each struct or enum."""
    found = re.findall(rf"typedef {keyword} (\w+) \{{(.*?)\}}", code_of(build), re.DOTALL)
    assert len(found) == len(re.findall(rf"\b{keyword}\b[\w\s]*\{{", code_of(build))) > 0
    return found


def members_of(build):
    """The struct, the name and the declaration of each member."""
    for struct, body in definitions_of(build, "struct"):
        for declaration in body.split(";")[:-1]:
            name = re.search(r"\(\*(\w+)\)", declaration) or re.search(r"(\w+)$", declaration)
            yield struct, name[1], declaration.strip()


def values_with_header(build, expressions, folder):
    """What each integer expression comes to."""
    lines = [f'printf("%lld\\n", (long long)({expression}));' for expression in expressions]
    includes = ["#include <oltext.h>", "#include <stdio.h>"]
    (folder / "values.c").write_text("\n".join([*includes, "int main(void) {", *lines, "}\n"]))
    compile_with_header(build, folder / "values.c", "-o", folder / "values")
    return dict(zip(expressions, map(int, output_of(folder / "values").split()), strict=True))


def assert_same_values(release, expressions, folder):
    expected = values_with_header(release, expressions, folder)
    assert values_with_header(TODAY, expressions, folder) == expected


def assert_compiles_today(lines, folder):
    (folder / "declarations.c").write_text("\n".join(["#include <oltext.h>", *lines, ""]))
    compile_with_header(TODAY, "-fsyntax-only", folder / "declarations.c")


def exported_by(build):
    symbols = output_of("nm", "--dynamic", "--defined-only", "--format=posix", build.library)
    return set(re.findall(r"^oltext_\w+", symbols, re.MULTILINE))


@pytest.mark.parametrize("recompiled", [False, True], ids=["as-it-was-built", "recompiled"])
def test_the_example_runs_with_the_library_of_today(release, recompiled, tmp_path):
    example, build = tmp_path / "to_text", TODAY if recompiled else release
    linking = ("-L", build.library.parent, "-loltext")
    compile_with_header(build, release.source / "examples/to_text.c", *linking, "-o", example)

    # The loader would otherwise fall back on an installed library without a word.
    environment = {"LD_LIBRARY_PATH": str(TODAY.library.parent)}
    loaded = run(program=example, env={**environment, "LD_TRACE_LOADED_OBJECTS": "1"})
    assert f"=> {TODAY.library}" in loaded.stdout.decode()

    for original in originals.golden(release.source):
        path = release.source / original.name
        result = run(path, program=example, env=environment)
        assert result.returncode == release.run("decode", path).returncode, original.name
        if result.returncode == 0:
            assert TODAY.output_of("encode", "-", stdin=result.stdout) == original.data
        else:
            assert result.stderr


def test_every_function_is_still_exported(release):
    assert set(prototypes_of(release)) == exported_by(release), "the header was misread"
    assert exported_by(release) - exported_by(TODAY) == set()


def test_every_function_keeps_its_type(release, tmp_path):
    """C refuses a second declaration that differs from the first."""
    prototypes = prototypes_of(release)
    uses = [f'_Static_assert(sizeof &{name}, "declared");' for name in prototypes]
    assert_compiles_today([*uses, *prototypes.values()], tmp_path)


def test_every_member_keeps_its_offset(release, tmp_path):
    offsets = [f"offsetof({struct}, {name})" for struct, name, _ in members_of(release)]
    assert_same_values(release, offsets, tmp_path)


def test_every_member_keeps_its_type(release, tmp_path):
    """C refuses to compare pointers to different types."""
    functions = [
        f"int {struct}_{name}_fits({struct} *s) {{ {declaration}; return &{name} == &s->{name}; }}"
        for struct, name, declaration in members_of(release)
    ]
    assert_compiles_today(functions, tmp_path)


def test_structs_that_the_caller_lays_out_keep_their_size(release, tmp_path):
    structs = [name for name, _ in definitions_of(release, "struct") if name not in MAY_GROW]
    assert_same_values(release, [f"sizeof({name})" for name in structs], tmp_path)


def test_new_options_lie_beyond_the_size_that_the_release_passes(release, tmp_path):
    """One that filled a gap would be read from an old caller's padding."""
    new = {member[:2] for member in members_of(TODAY)} - {it[:2] for it in members_of(release)}
    offsets = [f"offsetof({struct}, {name})" for struct, name in new if struct == "oltext_options"]
    [size] = values_with_header(release, ["sizeof(oltext_options)"], tmp_path).values()
    today = values_with_header(TODAY, offsets, tmp_path)
    assert [name for name, offset in today.items() if offset < size] == []


def test_every_enumerator_keeps_its_value(release, tmp_path):
    bodies = " ".join(body for _, body in definitions_of(release, "enum"))
    assert_same_values(release, re.findall(r"\bOLTEXT_\w+", bodies), tmp_path)


def test_every_macro_is_still_defined_and_strings_keep_their_text(release):
    def macros_of(build):
        definitions = output_of("cc", "-E", "-dM", build.header)
        return dict(re.findall(r"^#define (OLTEXT_\w+)(.*)", definitions, re.MULTILINE))

    then, now = macros_of(release), macros_of(TODAY)
    assert then.keys() - now.keys() == set()
    strings = {name: value for name, value in then.items() if value.startswith(' "')}
    assert {name: now[name] for name in strings} == strings
