#include <algorithm>

#include "vnekit/io/json/fields.hpp"
#include "vnekit/io/json/parts.hpp"

namespace vnekit::detail {
namespace {

std::vector<VnfType> read_vnf_types(JsonValue json, const std::vector<std::string>& resources) {
  std::vector<VnfType> types;
  IdIndex names;
  for (const JsonValue type : json.members()) {
    if (!names.add(type.key())) type.fail("this key is repeated; keep one");
    type.allow_keys({"base", "shareable"});
    const std::optional<JsonValue> shareable = type.find("shareable");
    types.push_back({std::string(type.key()), read_amounts(type.find("base"), resources),
                     shareable && shareable->boolean()});
  }
  return types;
}

void read_weights(JsonValue json, const std::vector<std::string>& resources, Rules& rules) {
  IdIndex names;
  for (const JsonValue weight : json.members()) {
    if (!names.add(weight.key())) weight.fail("this key is repeated; keep one");
  }
  rules.bandwidth_weight = json.amount_or("bandwidth", 1);
  for (const std::string& name : resources) {
    rules.resource_weights.push_back(json.amount_or(name, 1));
  }
}

FlowPricing read_flow_pricing(JsonValue json) {
  json.allow_keys({"node_weight", "link_weight", "k", "link_rates"});
  FlowPricing pricing;
  pricing.node_weight = json.amount_or("node_weight", pricing.node_weight);
  pricing.link_weight = json.amount_or("link_weight", pricing.link_weight);
  pricing.k = json.amount_or("k", pricing.k);
  if (const auto rates = json.find("link_rates")) {
    pricing.per_link_rates = rates->choice({"equal", "per_link"}) == 1;
  }
  return pricing;
}

std::vector<TariffClass> read_tariff_classes(JsonValue json) {
  return read_list(json, [](JsonValue step) {
    const std::vector<double> pair = read_list(step, [](JsonValue part) { return part.amount(); });
    if (pair.size() != 2) step.fail("a tariff class is [limit, cost]");
    return TariffClass{pair[0], pair[1]};
  });
}

void write_weights(JsonWriter& json, const Substrate& substrate) {
  const Rules& rules = substrate.rules();
  const Amounts& weights = rules.resource_weights;
  const auto is_one = [](double weight) { return weight == 1; };
  if (is_one(rules.bandwidth_weight) && std::all_of(weights.begin(), weights.end(), is_one)) return;
  json.key("weights").open_object();
  for (std::size_t resource = 0; resource < weights.size(); ++resource) {
    const std::string& name = substrate.resources()[resource];
    if (name != "bandwidth") json.number_unless(name, weights[resource], 1);
  }
  json.number_unless("bandwidth", rules.bandwidth_weight, 1).close();
}

void write_flow_pricing(JsonWriter& json, const FlowPricing& pricing) {
  if (is_usual(pricing)) return;
  json.key("flow_pricing").open_object().key("node_weight").number(pricing.node_weight);
  json.key("link_weight").number(pricing.link_weight).key("k").number(pricing.k);
  json.key("link_rates").string(pricing.per_link_rates ? "per_link" : "equal").close();
}

void write_tariff_classes(JsonWriter& json, const std::vector<TariffClass>& classes) {
  json.open_array();
  for (const TariffClass& step : classes) {
    json.open_array().number(step.limit).number(step.cost).close();
  }
  json.close();
}

}  // namespace

bool is_usual(const FlowPricing& pricing) {
  const FlowPricing usual;
  return pricing.node_weight == usual.node_weight && pricing.link_weight == usual.link_weight &&
         pricing.k == usual.k && pricing.per_link_rates == usual.per_link_rates;
}

Rules read_rules(JsonValue root, const std::vector<std::string>& resources, const IdIndex& nodes) {
  Rules rules;
  if (const auto types = root.find("vnf_types")) {
    rules.vnf_types = read_vnf_types(*types, resources);
  }
  if (const auto weights = root.find("weights")) read_weights(*weights, resources, rules);
  if (const auto pricing = root.find("flow_pricing")) {
    rules.flow_pricing = read_flow_pricing(*pricing);
  }
  if (const auto tariff = root.find("tariff")) {
    tariff->allow_keys({"transit", "link", "access"});
    rules.tariff = {read_tariff_classes(tariff->at("transit")),
                    read_tariff_classes(tariff->at("link")),
                    read_tariff_classes(tariff->at("access"))};
  }
  if (const auto links = root.find("logical_links")) {
    rules.logical_links = read_list(links, [&](JsonValue link) {
      link.allow_keys({"source", "target", "factor"});
      return LogicalLink{read_reference(link.at("source"), nodes, "node"),
                         read_reference(link.at("target"), nodes, "node"),
                         link.amount_or("factor", 1)};
    });
  }
  if (const auto delay = root.find("overlay_delay")) {
    rules.overlay_delay = static_cast<OverlayDelay>(delay->choice({"route", "printed"}));
  }
  return rules;
}

void write_rules(JsonWriter& json, const Substrate& substrate) {
  const Rules& rules = substrate.rules();
  if (!rules.vnf_types.empty()) {
    json.key("vnf_types").open_object(JsonWriter::Layout::kLines);
    for (const VnfType& type : rules.vnf_types) {
      write_amounts(json.key(type.name).open_object().key("base"), type.base, substrate);
      json.key("shareable").boolean(type.shareable).close();
    }
    json.close();
  }
  write_weights(json, substrate);
  write_flow_pricing(json, rules.flow_pricing);
  if (rules.tariff) {
    json.key("tariff").open_object(JsonWriter::Layout::kLines);
    write_tariff_classes(json.key("transit"), rules.tariff->transit);
    write_tariff_classes(json.key("link"), rules.tariff->link);
    write_tariff_classes(json.key("access"), rules.tariff->access);
    json.close();
  }
  if (rules.logical_links) {
    json.key("logical_links").open_array(JsonWriter::Layout::kLines);
    for (const LogicalLink& link : *rules.logical_links) {
      write_node_id(json.open_object().key("source"), link.source, substrate);
      write_node_id(json.key("target"), link.target, substrate);
      json.number_unless("factor", link.factor, 1).close();
    }
    json.close();
  }
  if (rules.overlay_delay == OverlayDelay::kPrinted) json.key("overlay_delay").string("printed");
}

}  // namespace vnekit::detail
