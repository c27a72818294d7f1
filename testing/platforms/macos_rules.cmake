# CMake asks the host for its version of macOS, and without one it writes no search paths.
set(CMAKE_SHARED_LIBRARY_RUNTIME_C_FLAG "-Wl,-rpath,")
