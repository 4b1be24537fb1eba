#include "vnekit/generate/file_network.hpp"

#include "vnekit/io/topology.hpp"

namespace vnekit::detail::generator {
namespace {

/// Never from x and y, which in many files are pixels.
double distance_in_km(const SubstrateLink& link, const SubstrateData& data) {
  if (link.length) return *link.length;
  const auto& from = data.nodes[link.source].location;
  const auto& to = data.nodes[link.target].location;
  return from && to ? great_circle_km(*from, *to) : kMissing;
}

}  // namespace

Network read_network(const Section& substrate, const std::filesystem::path& folder,
                     const GenerateOptions& options) {
  std::string path = substrate.text("file");
  std::error_code ignored;
  if (!substrate.overridden("file") && std::filesystem::exists(folder / path, ignored)) {
    path = (folder / path).string();
  }
  Network network;
  try {
    network.data = read_topology(path, {.notice = options.notice});
  } catch (const MissingTopology& error) {
    throw MissingTopology(fmt::format("{}; or name a file of your own with --set {}=PATH",
                                      error.what(), substrate.key("file")));
  } catch (const InputError& error) {
    substrate.fail("file", "{}", error.what());
  }
  if (options.on_file_read) options.on_file_read(path);
  for (const SubstrateLink& link : network.data.links) {
    network.distances.push_back(distance_in_km(link, network.data));
  }
  return network;
}

}  // namespace vnekit::detail::generator
