# Each name stands for unit/test_NAME.c.
unit_tests = ['api', 'dates', 'exact', 'mailbox', 'text']

# Optional, so that building the program needs no test library.
cmocka = dependency('cmocka', required: get_option('unit_tests'))
if cmocka.found()
  foreach name : unit_tests
    program = executable(
      'test_' + name,
      'unit/test_@0@.c'.format(name),
      dependencies: [liboltext_dependency, cmocka],
    )
    test(name, program, timeout: 300)
  endforeach
endif

executable('reference', 'tools/reference.c', dependencies: liboltext_dependency)
executable('parse_only', 'bench/parse_only.c', dependencies: dependency('yaml-0.1'))
