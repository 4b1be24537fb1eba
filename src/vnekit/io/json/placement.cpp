#include "vnekit/io/json.hpp"
#include "vnekit/io/json/fields.hpp"
#include "vnekit/io/json/parts.hpp"
#include "vnekit/io/strings.hpp"

namespace vnekit::detail {
namespace {

using MaybeJson = std::optional<JsonValue>;

MaybeJson member_if_any(JsonValue owner, std::string_view key) {
  return owner.is(JsonType::kObject) ? owner.find(key) : std::nullopt;
}

/// What is not a list is read as a list of one empty entry, which then shows up as wrong.
template <class Read>
auto read_any_list(MaybeJson list, const Read& read) {
  if (list && !list->is(JsonType::kArray)) return decltype(read_list(list, read))(1);
  return read_list(list, read);
}

class PlacementReader {
 public:
  explicit PlacementReader(const Substrate& substrate) : substrate_(substrate) {}

  GraphPlacement graph(JsonValue json, const GraphRequest& request) const {
    return {by_id(member_if_any(json, "hosts"), request.nodes, kNone,
                  [&](JsonValue host) { return node(host); }),
            paths(member_if_any(json, "paths"))};
  }

  FlowPlacement flow(JsonValue json) const {
    const auto rate = [](JsonValue value) {
      return value.is(JsonType::kNumber) ? value.number() : 0.0;
    };
    return {path(member_if_any(json, "path")), read_any_list(member_if_any(json, "cpu"), rate),
            read_any_list(member_if_any(json, "bandwidth"), rate)};
  }

  OverlayPlacement overlay(JsonValue json, const OverlayRequest& request) const {
    const auto access = [&](JsonValue site) {
      return SiteAccess{node(member_if_any(site, "router")), path(member_if_any(site, "up")),
                        path(member_if_any(site, "down"))};
    };
    const auto link = [&](JsonValue ends) {
      return OverlayLink{node(member_if_any(ends, "source")), node(member_if_any(ends, "target")),
                         path(member_if_any(ends, "path"))};
    };
    return {by_id(member_if_any(json, "access"), request.sites, SiteAccess{}, access),
            read_any_list(member_if_any(json, "links"), link),
            paths(member_if_any(json, "routes"))};
  }

 private:
  NodeId node(MaybeJson id) const {
    return id && id->is(JsonType::kString) ? substrate_.find_node(id->string()) : kNone;
  }

  Path path(MaybeJson ids) const {
    if (!ids || !ids->is(JsonType::kArray)) return {};
    return read_list(ids, [&](JsonValue id) { return node(id); });
  }

  std::vector<Path> paths(MaybeJson list) const {
    return read_any_list(list, [&](JsonValue ids) { return path(ids); });
  }

  /// An object keyed by the ids of `owners`, as a list in their order.
  template <class Owner, class Entry, class Read>
  static std::vector<Entry> by_id(MaybeJson map, const std::vector<Owner>& owners,
                                  const Entry& missing, const Read& read) {
    std::vector<Entry> entries(owners.size(), missing);
    if (!map || !map->is(JsonType::kObject)) return entries;
    IdIndex ids;
    for (const Owner& owner : owners) ids.add(owner.id);
    std::vector<bool> given(owners.size());
    for (const JsonValue member : map->members()) {
      const int position = ids.find(member.key());
      if (position == kNone || given[position]) {
        entries.push_back(read(member));
      } else {
        entries[position] = read(member);
        given[position] = true;
      }
    }
    return entries;
  }

  const Substrate& substrate_;
};

void write_paths(JsonWriter& json, const std::vector<Path>& paths, const Substrate& substrate) {
  json.open_array();
  for (const Path& path : paths) write_node_ids(json, path, substrate);
  json.close();
}

void write_rates(JsonWriter& json, const std::vector<double>& rates) {
  json.open_array();
  for (const double rate : rates) json.number(rate);
  json.close();
}

void write_overlay_placement(JsonWriter& json, const OverlayPlacement& placement,
                             const OverlayRequest& request, const Substrate& substrate) {
  json.key("access").open_object();
  for (std::size_t site = 0; site < placement.access.size(); ++site) {
    const SiteAccess& access = placement.access[site];
    json.key(request.sites[site].id).open_object();
    write_node_id(json.key("router"), access.router, substrate);
    write_node_ids(json.key("up"), access.up, substrate);
    write_node_ids(json.key("down"), access.down, substrate);
    json.close();
  }
  json.close().key("links").open_array();
  for (const OverlayLink& link : placement.links) {
    write_node_id(json.open_object().key("source"), link.source, substrate);
    write_node_id(json.key("target"), link.target, substrate);
    write_node_ids(json.key("path"), link.path, substrate);
    json.close();
  }
  write_paths(json.close().key("routes"), placement.routes, substrate);
}

}  // namespace

Placement read_placement(JsonValue decision, const Request& request, const Substrate& substrate) {
  const PlacementReader reader(substrate);
  if (request.kind() == Kind::kGraph) return reader.graph(decision, request.graph());
  if (request.kind() == Kind::kFlow) return reader.flow(decision);
  return reader.overlay(decision, request.overlay());
}

void write_placement(JsonWriter& json, const Placement& placement, const Request& request,
                     const Substrate& substrate) {
  const auto* graph = std::get_if<GraphPlacement>(&placement);
  const auto* overlay = std::get_if<OverlayPlacement>(&placement);
  if (placement.index() != request.body.index() ||
      (graph != nullptr && graph->hosts.size() > request.graph().nodes.size()) ||
      (overlay != nullptr && overlay->access.size() > request.overlay().sites.size())) {
    bad_input("the placement of request {} is not one for that request", in_quotes(request.id));
  }
  if (graph != nullptr) {
    json.key("hosts").open_object();
    for (std::size_t node = 0; node < graph->hosts.size(); ++node) {
      write_node_id(json.key(request.graph().nodes[node].id), graph->hosts[node], substrate);
    }
    write_paths(json.close().key("paths"), graph->paths, substrate);
  } else if (overlay != nullptr) {
    write_overlay_placement(json, *overlay, request.overlay(), substrate);
  } else {
    const auto& flow = std::get<FlowPlacement>(placement);
    write_node_ids(json.key("path"), flow.path, substrate);
    write_rates(json.key("cpu"), flow.cpu);
    write_rates(json.key("bandwidth"), flow.bandwidth);
  }
}

Placement placement_from_json(std::string_view text, const Request& request,
                              const Substrate& substrate) {
  const JsonDocument document(text);
  return read_placement(JsonValue(document), request, substrate);
}

std::string placement_to_json(const Placement& placement, const Request& request,
                              const Substrate& substrate) {
  JsonWriter json;
  write_placement(json.open_object(), placement, request, substrate);
  return json.close().take();
}

}  // namespace vnekit::detail
