#include "vnekit/verify/verify.hpp"

#include <unordered_map>

#include "vnekit/verify/books.hpp"

namespace vnekit {
namespace detail::verifier {
namespace {

Usage usage_by_kind(const Request& request, const Placement& placement, const Books& books) {
  return std::visit(
      [&](const auto& body, const auto& placed) -> Usage {
        if constexpr (requires { usage_of(body, placed, books); }) {
          return usage_of(body, placed, books);
        } else {
          throw Breach{"shape", "the decision is for another kind of request"};
        }
      },
      request.body, placement);
}

class Replay {
 public:
  Replay(const Scenario& scenario, const Result& result)
      : result_(result), books_(scenario.substrate()) {
    std::unordered_map<std::string_view, const Request*> undecided;
    for (const Request& request : scenario.requests()) undecided[request.id] = &request;
    for (const Decision& decision : result.decisions) {
      attempt(decision.request, [&] {
        const auto entry = undecided.extract(decision.request);
        require(!entry.empty(), "one_decision", "it is decided twice, or is not in the scenario");
        if (decision.placement) apply(*entry.mapped(), decision, *decision.placement);
      });
    }
    for (const Request& request : scenario.requests()) {
      if (undecided.contains(request.id)) {
        violations_.push_back({request.id, "one_decision", "the result does not decide it"});
      }
    }
    // Totals over broken decisions would only repeat the news.
    if (violations_.empty()) attempt("", [&] { check_summary(scenario.requests().size()); });
  }

  std::vector<Violation>& violations() { return violations_; }

 private:
  template <class Check>
  void attempt(const std::string& request, const Check& check) {
    try {
      check();
    } catch (const Breach& breach) {
      violations_.push_back({request, breach.rule, breach.detail});
    }
  }

  void advance(const Request& request, double start) {
    require(start >= request.arrival, "start", "it starts at {}, before it arrives at {}", start,
            request.arrival);
    require(start >= now_, "order", "it starts at {}, after a decision at {}", start, now_);
    require(start == request.arrival || result_.retry_window.value_or(0) > 0, "start",
            "it starts after its arrival, and the result has no retry_window");
    require(at_most(start - request.arrival, request.max_wait), "max_wait",
            "it waited {:g}; its limit is {:g}", start - request.arrival, request.max_wait);
    now_ = start;
    for (; !live_.empty() && live_.begin()->first <= now_; live_.erase(live_.begin())) {
      books_.give_back(live_.begin()->second);
    }
  }

  void apply(const Request& request, const Decision& decision, const Placement& placement) {
    if (result_.mode == Mode::kRun) advance(request, decision.start);
    Usage taken = usage_by_kind(request, placement, books_);
    books_.take(taken);
    const double end = result_.mode == Mode::kRun ? now_ + request.lifetime : kUnlimited;
    const Usage& usage = live_.emplace(end, std::move(taken))->second;
    ++accepted_;
    revenue_ += usage.revenue;
    cost_ += usage.cost;
    timed_revenue_ += usage.revenue * request.lifetime;
    timed_cost_ += usage.cost * request.lifetime;
    require(about_equal(decision.revenue, usage.revenue), "revenue", "its revenue is {}, not {}",
            usage.revenue, decision.revenue);
    require(about_equal(decision.cost, usage.cost), "cost", "its cost is {}, not {}", usage.cost,
            decision.cost);
  }

  void check_summary(std::size_t requests) const {
    const Summary& summary = result_.summary;
    const auto agree = [](const char* key, std::optional<double> stated, double found) {
      require(!stated || about_equal(*stated, found), "summary", "{} is {}, not {}", key, found,
              stated.value_or(0));
    };
    agree("requests", summary.requests, requests);
    agree("accepted", summary.accepted, accepted_);
    agree("revenue", summary.revenue, revenue_);
    agree("cost", summary.cost, cost_);
    if (requests > 0) agree("acceptance", summary.acceptance, 1.0 * accepted_ / requests);
    if (result_.mode == Mode::kRun) {
      agree("timed_revenue", summary.timed_revenue, timed_revenue_);
      agree("timed_cost", summary.timed_cost, timed_cost_);
      return;
    }
    const bool says_all =
        summary.status == PlanStatus::kOptimal || summary.status == PlanStatus::kFeasible;
    require(summary.status && says_all == (accepted_ == requests), "status",
            "the status is {} with {} of {} requests placed",
            summary.status ? name_of(*summary.status) : "missing", accepted_, requests);
    const double bound = summary.lower_bound.value_or(0);
    require(!says_all || bound <= cost_ || about_equal(bound, cost_), "lower_bound",
            "the lower bound {} is above the cost {}", bound, cost_);
  }

  const Result& result_;
  Books books_;
  std::multimap<double, Usage> live_;
  double now_ = -kUnlimited;
  std::size_t accepted_ = 0;
  double revenue_ = 0;
  double cost_ = 0;
  double timed_revenue_ = 0;
  double timed_cost_ = 0;
  std::vector<Violation> violations_;
};

}  // namespace
}  // namespace detail::verifier

std::vector<Violation> verify(const Scenario& scenario, const Result& result) {
  return std::move(detail::verifier::Replay(scenario, result).violations());
}

std::string describe(const Violation& violation) {
  return fmt::format("{} breaks {}: {}",
                     violation.request.empty() ? "the result" : "request " + violation.request,
                     violation.rule, violation.detail);
}

}  // namespace vnekit
