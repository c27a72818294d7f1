# Finds ParaView and builds the plugin in this folder as build/lib/SpiralDrift/SpiralDrift.so.
include("${CMAKE_CURRENT_LIST_DIR}/PythonTargets.cmake")
# Naming the components spares Qt and the many packages that the rest of ParaView would ask for.
find_package(ParaView 5.11 REQUIRED
  COMPONENTS RemotingCore RemotingServerManager RemotingClientServerStream)

find_package(Qt5 QUIET COMPONENTS Help)
find_program(qt_xmlpatterns_executable NAMES xmlpatterns-qt5 xmlpatterns HINTS /usr/lib/qt5/bin)
set(has_help_tools OFF)
if(TARGET Qt5::qhelpgenerator AND qt_xmlpatterns_executable)
  set(has_help_tools ON)
endif()
option(SPIRALDRIFT_HELP "Build help pages for the GUI, which needs Qt's tools" ${has_help_tools})

set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/archives")
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(BUILD_SHARED_LIBS ON)

paraview_plugin_scan(
  PLUGIN_FILES "${CMAKE_CURRENT_LIST_DIR}/paraview.plugin"
  PROVIDES_PLUGINS plugins
  ENABLE_BY_DEFAULT ON
  HIDE_PLUGINS_FROM_CACHE ON)
paraview_plugin_build(
  PLUGINS ${plugins}
  RUNTIME_DESTINATION bin
  LIBRARY_DESTINATION lib
  INSTALL_HEADERS OFF)

set(SPIRALDRIFT_PLUGIN_DIR "${PROJECT_BINARY_DIR}/lib/SpiralDrift")

# The Python package once more on disk, with the VTK classes wrapped beside it.
set(python_folder "${SPIRALDRIFT_PLUGIN_DIR}/python/spiraldrift")
vtk_module_wrap_python(
  MODULES SpiralDrift::Filters
  PYTHON_PACKAGE spiraldrift
  MODULE_DESTINATION lib/SpiralDrift/python
  CMAKE_DESTINATION lib/cmake/SpiralDriftPython
  BUILD_STATIC OFF
  INSTALL_HEADERS OFF)
add_dependencies(SpiralDrift SpiralDriftFiltersPython spiraldrift_shared) # both are installed with it
# ParaView 5.13's macros do not pass on the core's own option, which keeps it from being exported.
foreach(target IN ITEMS SpiralDrift SpiralDriftFiltersPython)
  target_link_options(${target} PRIVATE "LINKER:--exclude-libs,libspiraldrift.a")
endforeach()
# The generated wrappers are mostly the same headers over and over.
set_target_properties(SpiralDriftFiltersPython SpiralDriftFiltersCS SpiralDriftProxiesCS
  PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
spiraldrift_add_python_package(python_package "${python_folder}")
add_dependencies(SpiralDrift python_package portable)

# ParaView's own components would add the static libraries that are already linked into these.
install(FILES "$<TARGET_FILE:SpiralDrift>" DESTINATION lib/SpiralDrift COMPONENT spiraldrift)
install(DIRECTORY "${python_folder}" DESTINATION lib/SpiralDrift/python COMPONENT spiraldrift
  PATTERN __pycache__ EXCLUDE)
install(FILES plugin/environment.sh data/atrium.pts data/atrium.elem data/atrium.lon data/atrium.vtp
  DESTINATION share/spiraldrift COMPONENT spiraldrift)
install(FILES README.md LICENSE DESTINATION share/doc/spiraldrift COMPONENT spiraldrift)
install(DIRECTORY docs DESTINATION share/doc/spiraldrift COMPONENT spiraldrift)
install(CODE [[
  message("To have ParaView load it: . \"${CMAKE_INSTALL_PREFIX}/share/spiraldrift/environment.sh\"")
  ]] COMPONENT spiraldrift)
include("${CMAKE_CURRENT_LIST_DIR}/Package.cmake")
