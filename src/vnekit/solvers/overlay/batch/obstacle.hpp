#pragma once

#include <variant>

#include "vnekit/solvers/overlay/single/designer.hpp"

namespace vnekit::detail::overlay {

/// Names the limit that keeps a task out of `room`. Where no simple count shows it, it lifts one
/// kind of limit at a time, and says what the design that then appears would break. If that breaks
/// nothing, the search before had missed it, and it is the answer.
std::variant<DesignPtr, Rejection> find_obstacle(Designer& designer, const Task& task,
                                                 const Room& room, const Deadline& deadline);

}  // namespace vnekit::detail::overlay
