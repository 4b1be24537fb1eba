find_package(benchmark REQUIRED)

# Each NAME.cpp is one program, bench_NAME.
add_custom_target(benchmarks)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(bench_${name} EXCLUDE_FROM_ALL ${source})
  set_target_properties(bench_${name} PROPERTIES UNITY_BUILD OFF)
  target_link_libraries(bench_${name} PRIVATE vnekit fmt::fmt benchmark::benchmark_main)
  add_dependencies(benchmarks bench_${name})
endforeach()
