# Makes the core's tables, the VTK classes, the proxies and Python's stub from the files in xml/.
find_program(SPIRALDRIFT_PYTHON NAMES "${Python_EXECUTABLE}" python3 python REQUIRED
  NO_CMAKE_FIND_ROOT_PATH)
set(SPIRALDRIFT_GENERATED "${PROJECT_BINARY_DIR}/generated")
file(GLOB_RECURSE declarations CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/xml/*.xml")
file(GLOB generators CONFIGURE_DEPENDS "${CMAKE_CURRENT_LIST_DIR}/generate/*.py"
  "${CMAKE_CURRENT_LIST_DIR}/spiraldrift/_*.py")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${declarations} ${generators})
execute_process(COMMAND "${SPIRALDRIFT_PYTHON}" -B -m generate "${SPIRALDRIFT_GENERATED}"
  WORKING_DIRECTORY "${CMAKE_CURRENT_LIST_DIR}" COMMAND_ERROR_IS_FATAL ANY)
