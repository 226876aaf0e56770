# Each name stands for unit/test_NAME.c.
unit_tests = ['api', 'dates', 'elements', 'exact', 'mailbox', 'meaning', 'text', 'word_search']

# Someone who only installs does not wait for these.
wanted = get_option('unit_tests').enabled()
test_programs = []

# Optional, so that building the program needs no test library.
cmocka = dependency('cmocka', required: get_option('unit_tests'))
if cmocka.found()
  foreach name : unit_tests
    program = executable(
      'test_' + name,
      'unit/test_@0@.c'.format(name),
      dependencies: [liboltext_dependency, cmocka],
      build_by_default: wanted,
    )
    test_programs += program
    test(name, program, timeout: 300)
  endforeach
endif

test_programs += executable(
  'reference',
  'tools/reference.c',
  dependencies: liboltext_dependency,
  build_by_default: wanted,
)
test_programs += executable(
  'read_mail',
  'tools/read_mail.c',
  dependencies: liboltext_dependency,
  build_by_default: wanted,
)
test_programs += executable(
  'planted_faults',
  'robustness/planted_faults.c',
  dependencies: liboltext_dependency,
  build_by_default: wanted,
)
test_programs += executable(
  'faulty_writer',
  'robustness/faulty_writer.c',
  objects: oltext.extract_all_objects(recursive: false),
  dependencies: liboltext_dependency,
  build_by_default: wanted,
)
test_programs += executable(
  'parse_only',
  'bench/parse_only.c',
  dependencies: dependency('yaml-0.1'),
  build_by_default: wanted,
)
test_programs += executable(
  'do_nothing',
  'bench/do_nothing.c',
  c_args: mailbox_archives.length() > 0 ? ['-DOLTEXT_HAVE_LIBPFF'] : [],
  dependencies: library_dependencies + mailbox_archives,
  build_by_default: wanted,
)

# Preloaded into the program to inject faults. They call Linux and glibc directly.
if host_machine.system() == 'linux' and compiler.has_function('__libc_malloc')
  foreach name : ['failing_files', 'failing_memory', 'other_zlib']
    test_programs += shared_module(
      name,
      'robustness/@0@.c'.format(name),
      name_prefix: '',
      override_options: ['b_sanitize=none', 'b_lto=false'],
      build_by_default: wanted,
    )
  endforeach
endif

# Without the installed libraries, as link-time optimisation compiles each of them anew.
alias_target('test-programs', oltext, test_programs)

# Writes the man page and the completions. The table names every command's code, hence the objects.
executable(
  'manual',
  files(
    'tools/manual/bash.c',
    'tools/manual/main.c',
    'tools/manual/man.c',
    'tools/manual/powershell.c',
    'tools/manual/words.c',
    'tools/manual/zsh.c',
  ),
  objects: oltext.extract_objects(program_sources + platform_sources),
  dependencies: liboltext_dependency,
  build_by_default: wanted,
)

# For scripts/fuzz, which links the harness with libFuzzer. Any other build only compiles it.
harness = static_library(
  'fuzz-harness',
  ['fuzz/harness.c', 'fuzz/mail.c', 'fuzz/mutator.c', 'fuzz/wrappers.c'],
  dependencies: liboltext_dependency,
  build_by_default: wanted,
)
seeds = executable(
  'fuzz-seeds',
  'fuzz/seeds.c',
  dependencies: liboltext_dependency,
  build_by_default: wanted,
)
if get_option('fuzzer')
  fuzzer = executable(
    'fuzzer',
    objects: harness.extract_all_objects(recursive: false),
    link_args: '-fsanitize=fuzzer',
    dependencies: liboltext_dependency,
  )
  alias_target('fuzz-programs', fuzzer, seeds)
endif
