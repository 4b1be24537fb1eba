#include "vnekit/io/load.hpp"

#include "vnekit/io/json.hpp"
#include "vnekit/io/strings.hpp"
#include "vnekit/io/text.hpp"
#include "vnekit/io/topology.hpp"

namespace vnekit {

Scenario load(const std::string& path, const LoadOptions& options) {
  const std::string text = detail::read_text(path, {options.encoding, options.notice});
  return detail::naming(path, [&] { return scenario_from_json(text); });
}

SubstrateData detail::read_topology(const std::string& path, const LoadOptions& options) {
  return load(path, options).substrate().data();
}

Result load_result(const std::string& path, const Scenario& scenario) {
  const std::string text = detail::read_text(path);
  return detail::naming(path, [&] { return result_from_json(text, scenario); });
}

}  // namespace vnekit
