# The Python package spiraldrift, with the core, the declarations and the portable plugin in it.
file(GLOB_RECURSE package_files CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_LIST_DIR}/spiraldrift"
  "${CMAKE_CURRENT_LIST_DIR}/spiraldrift/*.py" "${CMAKE_CURRENT_LIST_DIR}/spiraldrift/py.typed")

# Lays it out in a folder of the build, which the target fills.
function(spiraldrift_add_python_package target folder)
  set(source "${PROJECT_SOURCE_DIR}/plugin")
  foreach(file IN LISTS package_files)
    configure_file("${source}/spiraldrift/${file}" "${folder}/${file}" COPYONLY)
  endforeach()
  configure_file("${source}/SpiralDriftPortable.py" "${folder}/plugin/SpiralDriftPortable.py" COPYONLY)
  foreach(file IN LISTS declarations)
    cmake_path(RELATIVE_PATH file BASE_DIRECTORY "${PROJECT_SOURCE_DIR}" OUTPUT_VARIABLE name)
    configure_file("${file}" "${folder}/${name}" COPYONLY)
  endforeach()
  configure_file("${SPIRALDRIFT_GENERATED}/proxies/portable.xml" "${folder}/portable/proxies.xml" COPYONLY)
  configure_file("${SPIRALDRIFT_GENERATED}/_api.pyi" "${folder}/_api.pyi" COPYONLY)
  set(library "${folder}/libspiraldrift${CMAKE_SHARED_LIBRARY_SUFFIX}")
  add_custom_command(OUTPUT "${library}" DEPENDS spiraldrift_shared
    COMMAND "${CMAKE_COMMAND}" -E copy "$<TARGET_FILE:spiraldrift_shared>" "${library}")
  add_custom_target(${target} ALL DEPENDS "${library}")
endfunction()

set(SPIRALDRIFT_PORTABLE_DIR "${PROJECT_BINARY_DIR}/portable/spiraldrift")
spiraldrift_add_python_package(portable "${SPIRALDRIFT_PORTABLE_DIR}")

# A wheel also holds OpenBLAS, beside the core. On macOS it looks for its Fortran runtime in
# ../.dylibs, so there it keeps its folders.
if(SKBUILD)
  if(APPLE)
    set(origin "@loader_path/openblas/lib")
    set(openblas_folder spiraldrift/openblas/lib)
    install(DIRECTORY "${SPIRALDRIFT_OPENBLAS}/.dylibs" DESTINATION spiraldrift/openblas COMPONENT wheel)
  else()
    set(origin "$ORIGIN")
    set(openblas_folder spiraldrift)
  endif()
  set_target_properties(spiraldrift_shared PROPERTIES BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH "${origin}")
  file(GLOB bundled "${SPIRALDRIFT_OPENBLAS}/lib/*.so*" "${SPIRALDRIFT_OPENBLAS}/lib/*.dylib"
    "${SPIRALDRIFT_OPENBLAS}/lib/*.dll")
  file(GLOB licence "${SPIRALDRIFT_OPENBLAS}-*.dist-info/licenses/LICENSE.txt")
  install(DIRECTORY "${SPIRALDRIFT_PORTABLE_DIR}" DESTINATION . COMPONENT wheel)
  install(FILES ${bundled} DESTINATION ${openblas_folder} COMPONENT wheel)
  if(NOT licence)
    message(FATAL_ERROR "OpenBLAS's licence is not beside ${SPIRALDRIFT_OPENBLAS}. Install it with pip.")
  endif()
  install(FILES ${licence} DESTINATION spiraldrift RENAME LICENSE-OpenBLAS.txt COMPONENT wheel)
  install(DIRECTORY "${PROJECT_SOURCE_DIR}/plugin/notices" DESTINATION spiraldrift COMPONENT wheel)
  install(FILES data/atrium.pts data/atrium.elem data/atrium.lon data/atrium.vtp
    DESTINATION spiraldrift/data COMPONENT wheel)
endif()
