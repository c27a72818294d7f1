# The core's tests. For another platform they run in its emulator, without those that are about Linux.
find_library(CMOCKA_LIBRARY cmocka REQUIRED)
find_path(CMOCKA_INCLUDE cmocka.h REQUIRED)

add_library(native STATIC bench/baseline.c bench/machine.c)
target_compile_options(native PRIVATE ${SPIRALDRIFT_WARNINGS} -O3 -ffp-contract=fast)
target_link_libraries(native PRIVATE OpenMP::OpenMP_C m)

function(add_core_program name source core)
  add_executable(${name} ${source} core/fixture.c core/heap.c)
  target_compile_options(${name} PRIVATE ${SPIRALDRIFT_WARNINGS})
  target_include_directories(${name} SYSTEM PRIVATE "${CMOCKA_INCLUDE}")
  target_link_libraries(${name} PRIVATE ${core} native ${CMOCKA_LIBRARY})
  target_link_options(${name} PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free)
endfunction()

set(subjects algorithms cardiac ensemble equations failures geometry kinetics meshes pipeline recording
  response stepping)
if(NOT CMAKE_CROSSCOMPILING)
  list(APPEND subjects system)
endif()
foreach(subject IN LISTS subjects)
  add_core_program(test_${subject} core/test_${subject}.c spiraldrift)
  add_test(NAME core.${subject} COMMAND test_${subject})
  # A thread that waits must leave its core to the other tests.
  set_tests_properties(core.${subject} PROPERTIES TIMEOUT 7200 RESOURCE_LOCK ${subject}
    ENVIRONMENT "SPIRALDRIFT_CACHE=;OMP_WAIT_POLICY=passive")
endforeach()
