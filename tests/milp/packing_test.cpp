#include <cmath>

#include <gtest/gtest.h>

#include "vnekit/base/random.hpp"
#include "vnekit/milp/model.hpp"

namespace vnekit::detail::milp {
namespace {

/// Six items go into bins that cost something to open. Weights are whole multiples of `unit`; with
/// `near_ties` some are a hair heavier.
class BinPacking {
 public:
  BinPacking(int seed, double unit, bool near_ties) : bins_(3 + seed % 2) {
    Random random(seed, "s");
    for (int item = 0; item < kItems; ++item) {
      weights_.push_back((1 + random.below(8)) * unit);
      if (near_ties) {
        const double hair = std::pow(10, -4 - random.below(6));
        weights_.back() *= 1 + hair * random.below(2);
      }
      for (int bin = 0; bin < bins_; ++bin) {
        model_.add_binary(seed % 5 ? random.below(20) : random.uniform(1, 20));
      }
    }
    for (int bin = 0; bin < bins_; ++bin) {
      sizes_.push_back((6 + random.below(6)) * unit);
      Terms load{{model_.add_binary(random.below(20)), -sizes_.back()}};
      for (int item = 0; item < kItems; ++item)
        load.push_back({item * bins_ + bin, weights_[item]});
      model_.at_most(load, 0);
    }
    for (int item = 0; item < kItems; ++item) {
      Terms somewhere;
      for (int bin = 0; bin < bins_; ++bin) somewhere.push_back({item * bins_ + bin});
      model_.equal(somewhere, 1);
    }
  }

  const Model& model() const { return model_; }

  double least_cost(int item = 0, std::vector<double> loads = std::vector<double>(4)) const {
    if (item == kItems) return 0;
    double least = kUnlimited;
    for (int bin = 0; bin < bins_; ++bin) {
      std::vector<double> after = loads;
      after[bin] += weights_[item];
      if (!fits(after[bin], sizes_[bin])) continue;
      const double opening = loads[bin] == 0 ? model_.columns()[kItems * bins_ + bin].cost : 0;
      const double cost = model_.columns()[item * bins_ + bin].cost + opening;
      least = std::min(least, cost + least_cost(item + 1, after));
    }
    return least;
  }

 private:
  static constexpr int kItems = 6;

  int bins_;
  std::vector<double> weights_;
  std::vector<double> sizes_;
  Model model_;
};

// The seeds are ones on which CBC, left to itself, calls a dearer solution optimal.

TEST(MilpPacking, TenthsThatFillABinExactlyKeepTheOptimum) {
  for (const int seed : {1480, 5203, 6163, 6178}) {
    const BinPacking packing(seed, 0.1, false);
    const Solution solution = solve(packing.model());
    EXPECT_EQ(solution.status, Status::kOptimal);
    EXPECT_NEAR(solution.objective, packing.least_cost(), 1e-6) << seed;
  }
}

TEST(MilpPacking, ALoadAHairAboveItsLimitHidesNoSolution) {
  for (const int seed : {8882, 11357}) {
    const BinPacking packing(seed, 1, true);
    const Solution solution = solve(packing.model());
    EXPECT_EQ(solution.status, Status::kOptimal);
    EXPECT_LE(solution.bound, packing.least_cost() + 1e-6) << seed;
  }
}

}  // namespace
}  // namespace vnekit::detail::milp
