#include "vnekit/io/import/tables.hpp"
#include "vnekit/io/limits.hpp"
#include "vnekit/io/readers/readers.hpp"
#include "vnekit/io/readers/word_lines.hpp"

namespace vnekit::detail {
namespace {

/// The runs of digits in a line such as "Topology: ( 5 Nodes, 8 Edges )".
std::vector<std::string_view> digit_runs(std::string_view line) {
  std::vector<std::string_view> runs;
  for (std::size_t at = 0; at < line.size(); ++at) {
    const std::size_t start = at;
    while (at < line.size() && is_digit(line[at])) ++at;
    if (at > start) runs.push_back(line.substr(start, at - start));
  }
  return runs;
}

}  // namespace

Draft read_brite(std::string_view text, const LoadOptions& options) {
  WordLines lines(text);
  lines.next();
  const std::vector<std::string_view> counts = digit_runs(lines.text());
  if (counts.size() != 2) lines.fail("expected `Topology: ( N Nodes, M Edges )`");
  const std::size_t node_count = lines.claimed_count(counts[0], kMostNodes, "node");
  const std::size_t link_count = lines.claimed_count(counts[1], kMostLinks, "edge");
  while (lines.next() && !lines.text().starts_with("Nodes:")) {
  }

  GraphTables tables;
  while (lines.next() && !lines.text().starts_with("Edges:")) {
    lines.expect_words(6, 8, "id x y in-degree out-degree AS type");
    tables.nodes.add_row(lines.line());
    tables.nodes.set("id", lines[0]);
    tables.nodes.set("x", lines[1]);
    tables.nodes.set("y", lines[2]);
    if (lines[5] != "-1") tables.nodes.set("domain", lines[5]);
  }
  lines.check_count(tables.nodes.row_count(), node_count, "node");

  Draft draft{"BRITE"};
  while (lines.next()) {
    lines.expect_words(8, 11, "id from to length delay bandwidth AS-from AS-to type");
    tables.links.add_row(lines.line());
    tables.links.set("source", lines[1]);
    tables.links.set("target", lines[2]);
    tables.links.set("length", lines[3]);
    // BRITE writes -1 for the delay between two autonomous systems.
    if (parse_number(lines[4]) != -1) tables.links.set("delay", lines[4]);
    tables.links.set("bandwidth", lines[5]);
    draft.directed |= lines.words().back() == "D";
  }
  lines.check_count(tables.links.row_count(), link_count, "edge");
  read_network(&tables.nodes, tables.links, options, draft);
  return draft;
}

}  // namespace vnekit::detail
