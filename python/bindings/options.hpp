#pragma once

#include <string>

#include "python/bindings/bindings.hpp"
#include "vnekit/io/load.hpp"
#include "vnekit/solvers/solver.hpp"

namespace vnekit::python {

[[noreturn]] void refuse_option(const char* name, nb::handle value);

/// Sets `target` from a keyword argument, unless that is absent or None.
template <class Value>
void read_option(const nb::dict& options, const char* name, Value& target) {
  if (!options.contains(name)) return;
  const nb::object value = options[name];
  if (!value.is_none() && !nb::try_cast(value, target)) refuse_option(name, value);
}

/// Without callbacks.
SolverOptions read_solver_options(const nb::dict& options);
LoadOptions read_load_options(const nb::dict& options);

/// Throws an InputError for an unknown id.
NodeId host_named(const Substrate& substrate, const std::string& id);

}  // namespace vnekit::python
