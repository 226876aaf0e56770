# Only the program links these, so the library can open no file.
platform_sources = files('files.c')
foreach part : ['files', 'files_write', 'process', 'terminal']
  platform_sources += files('@0@_@1@.c'.format(part, platform))
endforeach
if platform == 'win32'
  platform_sources += files('wide_win32.c')
endif
