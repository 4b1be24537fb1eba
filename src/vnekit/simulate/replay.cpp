#include "vnekit/simulate/replay.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "vnekit/base/messages.hpp"
#include "vnekit/simulate/metrics.hpp"

namespace vnekit {
namespace {

/// Feeds a replay to a Metrics, and shows it to `on_decision` after each decision.
void measure(
    const Scenario& scenario, const Result& result, double warmup,
    const std::function<void(double, const detail::Metrics&, const Ledger&)>& on_decision) {
  const Ledger empty(scenario.substrate_ptr());
  detail::Metrics metrics(empty, warmup);
  std::vector<double> used_before(empty.total_used().begin(), empty.total_used().end());
  detail::replay(scenario, result, [&](const detail::ReplayEvent& event, const Ledger& ledger) {
    metrics.advance(event.time, used_before);
    used_before.assign(ledger.total_used().begin(), ledger.total_used().end());
    if (event.departure) {
      metrics.departed(event.decision.revenue);
    } else {
      metrics.decided(event.request, event.decision, event.quote);
      on_decision(event.time, metrics, ledger);
    }
  });
}

}  // namespace

void detail::replay(const Scenario& scenario, const Result& result,
                    const std::function<void(const ReplayEvent&, const Ledger&)>& visit) {
  struct Live {
    Ticket ticket;
    const Request* request;
    const Decision* decision;
  };
  std::unordered_map<std::string_view, const Request*> requests;
  for (const Request& request : scenario.requests()) requests[request.id] = &request;
  Ledger ledger(scenario.substrate_ptr());
  std::multimap<double, Live> live;
  // Other programs need not list rejections in order, so none may pass the next acceptance.
  std::vector<double> next_start(result.decisions.size() + 1, kUnlimited);
  for (std::size_t i = result.decisions.size(); i-- > 0;) {
    next_start[i] = result.decisions[i].accepted() ? result.decisions[i].start : next_start[i + 1];
  }
  double now = 0;
  for (const Decision& decision : result.decisions) {
    const auto found = requests.find(decision.request);
    if (found == requests.end()) {
      bad_input(
          "the result decides \"{}\", which is not in the scenario; give the input that it "
          "was made from",
          decision.request);
    }
    const Request& request = *found->second;
    if (result.mode == Mode::kRun) {
      now = std::max(now, std::min(std::max(decision.start, request.arrival),
                                   next_start[&decision - result.decisions.data()]));
    }
    for (; !live.empty() && live.begin()->first <= now; live.erase(live.begin())) {
      const auto& [time, leaving] = *live.begin();
      ledger.release(leaving.ticket);
      visit({time, *leaving.request, *leaving.decision, true, nullptr}, ledger);
    }
    if (!decision.placement) {
      visit({now, request, decision, false, nullptr}, ledger);
      continue;
    }
    const auto outcome = ledger.commit(request, *decision.placement);
    if (const auto* refusal = std::get_if<Rejection>(&outcome)) {
      bad_input(
          "the result does not fit the scenario: request {}: {}; give the input that it was "
          "made from",
          request.id, refusal->reason);
    }
    const Receipt& receipt = std::get<Receipt>(outcome);
    live.emplace(result.mode == Mode::kRun ? decision.start + request.lifetime : kUnlimited,
                 Live{receipt.ticket, &request, &decision});
    visit({now, request, decision, false, &receipt}, ledger);
  }
}

std::vector<TimePoint> timeline(const Scenario& scenario, const Result& result) {
  std::vector<TimePoint> points;
  measure(scenario, result, 0,
          [&](double time, const detail::Metrics& metrics, const Ledger& ledger) {
            const Summary& totals = metrics.totals();
            points.push_back({time, totals.requests, totals.accepted,
                              static_cast<std::int64_t>(ledger.live_requests()), totals.revenue,
                              totals.cost, metrics.long_term_revenue().value_or(0),
                              detail::utilisation_of(ledger.total_used(), ledger)});
          });
  return points;
}

Summary summary_after(const Scenario& scenario, const Result& result, double warmup) {
  Summary summary;
  std::size_t undecided = result.decisions.size();
  measure(scenario, result, warmup,
          [&](double, const detail::Metrics& metrics, const Ledger& ledger) {
            if (--undecided == 0) summary = metrics.summary(ledger);
          });
  return summary;
}

}  // namespace vnekit
