#include "vnekit/generate/generate.hpp"

#include <algorithm>
#include <charconv>

#include "vnekit/generate/rules.hpp"
#include "vnekit/generate/substrate.hpp"
#include "vnekit/generate/workload.hpp"
#include "vnekit/io/text.hpp"

namespace vnekit {
namespace detail::generator {
namespace {

struct Recipe {
  std::string text;
  std::string source;
  std::filesystem::path folder;
};

/// A finished substrate, and the workloads that have yet to draw their requests.
struct Draw {
  SubstratePtr substrate;
  std::vector<Workload> workloads;
  std::uint64_t seed = 0;

  double expected_count() const {
    double count = 0;
    for (const Workload& workload : workloads) count += workload.expected_count();
    return count;
  }
};

Recipe find_recipe(const std::string& input, const GenerateOptions& options) {
  const std::filesystem::path path(input);
  const Names presets = preset_names();
  std::error_code ignored;
  const bool names_preset = std::binary_search(presets.begin(), presets.end(), input);
  const bool looks_like_path = path.has_extension() || path.has_parent_path();
  if (names_preset || (!looks_like_path && !std::filesystem::exists(path, ignored))) {
    return {std::string(preset_text(input)), "preset " + input};
  }
  return {read_text(input, {.notice = options.notice}), input, path.parent_path()};
}

std::uint64_t read_seed(const Section& recipe) {
  const std::string text = recipe.text("seed", "0");
  std::uint64_t seed = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), seed);
  if (error != std::errc() || end != text.data() + text.size()) {
    recipe.fail("seed", "expected a whole number of at least 0, not \"{}\"", text);
  }
  return seed;
}

Draw start_draw(const Recipe& recipe, const GenerateOptions& options) {
  Settings settings = read_settings(recipe.text, recipe.source, options.overrides);
  const Section root(settings);
  root.expect(concat({{"seed", "substrate", "requests", "workloads"}, rule_keys()}));
  settings.seed = options.seed.value_or(read_seed(root));
  Network network = build_network(root.child("substrate"), recipe.folder, options);
  read_rules(root, network);
  std::vector<Workload> workloads = read_workloads(root, network.data);
  root.check_all_used();
  return {make_substrate(std::move(network.data)), std::move(workloads), settings.seed};
}

Scenario draw_scenario(const Recipe& recipe, const GenerateOptions& options) {
  constexpr double kMostHeld = 5e6;
  Draw draw = start_draw(recipe, options);
  if (draw.expected_count() > kMostHeld) {
    bad_input(
        "{}: about {} requests are too many to hold (the most is {}); lower the count or horizon, "
        "or give the recipe to \"vnekit run\", which draws them one at a time",
        recipe.source, show(draw.expected_count()), show(kMostHeld));
  }
  std::vector<Request> requests;
  while (std::optional<Request> request = take_earliest(draw.workloads)) {
    requests.push_back(std::move(*request));
  }
  return {draw.substrate, std::move(requests), fmt::format("{{\"seed\":{}}}", draw.seed)};
}

}  // namespace
}  // namespace detail::generator

Scenario generate(const std::string& preset_or_toml, const GenerateOptions& options) {
  return detail::generator::draw_scenario(detail::generator::find_recipe(preset_or_toml, options),
                                          options);
}

Scenario generate_from_toml(std::string_view text, const GenerateOptions& options) {
  return detail::generator::draw_scenario({std::string(text), "the recipe"}, options);
}

RequestStream generate_stream(const std::string& preset_or_toml, const GenerateOptions& options) {
  using namespace detail::generator;
  const auto draw =
      std::make_shared<Draw>(start_draw(find_recipe(preset_or_toml, options), options));
  RequestStream stream{.substrate = draw->substrate};
  for (const Kind kind : {Kind::kGraph, Kind::kFlow, Kind::kOverlay}) {
    const auto brings = [kind](const Workload& workload) {
      return workload.kind() == kind && workload.next_arrival();
    };
    if (std::any_of(draw->workloads.begin(), draw->workloads.end(), brings)) {
      stream.kinds.push_back(kind);
    }
  }
  stream.expected_count = static_cast<std::size_t>(std::min(draw->expected_count(), kAmount.most));
  stream.next = [draw]() -> RequestPtr {
    std::optional<Request> request = take_earliest(draw->workloads);
    if (!request) return nullptr;
    return std::make_shared<const Request>(validated(std::move(*request), *draw->substrate));
  };
  return stream;
}

}  // namespace vnekit
