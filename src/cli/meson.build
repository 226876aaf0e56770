platform_sources = files(
  '../base/files_posix.c',
  '../base/files_write_posix.c',
  '../base/terminal_posix.c',
)

program_sources = files(
  'arguments.c',
  'commands/decode.c',
  'commands/encode.c',
  'commands/help.c',
  'commands/info.c',
  'commands/schema.c',
  'commands/verify.c',
  'convert.c',
  'escape.c',
  'input.c',
  'library_options.c',
  'main.c',
  'output.c',
  'report.c',
  'strings_file.c',
  'suggest.c',
  'syntaxes.c',
  'table.c',
  'usage.c',
  'walk.c',
)
