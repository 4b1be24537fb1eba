#pragma once

#include <string>
#include <vector>

#include "vnekit/io/import/draft.hpp"

// The steps from what a file lists to a scenario, in their order.
namespace vnekit::detail {

/// Leaves one link for each pair of nodes, with LoadOptions::bandwidth in its gaps.
void merge_links(Draft& draft, const LoadOptions& options);

/// Makes the listed demands into requests, if they are wanted.
void requests_from_demands(Draft& draft, const LoadOptions& options);

void fill_capacities(Draft& draft, const LoadOptions& options);

/// Gives links without them a length by great circle, and a delay from their length.
void measure_links(Draft& draft);

/// Every step above that `options` ask for.
void complete(Draft& draft, const LoadOptions& options);

/// An amount that a scenario needs and the draft lacks.
struct Gap {
  std::string what;  ///< "bandwidth on 3 of 14 links"
  std::string cure;  ///< "--bandwidth N"
};
std::vector<Gap> gaps_in(const Draft& draft);

/// A gap is an error that names the flags to fill it.
Scenario scenario_of(Draft draft);

/// The value of `fill` for one item, whatever is drawn for the others.
double drawn(const Fill& fill, std::uint64_t seed, std::string_view purpose, std::uint64_t item);
std::string fill_in_words(const Fill& fill, std::uint64_t seed);

}  // namespace vnekit::detail
