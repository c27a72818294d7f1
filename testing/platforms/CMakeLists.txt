# zlib and cmocka for another platform, from their sources in the folder SOURCES.
cmake_minimum_required(VERSION 3.21)
project(Dependencies LANGUAGES C)

file(GLOB zlib_sources "${SOURCES}/zlib-*/*.c")
file(GLOB zlib_headers "${SOURCES}/zlib-*/zlib.h" "${SOURCES}/zlib-*/zconf.h")
if(CMAKE_SYSTEM_NAME STREQUAL Linux) # where OpenBLAS's Fortran library needs it too
  add_library(z SHARED ${zlib_sources})
  set_target_properties(z PROPERTIES SOVERSION 1)
else()
  add_library(z STATIC ${zlib_sources})
endif()
target_compile_definitions(z PRIVATE HAVE_UNISTD_H fdopen=fdopen) # else hidden on macOS
target_compile_options(z PRIVATE -w -fPIC)
install(TARGETS z DESTINATION lib)
install(FILES ${zlib_headers} DESTINATION include)

if(NOT APPLE)
  file(GLOB header "${SOURCES}/cmocka-*/include/cmocka.h")
  set(WITH_EXAMPLES OFF CACHE BOOL "")
  cmake_path(GET header PARENT_PATH folder)
  add_subdirectory("${folder}/.." cmocka EXCLUDE_FROM_ALL)
  set_target_properties(cmocka PROPERTIES EXCLUDE_FROM_ALL OFF)
  install(TARGETS cmocka DESTINATION lib)
  install(FILES "${header}" DESTINATION include)
endif()
