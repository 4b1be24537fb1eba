#pragma once

#include <string>
#include <string_view>

#include "vnekit/model/result.hpp"
#include "vnekit/model/scenario.hpp"

namespace vnekit {

/// The text of a scenario file, of a result file, and of a result's summary. See docs/files.md.
std::string to_json(const Scenario& scenario);
std::string to_json(const Scenario& scenario, const Result& result);
std::string to_json(const Summary& summary);

/// Throws an InputError that names the place.
Scenario scenario_from_json(std::string_view text);

/// Takes any program's result, and keeps a wrong decision for `verify` to report: an unknown id
/// becomes kNone, and a host or site too many an element too many.
Result result_from_json(std::string_view text, const Scenario& scenario);

namespace detail {

/// Single parts, as they stand in the files. The request comes validated.
Request request_from_json(std::string_view text, const Substrate& substrate);
std::string request_to_json(const Request& request, const Substrate& substrate);
Placement placement_from_json(std::string_view text, const Request& request,
                              const Substrate& substrate);
std::string placement_to_json(const Placement& placement, const Request& request,
                              const Substrate& substrate);

}  // namespace detail
}  // namespace vnekit
