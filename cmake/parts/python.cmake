# The Python package. The target vnekit_python leaves it importable in python/ of the build folder.
option(VNEKIT_PYTHON "Build the Python package; needs nanobind in the Python on PATH" OFF)
if(NOT VNEKIT_PYTHON)
  return()
endif()

set(Python_FIND_UNVERSIONED_NAMES FIRST)
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_cmake
                OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
# pip puts nanobind in a new folder for each build. With a copy at a fixed place, ccache still hits.
get_filename_component(nanobind_package ${nanobind_cmake} DIRECTORY)
file(COPY ${nanobind_package}/ DESTINATION ${PROJECT_BINARY_DIR}/nanobind)
set(nanobind_DIR ${PROJECT_BINARY_DIR}/nanobind/cmake)
find_package(nanobind CONFIG REQUIRED)

set(package_folder ${PROJECT_BINARY_DIR}/python/vnekit)
file(GLOB binding_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/python/bindings/*.cpp)
nanobind_add_module(vnekit_python NOMINSIZE NB_SUPPRESS_WARNINGS ${binding_sources})
target_include_directories(vnekit_python PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(vnekit_python PRIVATE vnekit fmt::fmt)
vnekit_unity_by_folder(vnekit_python)
set_target_properties(vnekit_python PROPERTIES OUTPUT_NAME _core UNITY_BUILD ON
                                               LIBRARY_OUTPUT_DIRECTORY ${package_folder})
# Out of compile_commands.json, so that the static analysis leaves it alone.
set_target_properties(nanobind-static PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
                                                 EXPORT_COMPILE_COMMANDS OFF)
add_dependencies(vnekit_python vnekit_cli)

if(SKBUILD)
  install(TARGETS vnekit_python LIBRARY DESTINATION vnekit)
  install(TARGETS vnekit_cli RUNTIME DESTINATION vnekit/bin)
  return()
endif()

# Links, so that an edit of the Python source needs no build.
file(MAKE_DIRECTORY ${package_folder}/bin)
file(CREATE_LINK ${PROJECT_BINARY_DIR}/vnekit ${package_folder}/bin/vnekit SYMBOLIC)
file(GLOB package_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/python/vnekit/*.*)
foreach(path IN LISTS package_files)
  get_filename_component(name ${path} NAME)
  file(CREATE_LINK ${path} ${package_folder}/${name} SYMBOLIC)
endforeach()
