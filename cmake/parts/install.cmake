# `cmake --install`: the program, and the library as a package for find_package(vnekit).
if(SKBUILD)
  return()
endif()

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# The public headers are those that vnekit.hpp includes, directly or not.
set(unread_headers vnekit/vnekit.hpp)
set(public_headers)
while(unread_headers)
  list(POP_FRONT unread_headers header)
  if(header IN_LIST public_headers)
    continue()
  endif()
  list(APPEND public_headers ${header})
  set(path ${PROJECT_SOURCE_DIR}/src/${header})
  get_filename_component(folder ${header} DIRECTORY)
  install(FILES ${path} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/${folder})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  file(STRINGS ${path} included REGEX "^#include \"vnekit/")
  list(TRANSFORM included REPLACE "^#include \"([^\"]+)\".*" "\\1")
  list(APPEND unread_headers ${included})
endwhile()

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/vnekit)
install(TARGETS vnekit_cli)
install(TARGETS vnekit EXPORT vnekitTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT vnekitTargets NAMESPACE vnekit:: DESTINATION ${config_folder})
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC)

# A static library passes its own dependencies on to whatever links it.
file(CONFIGURE OUTPUT vnekitConfig.cmake @ONLY CONTENT [[
include(${CMAKE_CURRENT_LIST_DIR}/Dependencies.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/vnekitTargets.cmake)
]])
write_basic_package_version_file(vnekitConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/vnekitConfig.cmake
              ${PROJECT_BINARY_DIR}/vnekitConfigVersion.cmake
              ${PROJECT_SOURCE_DIR}/cmake/Dependencies.cmake DESTINATION ${config_folder})
