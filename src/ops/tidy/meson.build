library_sources += files(
  'changes.c',
  'entries.c',
  'items.c',
  'join.c',
  'needless.c',
  'patterns.c',
  'quotes.c',
  'rules.c',
  'sort.c',
  'tables.c',
  'traces.c',
)
