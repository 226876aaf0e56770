library_sources += files(
  'check.c',
  'conflicts.c',
  'dead_rules.c',
  'entry_checks.c',
  'forwarding.c',
  'quota.c',
  'report.c',
  'rule_checks.c',
  'text_warnings.c',
  'typos.c',
)
