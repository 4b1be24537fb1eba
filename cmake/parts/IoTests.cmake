# The tests of io/ read the project's sample files, and replay the fuzzers' inputs.
if(TARGET test_io)
  target_sources(test_io PRIVATE ${PROJECT_SOURCE_DIR}/fuzz/parsers.cpp)
  target_include_directories(test_io PRIVATE ${PROJECT_SOURCE_DIR}/fuzz)
  target_compile_definitions(test_io PRIVATE VNEKIT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
endif()
