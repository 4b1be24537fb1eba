#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "vnekit/aggregate/streams.hpp"
#include "vnekit/model/substrate.hpp"

namespace vnekit::detail::aggregate {

/// CSV text, decoded, and the name of its file for messages.
struct TableText {
  std::string text;
  std::string file;
};

struct ReadOptions {
  /// If given, each ingress and egress must be the id or name of one of its nodes.
  const Substrate* network = nullptr;
  /// Leave out a stream that no flow could serve, instead of stopping at it.
  bool skip_unservable = false;
  std::function<void(std::string_view)> notice = [](std::string_view) {};
};

/// Reads users' streams, each with its class's target. Errors name the file, line and column.
std::vector<Stream> read_streams(const TableText& streams, const TableText& classes,
                                 const ReadOptions& options = {});

}  // namespace vnekit::detail::aggregate
