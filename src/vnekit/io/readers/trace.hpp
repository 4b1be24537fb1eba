#pragma once

#include <string_view>

#include "vnekit/io/import/draft.hpp"

namespace vnekit::detail {

inline constexpr std::string_view kTraceFormat = "trace";

/// The three ways to write a request, told apart by the length of the first line.
enum class TraceDialect { kRlVne = 5, kYu = 6, kVineYard = 7 };

struct TraceRequest {
  TraceDialect dialect = TraceDialect::kYu;
  Request request;
  bool may_split = false;
  std::size_t self_loops = 0;
};

/// The text of one reqN.txt, whose nodes demand the resource `cpu`.
TraceRequest read_trace_request(std::string_view text, ResourceId cpu);

/// Whether the text has just the lines that a request's header announces.
bool looks_like_trace_request(std::string_view text);

}  // namespace vnekit::detail
