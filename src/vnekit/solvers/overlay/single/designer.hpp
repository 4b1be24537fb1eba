#pragma once

#include <cstdint>

#include "vnekit/base/random.hpp"
#include "vnekit/solvers/overlay/core/core_floor.hpp"
#include "vnekit/solvers/overlay/paths/atlas.hpp"

namespace vnekit::detail::overlay {

/// The best design known for a task, and how much cheaper one could be.
struct Answer {
  DesignPtr design;
  double bound = 0;  ///< kUnlimited: there is none.

  double cost() const { return design ? design->cost : kUnlimited; }
  bool settled() const { return !cheaper(bound, cost()); }
};

/// Designs one task at a time on a network, and keeps what all such searches can share.
class Designer {
 public:
  Designer(Network network, std::uint64_t seed)
      : network_(std::move(network)),
        atlas_(network_),
        floors_(network_),
        random_(seed, "overlay") {}
  Designer(const Designer&) = delete;
  Designer& operator=(const Designer&) = delete;

  const Network& network() const { return network_; }
  Atlas& atlas() { return atlas_; }
  Random& random() { return random_; }

  /// About the steps that it takes to find some design for a task.
  double first_steps(const Task& task) const;

  /// The cheapest design that fits in `room` and is cheaper than `cutoff`, as far as the budget
  /// goes: by branch and bound, helped by local search if that does not end at once. `known` has a
  /// valid bound, and perhaps a design to start from, which need not fit.
  Answer design(const Task& task, const Room& room, const Answer& known, double cutoff,
                Budget& budget);

 private:
  Network network_;
  Atlas atlas_;
  CoreFloors floors_;
  Random random_;
};

}  // namespace vnekit::detail::overlay
