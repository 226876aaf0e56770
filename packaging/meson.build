# What is installed beside the program. scripts/generate writes the man page and the completions.

liboltext_shared = shared_library(
  'oltext',
  objects: liboltext.extract_all_objects(recursive: false),
  dependencies: library_dependencies + mailbox_dependencies,
  version: meson.project_version(),
  soversion: '0',
  install: true,
)

# Bytecode for link-time optimisation suits only the compiler that made it, so it is compiled here.
partial_link = compiler.cmd_array()
if get_option('b_lto')
  partial_link += compiler.get_id() == 'gcc' ? ['-flto=auto', '-flinker-output=nolto-rel'] : ['-flto']
endif
custom_target(
  'static-library',
  input: liboltext,
  output: 'liboltext.a',
  command: [
    find_program('seal-archive.sh'),
    '@INPUT@',
    '@OUTPUT@',
    find_program('objcopy'),
    find_program('ar'),
    partial_link,
  ],
  install: true,
  install_dir: get_option('libdir'),
)

install_headers('../src/oltext.h')

# Flags, not Requires.private, with which users of the shared library would need the development
# packages of all that it uses.
private_modules = []
foreach used : library_dependencies + mailbox_dependencies
  if used.type_name() == 'pkgconfig'
    private_modules += used.name()
  endif
endforeach
private_flags = run_command('pkg-config', '--static', '--libs', private_modules, check: true)
import('pkgconfig').generate(
  name: 'oltext',
  description: 'Outlook\'s binary settings to editable text and back',
  libraries: ['-L${libdir}', '-loltext'],
  libraries_private: private_flags.stdout().split() + ['-lm'],
)

datadir = get_option('datadir')
install_subdir('../schemas', install_dir: datadir / 'oltext')
install_man('oltext.1')
install_data(
  'completions/oltext.bash',
  rename: 'oltext',
  install_dir: datadir / 'bash-completion/completions',
)
install_data('completions/_oltext', install_dir: datadir / 'zsh/site-functions')
install_data('completions/oltext.ps1', install_dir: datadir / 'oltext')
