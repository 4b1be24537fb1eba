#pragma once

#include <string>
#include <vector>

#include "vnekit/base/amount.hpp"

namespace vnekit::detail::aggregate {

/// One user's traffic, as it reaches the edge of the core network.
struct Stream {
  std::string user;
  std::string ingress;
  std::string egress;
  std::string service_class;
  double rate = 0;          ///< Packets a second.
  double access_delay = 0;  ///< The ms that it spends outside the core.
  double target = 0;        ///< Its class's end-to-end delay, in ms.
  double start = 0;
  double duration = kUnlimited;

  /// What is left for the core.
  double budget() const;
  double end() const;
  /// Sets the duration.
  void end_at(double time);
};

/// Streams that travel as one flow.
struct Group {
  std::vector<Stream> members;  ///< In order of start; never empty.
  double start = 0;
  double lifetime = 0;
  double rate = 0;    ///< Their peak total.
  double budget = 0;  ///< That of the neediest.
};

/// The cybertwin edge of Li et al. (Section III-A): streams with the same ends and class form a
/// group where their times overlap, directly or through others. A stream that starts as another
/// ends does not overlap it. The groups come in order of start.
std::vector<Group> group_streams(std::vector<Stream> streams);

}  // namespace vnekit::detail::aggregate
