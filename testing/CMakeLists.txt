set(SPIRALDRIFT_REAL_DATA "${PROJECT_SOURCE_DIR}/../shared/data" CACHE PATH
  "Folder of real surfaces; the tests that need it are skipped without it")

set(cache "SPIRALDRIFT_CACHE=${CMAKE_CURRENT_BINARY_DIR}/cache")

include(core/Tests.cmake)
if(CMAKE_CROSSCOMPILING)
  return()
endif()

# ---- The core under the sanitizers, and its benchmark --------------------------------------------

# What only the long tests need. Those belong to CTest's configuration Long.
add_custom_target(long_tests)

set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
spiraldrift_add_objects(spiraldrift_sanitized)
target_compile_options(spiraldrift_sanitized PUBLIC ${sanitizers} -g1 -O2)
target_link_options(spiraldrift_sanitized PUBLIC ${sanitizers})
set_target_properties(spiraldrift_sanitized PROPERTIES EXPORT_COMPILE_COMMANDS OFF EXCLUDE_FROM_ALL ON)
foreach(subject IN LISTS subjects)
  add_core_program(test_${subject}_sanitized core/test_${subject}.c spiraldrift_sanitized)
  set_target_properties(test_${subject}_sanitized PROPERTIES EXPORT_COMPILE_COMMANDS OFF EXCLUDE_FROM_ALL ON)
  add_dependencies(long_tests test_${subject}_sanitized)
  add_test(NAME sanitized.${subject} COMMAND test_${subject}_sanitized CONFIGURATIONS Long)
  set_tests_properties(sanitized.${subject} PROPERTIES
    ENVIRONMENT "OMP_NUM_THREADS=1;OPENBLAS_NUM_THREADS=1;SPIRALDRIFT_CACHE=" RESOURCE_LOCK ${subject})
endforeach()

target_compile_options(native PRIVATE -march=native)
add_core_program(measure bench/measure.c spiraldrift)

# Debian keeps OpenBLAS's OpenMP build beside the usual one; without it this is skipped.
set(openmp_blas "/usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/openblas-openmp")
add_test(NAME core.openmp_blas COMMAND
  sh -c "test -d ${openmp_blas} || exit 77; exec \"$0\"" $<TARGET_FILE:test_system>)
set_tests_properties(core.openmp_blas PROPERTIES SKIP_RETURN_CODE 77
  ENVIRONMENT "LD_LIBRARY_PATH=${openmp_blas};SPIRALDRIFT_EXPECT_OPENMP_BLAS=1")

# compatibility.release runs these.
add_executable(program_static compatibility/program-0.1.c)
add_executable(program_shared compatibility/program-0.1.c)
target_link_libraries(program_static PRIVATE spiraldrift)
target_link_libraries(program_shared PRIVATE spiraldrift_shared)
target_compile_options(program_static PRIVATE ${SPIRALDRIFT_WARNINGS})
set_target_properties(program_shared PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

# fuzz/run builds the real ones with clang. This gives their source the warnings and the lint.
add_library(fuzzers OBJECT fuzz/fuzz_carp.c fuzz/fuzz_equations.c fuzz/fuzz_igb.c)
target_compile_options(fuzzers PRIVATE ${SPIRALDRIFT_WARNINGS})
target_link_libraries(fuzzers PRIVATE spiraldrift)

if(NOT SPIRALDRIFT_PLUGIN)
  return()
endif()

# ---- The plugin, in pvpython and in the GUI ------------------------------------------------------

find_program(PVPYTHON pvpython REQUIRED)
find_program(XVFB_RUN xvfb-run REQUIRED)

# Tests run side by side, so each takes one thread; core.stepping shows that this changes no bit.
set(environment
  "PV_PLUGIN_PATH=${SPIRALDRIFT_PLUGIN_DIR}"
  "PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/support:${CMAKE_CURRENT_SOURCE_DIR}/support/startup"
  "SPIRALDRIFT_REAL_DATA=${SPIRALDRIFT_REAL_DATA}"
  "SPIRALDRIFT_TEST_OUTPUT=${CMAKE_CURRENT_BINARY_DIR}/output"
  "${cache}"
  VTK_TESTING_IMAGE_COMPARE_METHOD=LEGACY_VALID # the only one before ParaView 5.13
  OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 PYTHONDONTWRITEBYTECODE=1)

# On a Zen 5, the software renderer of Mesa 22 hides points that are drawn as spheres on a surface,
# unless it is held to AVX.
if(EXISTS /proc/cpuinfo)
  file(STRINGS /proc/cpuinfo zen_5 REGEX "^cpu family.*: 26$" LIMIT_COUNT 1)
  if(zen_5)
    list(APPEND environment GALLIUM_OVERRIDE_CPU_CAPS=avx)
  endif()
endif()

# ./run test fetches it. It shows ParaView's fault with XML files.
set(expat "${CMAKE_CURRENT_BINARY_DIR}/expat")
list(APPEND environment "LD_LIBRARY_PATH=${expat}" "SPIRALDRIFT_CURRENT_EXPAT=${expat}")

# The test files of some folders share so many processes, since each takes seconds to start. With
# LONG they run only in the configuration Long.
set(display 100)
function(add_python_tests name processes)
  cmake_parse_arguments(PARSE_ARGV 2 own "LONG" "MARKS;COST" "FOLDERS;ENVIRONMENT")
  foreach(number RANGE 1 ${processes})
    # xvfb-run can give two that start together the same display, so each searches from its own.
    math(EXPR display "${display} + 10")
    set(configurations)
    if(own_LONG)
      set(configurations CONFIGURATIONS Long)
    endif()
    add_test(NAME ${name}.${number} ${configurations}
      COMMAND "${XVFB_RUN}" -n ${display} -a -s "-screen 0 1920x1400x24 -noreset"
        "${PVPYTHON}" --dr run_pytest.py ${own_FOLDERS} -m "${own_MARKS}" --share ${number}/${processes}
      WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
    set_tests_properties(${name}.${number} PROPERTIES COST ${own_COST}
      ENVIRONMENT "${environment};${own_ENVIRONMENT}" SKIP_RETURN_CODE 77 TIMEOUT 2400)
  endforeach()
  set(display ${display} PARENT_SCOPE)
endfunction()

# Those of the highest cost start first, so that no core is left idle at the end.
add_python_tests(pipeline 4 FOLDERS pipeline MARKS "not long" COST 3)
add_python_tests(python 1 FOLDERS python MARKS "not long" COST 2)
add_python_tests(pictures 1 FOLDERS gui image MARKS "not long" COST 2)
add_python_tests(others 1 FOLDERS compatibility shipping validation MARKS "not long" COST 2)

add_python_tests(long.validation 3 LONG FOLDERS validation MARKS long COST 5)
add_python_tests(long.pipeline 3 LONG FOLDERS pipeline python MARKS long COST 4)
add_python_tests(long.shipping 1 LONG FOLDERS compatibility fuzz shipping MARKS long COST 5)
add_python_tests(long.parallel 1 LONG FOLDERS parallel MARKS long COST 4)
add_python_tests(long.pictures 1 LONG FOLDERS gui image MARKS long COST 4)

# Once more with the portable plugin alone. Most long tests try the core, which both plugins share.
set(portable LONG MARKS "(portable or not long) and not compiled" COST 3 ENVIRONMENT SPIRALDRIFT_PORTABLE=1
  "PV_PLUGIN_PATH=${SPIRALDRIFT_PORTABLE_DIR}/plugin"
  "SPIRALDRIFT_TEST_OUTPUT=${CMAKE_CURRENT_BINARY_DIR}/output/portable")
add_python_tests(portable.pipeline 3 FOLDERS pipeline ${portable})
add_python_tests(portable.pictures 1 FOLDERS gui ${portable})
add_python_tests(portable.parallel 1 FOLDERS parallel ${portable})

# Ranks wait for each other at every stage, so they need the cores to themselves.
set_tests_properties(long.parallel.1 portable.parallel.1 PROPERTIES RUN_SERIAL ON)
