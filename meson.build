project(
  'oltext',
  'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 0.56',
  # Warnings are errors only in scripts/lint, so that a newer compiler cannot break a user's build.
  default_options: ['c_std=c11', 'warning_level=3', 'optimization=2', 'debug=false', 'b_lto=true'],
)

compiler = meson.get_compiler('c')
add_project_arguments(
  compiler.get_supported_arguments(
    # Plain -Wshadow in gcc forbids `job *job`. clang-tidy reports a hidden global variable.
    compiler.get_id() == 'gcc' ? '-Wshadow=local' : '-Wshadow',
    '-Wconversion',
    '-Wformat=2',
    '-Wstrict-prototypes',
    '-Wmissing-prototypes',
    '-Wvla',
    '-Wno-missing-field-initializers',
  ),
  language: 'c',
)

include_root = include_directories('src')
library_dependencies = [
  dependency('yaml-0.1'),
  dependency('libxml-2.0', include_type: 'system'),
  dependency('zlib'),
  compiler.find_library('m', required: false),
]

nettle = dependency('nettle', required: get_option('aes'))
if nettle.found()
  library_dependencies += nettle
  add_project_arguments('-DOLTEXT_HAVE_NETTLE', language: 'c')
endif

subdir('src')
subdir('src/platform')
subdir('src/cli')

for_windows = host_machine.system() == 'windows'

# Compiled once. The program and the tests link it as it is; both installed libraries come from it.
liboltext = static_library(
  'oltext-internal',
  library_sources,
  c_args: '-DOLTEXT_VERSION="@0@"'.format(meson.project_version()),
  include_directories: include_root,
  dependencies: library_dependencies + mailbox_archives,
  gnu_symbol_visibility: 'hidden',
)
liboltext_dependency = declare_dependency(
  link_with: liboltext,
  include_directories: include_root,
  dependencies: library_dependencies + mailbox_archives,
)

# Declared here so that it lands at the top of the build folder.
oltext = executable(
  'oltext',
  ['src/cli/main.c'] + program_sources + platform_sources,
  link_args: for_windows ? ['-static'] : [],
  dependencies: liboltext_dependency,
  gnu_symbol_visibility: 'hidden',
  install: true,
)

if not for_windows
  subdir('packaging')
  subdir('examples')
  subdir('tests')
endif
