library_sources += files(
  'described_mail.c',
  'explain.c',
  'json_report.c',
  'phrases.c',
  'rule_tests.c',
  'settings.c',
  'summary.c',
  'trial.c',
)
