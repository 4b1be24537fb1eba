#pragma once

#include <vector>

#include "vnekit/milp/model.hpp"

namespace vnekit::detail::milp {

/// The solvers' tolerances are absolute, so a model in bits a second or in millionths would get
/// wrong answers. These factors bring it near 1; as powers of two they change no digit.
struct Scaling {
  explicit Scaling(const Model& model);

  std::vector<double> unit;        ///< By variable: what the solver's 1 stands for.
  std::vector<double> row_factor;  ///< By row.
  double cost_factor = 1;
};

}  // namespace vnekit::detail::milp
