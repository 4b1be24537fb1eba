cmake_minimum_required(VERSION 3.22)
project(first_fit LANGUAGES CXX)

if(NOT TARGET vnekit::vnekit)
  find_package(vnekit REQUIRED)
endif()

add_executable(first_fit first_fit.cpp)
target_link_libraries(first_fit PRIVATE vnekit::vnekit)
