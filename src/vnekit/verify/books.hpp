#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "vnekit/base/messages.hpp"
#include "vnekit/model/result.hpp"
#include "vnekit/model/scenario.hpp"

/// The verifier shares no arithmetic with the ledger, so that it can catch the ledger's mistakes.
namespace vnekit::detail::verifier {

/// Thrown at the first rule that a decision breaks.
struct Breach {
  std::string rule;
  std::string detail;
};

template <class... Args>
void require(bool holds, const char* rule, fmt::format_string<Args...> format, Args&&... args) {
  if (!holds) throw Breach{rule, fmt::format(format, std::forward<Args>(args)...)};
}

/// Both allow a relative error of 1e-6.
bool at_most(double value, double limit);
bool about_equal(double a, double b);

/// What one accepted request takes, by pool, and what it is worth.
struct Usage {
  std::map<int, double> loads;
  std::vector<std::pair<NodeId, int>> instances;  ///< Host and shareable type, once per user.
  double revenue = 0;
  double cost = 0;
};

/// What is in use at one moment of a replay.
class Books {
 public:
  explicit Books(const Substrate& substrate);

  const Substrate& substrate() const { return substrate_; }
  int node_pool(NodeId node, ResourceId resource) const;
  int link_pool(ArcId arc) const;
  double capacity(int pool) const;
  double free(int pool) const { return capacity(pool) - static_cast<double>(used_[pool]); }
  bool is_running(NodeId host, int vnf_type) const { return users_.contains({host, vnf_type}); }

  /// The id of a node, which must exist.
  const std::string& id(NodeId node) const;
  /// The arcs of a path that must lead from `first` to `last`.
  std::vector<ArcId> walk(const Path& path, NodeId first, NodeId last) const;
  double total(const std::vector<ArcId>& arcs, double SubstrateLink::*attribute) const;

  /// Takes the usage whole, or throws and takes nothing.
  void take(const Usage& usage);
  void give_back(const Usage& usage) { change(usage, -1); }

 private:
  std::map<int, double> change(const Usage& usage, int sign);
  std::string describe_pool(int pool) const;

  const Substrate& substrate_;
  int node_pools_;
  std::vector<long double> used_;
  std::map<std::pair<NodeId, int>, int> users_;
};

/// Each checks every rule of its kind but capacity.
Usage usage_of(const GraphRequest& request, const GraphPlacement& placement, const Books& books);
Usage usage_of(const FlowRequest& request, const FlowPlacement& placement, const Books& books);
Usage usage_of(const OverlayRequest& request, const OverlayPlacement& placement,
               const Books& books);

}  // namespace vnekit::detail::verifier
