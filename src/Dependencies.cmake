# The libraries that the core links, as `core_libraries`.
set(SPIRALDRIFT_OPENBLAS "" CACHE PATH
  "The folder of the Python package scipy_openblas32, to use in place of the system's LAPACK")

# On Windows, the compiler's own libraries and zlib go into our shared one.
if(MINGW)
  string(APPEND CMAKE_SHARED_LINKER_FLAGS " -static")
  set(ZLIB_USE_STATIC_LIBS ON)
  set(OpenMP_C_FLAGS -fopenmp CACHE STRING "")
  set(OpenMP_C_LIB_NAMES gomp CACHE STRING "")
  set(OpenMP_gomp_LIBRARY -lgomp CACHE STRING "")
endif()
find_package(OpenMP REQUIRED COMPONENTS C)
find_package(ZLIB REQUIRED)
find_package(Threads REQUIRED)
set(core_libraries OpenMP::OpenMP_C ZLIB::ZLIB Threads::Threads m)

if(SKBUILD AND NOT SPIRALDRIFT_OPENBLAS)
  execute_process(COMMAND "${Python_EXECUTABLE}" -c
    "import importlib.util as u; print(u.find_spec('scipy_openblas32').submodule_search_locations[0])"
    OUTPUT_VARIABLE found OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  file(TO_CMAKE_PATH "${found}" SPIRALDRIFT_OPENBLAS)
endif()
if(SPIRALDRIFT_OPENBLAS)
  file(GLOB openblas_library "${SPIRALDRIFT_OPENBLAS}/lib/*scipy_openblas.so"
    "${SPIRALDRIFT_OPENBLAS}/lib/*scipy_openblas*.dylib" "${SPIRALDRIFT_OPENBLAS}/lib/*scipy_openblas.dll")
  # Its names have a prefix, so that they cannot clash with those of another BLAS in the process.
  set(openblas_names)
  file(GLOB_RECURSE core_files "${CMAKE_CURRENT_LIST_DIR}/*.c")
  foreach(file IN LISTS core_files)
    file(READ "${file}" text)
    string(REGEX MATCHALL "(LAPACKE|cblas|openblas)_[a-z0-9_]+" names "${text}")
    list(APPEND openblas_names ${names})
  endforeach()
  list(REMOVE_DUPLICATES openblas_names)
  list(TRANSFORM openblas_names REPLACE ".+" "\\0=scipy_\\0")
  add_library(SpiralDrift::OpenBLAS INTERFACE IMPORTED)
  target_compile_definitions(SpiralDrift::OpenBLAS INTERFACE SD_WITH_OPENBLAS ${openblas_names})
  target_include_directories(SpiralDrift::OpenBLAS INTERFACE "${SPIRALDRIFT_OPENBLAS}/include")
  target_link_libraries(SpiralDrift::OpenBLAS INTERFACE "${openblas_library}")
  list(APPEND core_libraries SpiralDrift::OpenBLAS)
else()
  set(BLA_VENDOR OpenBLAS CACHE STRING "Which BLAS and LAPACK to use")
  find_package(LAPACK REQUIRED)
  find_library(LAPACKE_LIBRARY lapacke REQUIRED)
  list(APPEND core_libraries "$<BUILD_INTERFACE:${LAPACKE_LIBRARY}>" "$<INSTALL_INTERFACE:lapacke>"
    LAPACK::LAPACK)
endif()
