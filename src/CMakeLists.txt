# libspiraldrift. The folders are listed in the order in which data flow; none includes from a
# later one, which the lint checks against this list.
set(folders
  base
  geometry geometry/fibers geometry/metric geometry/mesh geometry/grid
  equations kinetics kinetics/models
  simulation/stepping simulation/tips simulation/start simulation
  ensemble sites recording
  drift/response drift/law drift/flow drift/observed
  files/carp
  settings dataset filters frontend)

set(sources "${SPIRALDRIFT_GENERATED}/settings/tables.c")
foreach(folder IN LISTS folders)
  file(GLOB found CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.c")
  list(APPEND sources ${found})
endforeach()

file(GLOB models CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/kinetics/models/*.c")
set(SPIRALDRIFT_MODEL_LIST)
foreach(model IN LISTS models)
  cmake_path(GET model STEM name)
  string(APPEND SPIRALDRIFT_MODEL_LIST " X(${name})")
endforeach()
configure_file(kinetics/models.h.in kinetics/models.h @ONLY)

set(fingerprint "${CMAKE_CURRENT_BINARY_DIR}/base/fingerprint.h")
file(GLOB_RECURSE headers CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/*.h")
add_custom_command(OUTPUT "${fingerprint}" DEPENDS ${sources} ${headers}
  COMMAND "${CMAKE_COMMAND}" "-DOUTPUT=${fingerprint}" -P "${CMAKE_CURRENT_SOURCE_DIR}/Fingerprint.cmake")
add_custom_target(spiraldrift_fingerprint DEPENDS "${fingerprint}")

set(includes "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>" "$<INSTALL_INTERFACE:include>")

# A function, so that the tests can build a second copy under the sanitizers.
set_property(GLOBAL PROPERTY SPIRALDRIFT_CORE_SOURCES ${sources})
function(spiraldrift_add_objects name)
  get_property(core_sources GLOBAL PROPERTY SPIRALDRIFT_CORE_SOURCES)
  add_library(${name} OBJECT ${core_sources})
  add_dependencies(${name} spiraldrift_fingerprint)
  set_target_properties(${name} PROPERTIES
    POSITION_INDEPENDENT_CODE ON
    C_VISIBILITY_PRESET hidden)
  target_include_directories(${name}
    PUBLIC "${PROJECT_SOURCE_DIR}/src" PRIVATE "${PROJECT_BINARY_DIR}/src" "${SPIRALDRIFT_GENERATED}")
  # Strict C11 turns fused multiply-add off, and a loop with a choice in it vectorises only if
  # comparisons may not trap. Neither flag reorders arithmetic.
  target_compile_options(${name} PRIVATE ${SPIRALDRIFT_WARNINGS}
    -ffp-contract=fast -fno-math-errno -fno-trapping-math
    $<$<PLATFORM_ID:Linux>:-fno-semantic-interposition>)
  # Strict C11 also hides j0 and what POSIX adds.
  target_compile_definitions(${name} PRIVATE _XOPEN_SOURCE=700 _DARWIN_C_SOURCE)
  if(MINGW AND CMAKE_C_COMPILER_ID STREQUAL GNU)
    # GCC spills wide vectors to a stack that Windows aligns to only 16 bytes (its bug 54412).
    target_compile_options(${name} PRIVATE -Wa,-muse-unaligned-vector-move -U__STRICT_ANSI__)
  endif()
  target_link_libraries(${name} PUBLIC ${core_libraries})
endfunction()

spiraldrift_add_objects(spiraldrift_objects)

add_library(spiraldrift STATIC $<TARGET_OBJECTS:spiraldrift_objects>)
target_include_directories(spiraldrift PUBLIC ${includes})
target_link_libraries(spiraldrift PUBLIC ${core_libraries})
# What it is linked into, such as the plugin, keeps it to itself.
if(NOT APPLE)
  target_link_options(spiraldrift INTERFACE "LINKER:--exclude-libs,libspiraldrift.a")
endif()

add_library(spiraldrift_shared SHARED $<TARGET_OBJECTS:spiraldrift_objects>)
target_include_directories(spiraldrift_shared PUBLIC ${includes})
target_link_libraries(spiraldrift_shared PRIVATE ${core_libraries} INTERFACE m)
if(NOT APPLE)
  # The map hides what the compiler adds, such as OpenMP's locks.
  target_link_options(spiraldrift_shared PRIVATE LINKER:-Bsymbolic,--no-undefined
    "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map")
endif()
set_target_properties(spiraldrift_shared PROPERTIES OUTPUT_NAME spiraldrift EXPORT_NAME shared
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

include(CMakePackageConfigHelpers)
configure_file(SpiralDriftConfig.cmake.in SpiralDriftConfig.cmake @ONLY)
write_basic_package_version_file(SpiralDriftConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS spiraldrift spiraldrift_shared EXPORT SpiralDriftTargets
  ARCHIVE DESTINATION lib COMPONENT core LIBRARY DESTINATION lib COMPONENT core
  RUNTIME DESTINATION bin COMPONENT core)
install(FILES spiraldrift.h spiraldrift_pipeline.h spiraldrift_algorithms.h
  DESTINATION include COMPONENT core)
install(EXPORT SpiralDriftTargets NAMESPACE SpiralDrift:: DESTINATION lib/cmake/SpiralDrift
  COMPONENT core)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/SpiralDriftConfig.cmake"
  "${CMAKE_CURRENT_BINARY_DIR}/SpiralDriftConfigVersion.cmake"
  DESTINATION lib/cmake/SpiralDrift COMPONENT core)
