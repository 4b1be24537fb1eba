#pragma once

#include <string_view>

#include <pugixml.hpp>

#include "vnekit/io/import/draft.hpp"

namespace vnekit::detail {

/// An element's name without its namespace prefix.
std::string_view local_name(pugi::xml_node element);
pugi::xml_node child_named(pugi::xml_node parent, std::string_view name);
std::string_view text_in(pugi::xml_node element);

Draft read_graphml(pugi::xml_node root, std::string_view text, const LoadOptions& options);
Draft read_sndlib_xml(pugi::xml_node root, std::string_view text, const LoadOptions& options);

}  // namespace vnekit::detail
