# Built here only for the linters. scripts/test-install builds it against each install.
executable(
  'to_text',
  'to_text.c',
  include_directories: include_root,
  link_with: liboltext_shared,
  build_by_default: get_option('unit_tests').enabled(),
)
