# The static libraries of oltext.exe. SOURCES is a folder with the unpacked libyaml, libxml2,
# libpff, libbfio and nettle, each under that name.
cmake_minimum_required(VERSION 3.18)
project(oltext_libraries C)

set(BUILD_SHARED_LIBS OFF CACHE BOOL "")
set(BUILD_TESTING OFF CACHE BOOL "")
add_compile_options(-O1 -w)

# offer(PACKAGE TARGET VERSION CFLAGS LIBS): installs a library and its pkg-config file.
function(offer package target version cflags libs)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${target} PREFIX lib)
  add_custom_target(offer_${target} ALL DEPENDS ${target})
  install(FILES $<TARGET_FILE:${target}> DESTINATION lib)
  file(WRITE ${PROJECT_BINARY_DIR}/${package}.pc
    "prefix=\${pcfiledir}/../..\nName: ${package}\nDescription: ${package} for oltext.exe\n"
    "Version: ${version}\nCflags: -I\${prefix}/include ${cflags}\n"
    "Libs: -L\${prefix}/lib -l${target} ${libs}\n")
  install(FILES ${PROJECT_BINARY_DIR}/${package}.pc DESTINATION lib/pkgconfig)
endfunction()

# The upstream version, from the first line of Debian's changelog.
function(read_version source)
  file(STRINGS ${SOURCES}/${source}/debian/changelog line LIMIT_COUNT 1)
  string(REGEX REPLACE "^[^(]*\\(([0-9]+:)?([0-9.]+).*" "\\2" version "${line}")
  set(VERSION ${version} PARENT_SCOPE)
endfunction()

add_subdirectory(${SOURCES}/libyaml libyaml EXCLUDE_FROM_ALL)
read_version(libyaml)
offer(yaml-0.1 yaml ${VERSION} -DYAML_DECLARE_STATIC "")
install(FILES ${SOURCES}/libyaml/include/yaml.h DESTINATION include)

# oltext needs only the SAX parser, on UTF-8. Threads stay on, as it does not link without them.
foreach(part C14N CATALOG DEBUG DOCB FTP HTML HTTP ICONV ICU LEGACY LZMA MODULES PATTERN PROGRAMS
    PYTHON READER SCHEMAS SCHEMATRON TESTS WRITER XINCLUDE XPATH XPTR ZLIB)
  set(LIBXML2_WITH_${part} OFF CACHE BOOL "")
endforeach()
add_subdirectory(${SOURCES}/libxml2 libxml2 EXCLUDE_FROM_ALL)
read_version(libxml2)
set_target_properties(LibXml2 PROPERTIES DEBUG_POSTFIX "" RELEASE_POSTFIX "")
offer(libxml-2.0 LibXml2 ${VERSION} -DLIBXML_STATIC "-lpthread -lws2_32")
install(DIRECTORY ${SOURCES}/libxml2/include/libxml ${PROJECT_BINARY_DIR}/libxml2/libxml
  DESTINATION include FILES_MATCHING PATTERN *.h)

# The other three have only Autotools, which take minutes and build much that oltext never calls.

file(GLOB nettle_files ${SOURCES}/nettle/aes-*.c ${SOURCES}/nettle/aes[0-9][0-9][0-9]-*.c
  ${SOURCES}/nettle/cbc.c ${SOURCES}/nettle/memxor*.c)
add_library(nettle ${nettle_files})
read_version(nettle)
offer(nettle nettle ${VERSION} "" "")
file(GLOB nettle_headers ${SOURCES}/nettle/*.h)
install(FILES ${nettle_headers} DESTINATION include/nettle)

# libpff and libbfio both carry the same helper libraries, so libpff's copies serve both.
set(helpers cdata cerror cfile clocale cnotify cpath csplit cthreads fcache fdata fdatetime fguid
  fmapi fvalue fwnt una)
set(headers ${PROJECT_BINARY_DIR}/include)
foreach(present SYS_TYPES_H INTTYPES_H STDINT_H WCHAR_H WIDE_CHARACTER_TYPE MULTI_THREAD_SUPPORT
    LIBBFIO)
  set(HAVE_${present} 1)
endforeach()
foreach(absent SIZE32_T SSIZE32_T SIZE64_T SSIZE64_T OFF64_T)
  set(HAVE_${absent} 0)
endforeach()

# They spell these headers as only Windows' file system finds them.
foreach(header Processthreadsapi Synchapi Threadpoolapiset)
  string(TOLOWER ${header} lower)
  file(WRITE ${PROJECT_BINARY_DIR}/spellings/${header}.h "#include <${lower}.h>\n")
endforeach()

foreach(name bfio pff)
  set(folder ${SOURCES}/lib${name})
  read_version(lib${name})
  file(COPY ${folder}/include/ DESTINATION ${headers} FILES_MATCHING PATTERN *.h)
  foreach(header features types)
    configure_file(${folder}/include/lib${name}/${header}.h.in ${headers}/lib${name}/${header}.h @ONLY)
  endforeach()
  file(GLOB files ${folder}/lib${name}/*.c)
  list(FILTER files EXCLUDE REGEX "/lib${name}\\.c$") # only DllMain
  add_library(${name} ${files})
  target_include_directories(${name} PRIVATE ${headers} ${folder}/common
    ${PROJECT_BINARY_DIR}/spellings)
  target_compile_definitions(${name} PRIVATE HAVE_WINDOWS_H WIN32_LEAN_AND_MEAN)
  target_precompile_headers(${name} PRIVATE <windows.h> <winioctl.h>)
  foreach(helper ${helpers})
    string(TOUPPER ${helper} upper)
    target_compile_definitions(${name} PRIVATE HAVE_LOCAL_LIB${upper})
    target_include_directories(${name} PRIVATE ${SOURCES}/libpff/lib${helper})
  endforeach()
  offer(lib${name} ${name} ${VERSION} "" "-lbfio -lpff -lbfio")
endforeach()
foreach(helper ${helpers})
  file(GLOB files ${SOURCES}/libpff/lib${helper}/*.c)
  target_sources(pff PRIVATE ${files})
endforeach()
install(DIRECTORY ${headers}/ DESTINATION include)
