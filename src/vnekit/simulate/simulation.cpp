#include "vnekit/simulate/simulation.hpp"

#include <cmath>
#include <deque>
#include <queue>
#include <tuple>

#include "vnekit/base/messages.hpp"
#include "vnekit/simulate/metrics.hpp"
#include "vnekit/simulate/settle.hpp"

namespace vnekit {

struct Simulation::State {
  struct Departure {
    double time;
    Ticket ticket;
    double revenue;
    bool operator>(const Departure& other) const {
      return std::tie(time, ticket) > std::tie(other.time, other.ticket);
    }
  };
  struct Attempt {
    RequestPtr request;
    double time = 0;
    bool is_retry = false;
    double earlier_seconds = 0;
  };

  State(RequestStream requests, const SimulationOptions& settings)
      : stream(std::move(requests)), options(settings), ledger(stream.substrate), metrics(ledger) {}

  /// When a request that failed on arrival is tried again, if it is.
  std::optional<double> retry_time(const Request& request) const {
    if (!options.retry_window) return std::nullopt;
    const double window = *options.retry_window;
    const double windows = std::floor(request.arrival / window);
    // Rounding can put an arrival on a window's edge into the window before.
    double end = (windows + 1) * window;
    if (end <= request.arrival) end = (windows + 2) * window;
    if (!(end > request.arrival) || !std::isfinite(end)) return std::nullopt;
    if (!fits(end - request.arrival, request.max_wait)) return std::nullopt;
    return end;
  }

  void advance(double time) {
    for (; !departures.empty() && departures.top().time <= time; departures.pop()) {
      metrics.advance(departures.top().time, ledger.total_used());
      ledger.release(departures.top().ticket);
      metrics.departed(departures.top().revenue);
    }
    metrics.advance(time, ledger.total_used());
  }

  RequestStream stream;
  SimulationOptions options;
  Ledger ledger;
  detail::Metrics metrics;
  std::priority_queue<Departure, std::vector<Departure>, std::greater<>> departures;
  std::deque<Attempt> retries;
  RequestPtr upcoming;
  Attempt current;
  Decision latest;
  std::vector<Decision> decisions;
};

Simulation::Simulation(RequestStream stream, const SimulationOptions& options)
    : state_(std::make_unique<State>(std::move(stream), options)) {
  if (options.retry_window && !(*options.retry_window > 0 && *options.retry_window < kUnlimited)) {
    detail::bad_input("the retry window is {}; give a positive length of time",
                      *options.retry_window);
  }
  state_->upcoming = state_->stream.next();
}

Simulation::Simulation(Simulation&&) noexcept = default;
Simulation& Simulation::operator=(Simulation&&) noexcept = default;
Simulation::~Simulation() = default;

const Ledger& Simulation::ledger() const { return state_->ledger; }
double Simulation::now() const { return state_->current.time; }

RequestPtr Simulation::next() {
  State& state = *state_;
  if (state.current.request) return state.current.request;
  if (!state.retries.empty() &&
      (!state.upcoming || state.retries.front().time <= state.upcoming->arrival)) {
    state.current = std::move(state.retries.front());
    state.retries.pop_front();
  } else if (state.upcoming) {
    if (state.upcoming->arrival < now()) {
      detail::bad_input("request \"{}\" arrives before the one ahead of it", state.upcoming->id);
    }
    state.current = {state.upcoming, state.upcoming->arrival};
    state.upcoming = state.stream.next();
  } else {
    return nullptr;
  }
  state.advance(now());
  return state.current.request;
}

const Decision& Simulation::resolve(Proposal proposal, double solve_seconds) {
  State& state = *state_;
  const RequestPtr request = std::move(state.current.request);
  if (!request) detail::bad_input("no request is waiting for a decision; call next() first");
  Decision& decision = state.latest;
  decision = {.start = now(), .solve_seconds = state.current.earlier_seconds + solve_seconds};
  const auto receipt = detail::settle(*request, std::move(proposal), state.ledger, decision);
  if (receipt) {
    state.departures.push({now() + request->lifetime, receipt->ticket, receipt->revenue});
  } else if (const auto again = state.retry_time(*request); again && !state.current.is_retry) {
    state.retries.push_back({request, *again, true, decision.solve_seconds});
    return decision;
  }
  state.metrics.decided(*request, decision, receipt ? &*receipt : nullptr);
  if (!state.options.keep_decisions) return decision;
  return state.decisions.emplace_back(std::move(decision));
}

Result Simulation::finish() {
  Result result;
  result.retry_window = state_->options.retry_window;
  result.summary = state_->metrics.summary(state_->ledger);
  result.decisions = std::exchange(state_->decisions, {});
  return result;
}

}  // namespace vnekit
