#include "vnekit/io/import/tables.hpp"
#include "vnekit/io/limits.hpp"
#include "vnekit/io/readers/readers.hpp"
#include "vnekit/io/readers/word_lines.hpp"

namespace vnekit::detail {

Draft read_gt_itm(std::string_view text, const LoadOptions& options) {
  WordLines lines(text);
  lines.next();
  lines.next();
  lines.expect_words(2, SIZE_MAX, "nodes edges model");
  const std::size_t node_count = lines.claimed_count(lines[0], kMostNodes, "node");
  const std::size_t arc_count = lines.claimed_count(lines[1], 2 * kMostLinks, "edge");
  const bool transit_stub = lines.size() > 2 && lines[2].starts_with("transtub");
  while (lines.next() && lines[0] != "VERTICES") {
  }

  GraphTables tables;
  while (lines.next() && lines[0] != "EDGES") {
    lines.expect_words(2, 8, "index name x y");
    tables.nodes.add_row(lines.line());
    tables.nodes.set("id", lines[0]);
    tables.nodes.set("name", lines[1]);
    if (lines[1].starts_with("T:")) tables.nodes.set("tier", "transit");
    if (lines[1].starts_with("S:")) tables.nodes.set("tier", "stub");
    if (lines.size() < 4) continue;
    tables.nodes.set("x", lines[2]);
    tables.nodes.set("y", lines[3]);
  }
  lines.check_count(tables.nodes.row_count(), node_count, "node");

  while (lines.next()) {
    lines.expect_words(3, 5, "from to length a b");
    tables.links.add_row(lines.line());
    tables.links.set("source", lines[0]);
    tables.links.set("target", lines[1]);
    tables.links.set("length", lines[2]);
    if (lines.size() > 3) tables.links.set("a", lines[3]);
    if (lines.size() > 4) tables.links.set("b", lines[4]);
  }
  // The header counts each edge once in each direction, and the list has it once or twice.
  const std::size_t listed = tables.links.row_count();
  Draft draft{"GT-ITM"};
  if (transit_stub && listed < arc_count / 2) {
    draft.notice(
        "it lists {} of the {} edges that its header counts: either it is cut short, or the rest "
        "are self loops, which GT-ITM counts but does not list",
        listed, arc_count / 2);
  } else if (listed != arc_count) {
    lines.check_count(listed, arc_count / 2, "edge");
  }
  read_network(&tables.nodes, tables.links, options, draft);
  return draft;
}

}  // namespace vnekit::detail
