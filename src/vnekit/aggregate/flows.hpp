#pragma once

#include <string>
#include <vector>

#include "vnekit/aggregate/streams.hpp"
#include "vnekit/model/scenario.hpp"

namespace vnekit::detail::aggregate {

/// The id of the flow for the group at this position: "flow1", "flow2", ...
std::string flow_id(std::size_t position);

/// Each user of a group once, in order of their first streams.
std::vector<std::string> users_of(const Group& group);

/// One flow request per group, whose `meta` holds its class and users. Without a network, the
/// substrate is only the flows' ends.
Scenario scenario_of(const std::vector<Group>& groups, SubstratePtr network);

/// CSV with one row per stream: the flow that serves it, and the stream as it was read.
std::string members_csv(const std::vector<Group>& groups);

}  // namespace vnekit::detail::aggregate
