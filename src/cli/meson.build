platform_sources = files('../base/files.c')
foreach part : ['files', 'files_write', 'process', 'terminal']
  platform_sources += files('../base/@0@_@1@.c'.format(part, platform))
endforeach
if platform == 'win32'
  platform_sources += files('../base/wide_win32.c')
endif

program_sources = files(
  'arguments.c',
  'assets_folder.c',
  'backup.c',
  'buffer.c',
  'commands/check.c',
  'commands/combine.c',
  'commands/decode.c',
  'commands/diff.c',
  'commands/edit.c',
  'commands/encode.c',
  'commands/extract.c',
  'commands/git_setup.c',
  'commands/help.c',
  'commands/info.c',
  'commands/merge.c',
  'commands/migrate.c',
  'commands/schema.c',
  'commands/verify.c',
  'convert.c',
  'escape.c',
  'input.c',
  'library_options.c',
  'mailbox_file.c',
  'output.c',
  'report.c',
  'strings_file.c',
  'suggest.c',
  'syntaxes.c',
  'table.c',
  'usage.c',
  'walk.c',
)
