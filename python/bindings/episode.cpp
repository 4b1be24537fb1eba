#include <nanobind/stl/array.h>

#include "python/bindings/observer.hpp"
#include "vnekit/base/messages.hpp"
#include "vnekit/simulate/simulation.hpp"

namespace vnekit::python {
namespace {

/// A run in which an agent picks one host at a time. Its steps are too short to release the GIL.
class Episode {
 public:
  Episode(const Scenario& scenario, const Extents& extents, bool may_refuse)
      : scenario_(scenario),
        simulation_(stream_of(scenario)),
        embedding_(scenario.substrate_ptr()),
        observer_(scenario.substrate(), extents),
        refusal_(static_cast<std::int64_t>(extents[0])),
        may_refuse_(may_refuse) {
    start_request();
  }
  Episode(const Episode&) = delete;

  /// None, or once the request is decided its id, acceptance, revenue, cost, lifetime and reason.
  nb::object step(std::int64_t action) {
    if (done()) detail::bad_input("the episode is over; call reset()");
    if (action < 0 || action > refusal_) {
      detail::bad_input("the action is {}; give one from 0 to {}", action, refusal_);
    }
    std::optional<Proposal> proposal = act(action);
    if (!proposal) return nb::none();
    const RequestPtr request = request_;
    const Decision decision = simulation_.resolve(std::move(*proposal));
    start_request();
    return nb::make_tuple(decision.request, decision.accepted(), decision.revenue, decision.cost,
                          request->lifetime, decision.rejection.reason);
  }

  nb::tuple observe() const {
    return observer_.observe(embedding_, done() ? kNone : node_, may_refuse_);
  }

  bool done() const { return !request_; }

  ScenarioResult result() const {
    if (!done()) detail::bad_input("the episode is not over; step until it terminates");
    return {scenario_, result_};
  }

 private:
  void start_request() {
    static const GraphRequest kNothing;
    request_ = simulation_.next();
    node_ = 0;
    embedding_.reset(request_ ? request_->graph() : kNothing, simulation_.ledger());
    if (request_) return;
    result_ = simulation_.finish();
    result_.solver = "agent";
  }

  Rejection why_not(std::int64_t action) const {
    if (embedding_.candidates(node_).empty()) return embedding_.why_no_host(node_);
    if (action == refusal_) return {Cause::kPolicy, "the agent refused it"};
    return {Cause::kInvalid, fmt::format("node {}: the agent chose a host that cannot take it",
                                         embedding_.request().nodes[node_].id)};
  }

  std::optional<Proposal> act(std::int64_t action) {
    const auto host = static_cast<NodeId>(action);
    if (host >= scenario_.substrate().node_count() || !embedding_.can_host(node_, host)) {
      return why_not(action);
    }
    embedding_.assign(node_, host);
    const int stuck = embedding_.route_links_of(node_);
    if (stuck != kNone) return embedding_.why_no_path(stuck);
    const int placed = node_++;
    if (node_ == embedding_.request().nodes.size()) return embedding_.placement();
    observer_.note_host(embedding_, placed);
    return std::nullopt;
  }

  Scenario scenario_;
  Simulation simulation_;
  Embedding embedding_;
  Observer observer_;
  std::int64_t refusal_;  ///< The action after the last host.
  bool may_refuse_;
  RequestPtr request_;
  int node_ = 0;
  Result result_;
};

Extents checked_extents(const Scenario& scenario) {
  if (scenario.kinds() != std::vector{Kind::kGraph}) {
    detail::bad_input("the environment needs a scenario of graph requests, and no other kind");
  }
  return extents_of(scenario);
}

Episode* new_episode(const Scenario& scenario, Extents extents, bool may_refuse) {
  const Extents least = checked_extents(scenario);
  for (std::size_t i = 0; i < extents.size(); ++i) {
    if (extents[i] < least[i] || extents[i] >= INT_MAX) detail::bad_input("the extents do not fit");
  }
  return new Episode(scenario, extents, may_refuse);
}

}  // namespace

void bind_episode(nb::module_& module) {
  nb::class_<Episode>(module, "Episode")
      .def("step", &Episode::step)
      .def("observe", &Episode::observe)
      .def("done", &Episode::done)
      .def("result", &Episode::result);
  module.def("extents_of", checked_extents);
  module.def("new_episode", new_episode);
}

}  // namespace vnekit::python
