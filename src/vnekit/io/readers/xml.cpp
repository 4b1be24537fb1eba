#include "vnekit/io/readers/xml.hpp"

#include "vnekit/io/limits.hpp"
#include "vnekit/io/readers/readers.hpp"
#include "vnekit/io/readers/sndlib.hpp"
#include "vnekit/io/text.hpp"

namespace vnekit::detail {
namespace {

class XmlLimits : public pugi::xml_tree_walker {
 public:
  explicit XmlLimits(std::string_view text) : text_(text) {}

  bool for_each(pugi::xml_node& node) override {
    if (depth() > kMostNesting) {
      bad_input("line {}: nested deeper than the limit of {} levels",
                line_at(text_, node.offset_debug()), kMostNesting);
    }
    // The parser leaves such references as they are, which would misread the file in silence.
    if (node.type() == pugi::node_doctype &&
        std::string_view(node.value()).find("<!ENTITY") != std::string_view::npos) {
      bad_input("line {}: it declares entities, which are never expanded; write their text out",
                line_at(text_, node.offset_debug()));
    }
    const auto is_broken = [](pugi::xml_attribute attribute) {
      return !is_utf8(attribute.value());
    };
    if (!is_utf8(node.value()) || node.find_attribute(is_broken)) {
      bad_input("line {}: a reference &#...; here names no character",
                line_at(text_, node.offset_debug()));
    }
    return true;
  }

 private:
  std::string_view text_;
};

}  // namespace

std::string_view local_name(pugi::xml_node element) {
  const std::string_view name = element.name();
  return name.substr(name.find(':') + 1);
}

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node child) { return local_name(child) == name; });
}

std::string_view text_in(pugi::xml_node element) { return trimmed(element.text().get()); }

Draft read_xml(std::string_view text, const LoadOptions& options) {
  pugi::xml_document document;
  const pugi::xml_parse_result parsed = document.load_buffer(
      text.data(), text.size(), pugi::parse_default | pugi::parse_doctype, pugi::encoding_utf8);
  if (!parsed) {
    const bool at_end =
        trimmed(text.substr(std::min<std::size_t>(parsed.offset, text.size()))).size() <= 1;
    bad_input("line {}: not valid XML: {}{}", line_at(text, parsed.offset),
              lower_case(parsed.description()), at_end ? "; is the file cut short?" : "");
  }
  XmlLimits limits(text);
  document.traverse(limits);
  const pugi::xml_node root = document.document_element();
  const std::string_view name = local_name(root);
  if (name == "graphml") return read_graphml(root, text, options);
  if (child_named(root, "networkStructure")) return read_sndlib_xml(root, text, options);
  if (name == "model" || name == "solution") refuse_sndlib_type(name);
  bad_input("this is XML with the root {}, not GraphML or an SNDlib network", in_quotes(name));
}

}  // namespace vnekit::detail
