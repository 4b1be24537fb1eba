find_package(CLI11 REQUIRED)

# commands/NAME.cpp defines `Command NAME_command()`; this list is how main finds them.
file(GLOB command_sources CONFIGURE_DEPENDS commands/*.cpp)
list(TRANSFORM command_sources REPLACE "^.*/([^/]+)\\.cpp$" "VNEKIT_COMMAND(\\1)" OUTPUT_VARIABLE lines)
list(JOIN lines "\n" lines)
file(CONFIGURE OUTPUT commands.inc CONTENT "${lines}\n")

file(GLOB shared_sources CONFIGURE_DEPENDS *.cpp)
add_executable(vnekit_cli ${shared_sources} ${command_sources})
set_target_properties(vnekit_cli PROPERTIES OUTPUT_NAME vnekit
                                            RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(vnekit_cli PRIVATE ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(vnekit_cli PRIVATE vnekit CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
# CLI11 is slow to optimise. Not -O0: the linker would take these copies of shared templates.
target_compile_options(vnekit_cli PRIVATE $<$<CONFIG:Release>:-O1>)
vnekit_unity_by_folder(vnekit_cli)
