#pragma once

#include <functional>
#include <string>

#include "vnekit/generate/section.hpp"
#include "vnekit/model/request.hpp"

namespace vnekit::detail::generator {

/// Draws the next request's own part: all but its id and times.
using BodySource = std::function<decltype(Request::body)()>;

Names graph_keys();
/// May add function types, whose names start with `prefix`, to the substrate's rules.
BodySource graph_bodies(const Section& section, const std::string& prefix,
                        SubstrateData& substrate);

Names flow_keys();
BodySource flow_bodies(const Section& section, const SubstrateData& substrate);

Names overlay_keys();
BodySource overlay_bodies(const Section& section, const SubstrateData& substrate);

}  // namespace vnekit::detail::generator
