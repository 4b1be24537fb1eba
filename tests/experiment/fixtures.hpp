#pragma once

#include <filesystem>
#include <fstream>
#include <string>

#include <gmock/gmock.h>
#include <unistd.h>

#include "support/fixtures.hpp"
#include "vnekit/base/error.hpp"
#include "vnekit/experiment/compare.hpp"
#include "vnekit/experiment/settings.hpp"

namespace vnekit::fixtures {

using detail::parse_axis;
using detail::parse_contender;

/// A folder of one test's own, removed afterwards.
class ScratchFolder {
 public:
  ScratchFolder()
      : path_(testing::TempDir() + "vnekit-" + std::to_string(getpid()) + "-" +
              testing::UnitTest::GetInstance()->current_test_info()->name()) {
    std::filesystem::create_directories(path_);
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  const std::string& path() const { return path_; }

  std::string write(const std::string& name, const std::string& text) const {
    std::ofstream(path_ + "/" + name) << text;
    return path_ + "/" + name;
  }

 private:
  std::string path_;
};

/// Two hosts of 10 cpu, and four requests for 6 that arrive at 0, 1, 2 and 3 and stay: two fit.
inline Experiment four_requests(std::vector<Contender> solvers) {
  std::vector<Request> requests;
  requests.reserve(4);
  for (int i = 0; i < 4; ++i)
    requests.push_back(graph_request("r" + std::to_string(i), {6}, {}, i));
  return {.scenario = Scenario(make_substrate(line_network(2, 10, 10)), requests),
          .solvers = std::move(solvers)};
}

/// A small drawn workload on which solvers and seeds differ.
inline Experiment small_draws(std::vector<Contender> solvers) {
  return {
      .settings = {.input = "wx100", .set = {{"substrate.nodes", "20"}, {"requests.count", "15"}}},
      .solvers = std::move(solvers),
      .seeds = 3,
      .metrics = {"acceptance", "cost"}};
}

/// Solvers that answer every request with `answer(options)`.
inline SolverFactory answering(const std::function<Proposal(const SolverOptions&)>& answer) {
  struct Scripted final : Solver {
    std::function<Proposal()> next;
    Proposal place(const Request&, const Ledger&) override { return next(); }
  };
  return [answer](const SubstratePtr&, const SolverOptions& options) {
    auto solver = std::make_unique<Scripted>();
    solver->next = [answer, options] { return answer(options); };
    return solver;
  };
}

inline Proposal on_first_host(const SolverOptions& /*options*/) {
  return Placement(GraphPlacement{{0}, {}});
}

inline Estimate mean_at(const Comparison& comparison, int point, int solver, int metric = 0) {
  return comparison.row(point, solver).means.at(metric).value_or(Estimate{});
}

}  // namespace vnekit::fixtures
