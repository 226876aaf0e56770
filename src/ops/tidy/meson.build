library_sources += files(
  'changes.c',
  'entries.c',
)
