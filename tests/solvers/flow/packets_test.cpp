#include <array>
#include <cmath>

#include <gtest/gtest.h>

#include "cases.hpp"
#include "vnekit/base/random.hpp"

namespace vnekit::fixtures {
namespace {

/// Sends Poisson packets through first-come-first-served queues with exponential service, and times
/// them: mean ms in node queues, in link queues, and from end to end.
std::array<double, 3> time_packets(const FlowPlacement& placement, double rate,
                                   const std::vector<double>& propagation) {
  constexpr int kPackets = 100000;
  detail::Random random(1, "packets");
  const auto draw_ms = [&](double per_second) {
    return -1000 * std::log(1 - random.uniform()) / per_second;
  };
  std::vector<double> node_busy_until(placement.cpu.size());
  std::vector<double> link_busy_until(placement.bandwidth.size());
  std::array<double, 3> mean{};
  double sent = 0;
  for (int packet = 0; packet < kPackets; ++packet) {
    double now = sent += draw_ms(rate);
    const auto pass_queue = [&](double& busy_until, double service_rate, double& mean_wait) {
      busy_until = std::max(busy_until, now) + draw_ms(service_rate);
      mean_wait += (busy_until - now) / kPackets;
      now = busy_until;
    };
    pass_queue(node_busy_until[0], placement.cpu[0], mean[0]);
    for (std::size_t hop = 0; hop < propagation.size(); ++hop) {
      pass_queue(link_busy_until[hop], placement.bandwidth[hop], mean[1]);
      now += propagation[hop];
      pass_queue(node_busy_until[hop + 1], placement.cpu[hop + 1], mean[0]);
    }
    mean[2] += (now - sent) / kPackets;
  }
  return mean;
}

TEST(FlowPackets, SimulatedPacketsSeeTheMeanDelayThatTheDecisionStates) {
  const SubstrateData network =
      network_of({640, 790, 700, 610}, {{0, 1, 720, 2}, {1, 2, 650, 3.5}, {2, 3, 780, 1}});
  const Decision decision = decide("exact", network, flow_request(0, 3, 180, 35));
  const auto [in_nodes, in_links, end_to_end] = time_packets(flow_of(decision), 180, {2, 3.5, 1});
  EXPECT_NEAR(in_nodes, decision.breakdown[0].second, 0.02 * in_nodes);
  EXPECT_NEAR(in_links, decision.breakdown[1].second, 0.02 * in_links);
  EXPECT_NEAR(end_to_end, 35, 0.5);
}

}  // namespace
}  // namespace vnekit::fixtures
