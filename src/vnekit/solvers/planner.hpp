#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "vnekit/solvers/solver.hpp"

namespace vnekit::detail {

/// Requests of one kind, to be placed together.
using Batch = std::span<const Request* const>;

struct BatchPlan {
  std::vector<Proposal> proposals;  ///< By request; committed in this order.
  /// A proved lower bound on the objective of placing all of them; the plan is optimal if it meets
  /// it. kUnlimited says that they cannot all be placed.
  std::optional<double> bound;
  /// The plan's objective, where that is not its cost.
  std::optional<double> objective_value;
  std::string obstacle;  ///< If not all are placed: a request and the limit in its way.
  bool timed_out = false;
};

/// An offline algorithm. It plans on what the ledger has free, and stops at the deadline.
class Planner {
 public:
  virtual ~Planner() = default;
  virtual BatchPlan plan(Batch batch, const Ledger& ledger, const Deadline& deadline) = 0;
};

/// Offers the requests to an online solver one after another, on a copy of the ledger.
BatchPlan plan_in_turn(Solver& solver, Batch batch, const Ledger& ledger, const Deadline& deadline);

}  // namespace vnekit::detail
