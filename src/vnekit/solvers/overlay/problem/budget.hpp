#pragma once

#include <algorithm>

#include "vnekit/base/deadline.hpp"

namespace vnekit::detail::overlay {

/// How much more a search may do, in steps of roughly a microsecond's work. Counting steps and not
/// seconds makes results repeat. A budget is also over once its deadline has passed.
class Budget {
 public:
  /// The deadline must outlive the budget.
  Budget(double steps, const Deadline& deadline)
      : left_(steps), deadline_(&deadline), root_(this), late_(deadline.passed()) {}
  /// At most `steps` of `whole`, which pays for what the part spends.
  Budget(double steps, Budget& whole)
      : left_(std::min(steps, whole.left_)), whole_(&whole), root_(whole.root_) {}
  Budget(const Budget&) = delete;
  Budget& operator=(const Budget&) = delete;

  void spend(double steps) {
    for (Budget* budget = this; budget != nullptr; budget = budget->whole_) budget->left_ -= steps;
    if ((root_->until_poll_ -= steps) > 0) return;
    root_->until_poll_ = kStepsBetweenPolls;
    root_->late_ = root_->late_ || deadline().passed();
  }

  bool over() const { return left_ <= 0 || late(); }
  bool late() const { return root_->late_; }
  double left() const { return std::max(left_, 0.0); }
  const Deadline& deadline() const { return *root_->deadline_; }

 private:
  static constexpr double kStepsBetweenPolls = 500;

  double left_;
  const Deadline* deadline_ = nullptr;
  Budget* whole_ = nullptr;
  Budget* root_;
  bool late_ = false;
  double until_poll_ = kStepsBetweenPolls;
};

}  // namespace vnekit::detail::overlay
