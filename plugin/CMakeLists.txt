set(help_options)
if(SPIRALDRIFT_HELP)
  set(help_folder "${CMAKE_CURRENT_BINARY_DIR}/pages")
  file(MAKE_DIRECTORY "${help_folder}")
  paraview_client_documentation(TARGET help_pages OUTPUT_DIR "${help_folder}"
    XMLS "${SPIRALDRIFT_GENERATED}/proxies/help.xml")
  set(help_options DOCUMENTATION_DIR "${help_folder}" DOCUMENTATION_DEPENDENCIES help_pages)
endif()

# From ParaView 6 on, a Python module inside a plugin cannot be a package, and displaces the XML.
if(ParaView_VERSION VERSION_LESS 6)
  file(GLOB python_modules CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" "spiraldrift/*.py")
  set(python_options PYTHON_MODULES ${python_modules})
else()
  set(python_options SOURCES PythonPath.cxx INITIALIZERS spiraldrift::ExtendPythonPath
    EXTRA_INCLUDES "${CMAKE_CURRENT_SOURCE_DIR}/PythonPath.h")
  set_source_files_properties(PythonPath.cxx PROPERTIES COMPILE_OPTIONS "${SPIRALDRIFT_WARNINGS}")
endif()

set(reader_options)
if(ParaView_VERSION VERSION_LESS 5.12.1)
  set(reader_options SOURCES AppendedData.cxx INITIALIZERS spiraldrift::MendXMLReaders
    EXTRA_INCLUDES "${CMAKE_CURRENT_SOURCE_DIR}/AppendedData.h")
  set_source_files_properties(AppendedData.cxx PROPERTIES COMPILE_OPTIONS "${SPIRALDRIFT_WARNINGS}")
endif()

paraview_add_plugin(SpiralDrift
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_SERVER
  REQUIRED_ON_CLIENT
  MODULES SpiralDrift::Filters SpiralDrift::Proxies
  MODULE_FILES
    "${PROJECT_SOURCE_DIR}/filters/vtk.module"
    "${CMAKE_CURRENT_SOURCE_DIR}/proxies/vtk.module"
  ${reader_options}
  SERVER_MANAGER_XML "${SPIRALDRIFT_GENERATED}/proxies/compiled.xml"
  ${python_options}
  XML_DOCUMENTATION ${SPIRALDRIFT_HELP}
  ${help_options})
target_link_libraries(SpiralDrift PRIVATE VTK::IOXML VTK::IOXMLParser)
if(NOT python_modules)
  target_link_libraries(SpiralDrift PRIVATE VTK::PythonInterpreter VTK::vtksys ${CMAKE_DL_LIBS})
endif()
