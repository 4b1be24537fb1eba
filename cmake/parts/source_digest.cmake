# Defines source_digest() of experiment/digest.hpp. At build time this file runs again as a script.
if(CMAKE_SCRIPT_MODE_FILE)
  file(GLOB_RECURSE sources ${ROOT}/src/vnekit/*.cpp ${ROOT}/src/vnekit/*.hpp)
  foreach(source IN LISTS sources)
    file(SHA1 ${source} digest)
    string(APPEND digests ${digest})
  endforeach()
  string(SHA1 digest "${digests}")
  string(SUBSTRING ${digest} 0 12 digest)
  file(WRITE ${OUTPUT} "#include \"vnekit/experiment/digest.hpp\"\n\n"
       "std::string_view vnekit::detail::source_digest() { return \"${digest}\"; }\n")
  return()
endif()

file(GLOB_RECURSE digested_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/vnekit/*.cpp
     ${PROJECT_SOURCE_DIR}/src/vnekit/*.hpp)
set(digest_source ${PROJECT_BINARY_DIR}/generated/source_digest.cpp)
add_custom_command(
  OUTPUT ${digest_source}
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DOUTPUT=${digest_source}
          -P ${CMAKE_CURRENT_LIST_FILE}
  DEPENDS ${digested_sources} ${CMAKE_CURRENT_LIST_FILE}
  VERBATIM)
target_sources(vnekit PRIVATE ${digest_source})
