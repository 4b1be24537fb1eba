#pragma once

#include "vnekit/solvers/graph/lanrva/nearness.hpp"
#include "vnekit/solvers/graph/ranking/weighted_network.hpp"

namespace vnekit::detail {

/// The settings of Algorithm 1.
struct RankIteration {
  double damping;    ///< d
  double tolerance;  ///< δ
};

/// The node ranking value of Cao et al. 2018. What the topology fixes is worked out on
/// construction.
class LanrvaRank {
 public:
  explicit LanrvaRank(const Geometry& geometry);

  /// RB, eq. (12).
  Scores resource_block(const WeightedNetwork& network) const;
  /// ITA, eqs. (14) and (15).
  Scores interaction(const WeightedNetwork& network) const;
  /// R, eq. (18) by Algorithm 1.
  Scores operator()(const WeightedNetwork& network, const RankIteration& iteration) const;

 private:
  Scores interference_;
  Scores betweenness_;
  Nearness nearness_;
};

/// The rank of the paper's baseline VNE-NTANRC, split in the same way.
class NtanrcRank {
 public:
  explicit NtanrcRank(const Geometry& geometry);

  /// RB = C · S · ΣLI.
  Scores resource_block(const WeightedNetwork& network) const;
  Scores operator()(const WeightedNetwork& network) const;

 private:
  Scores interference_;
  Nearness nearness_;
};

}  // namespace vnekit::detail
