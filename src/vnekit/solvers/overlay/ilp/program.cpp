#include "vnekit/solvers/overlay/ilp/program.hpp"

#include "vnekit/base/messages.hpp"
#include "vnekit/solvers/overlay/batch/load_levels.hpp"
#include "vnekit/solvers/overlay/ilp/request_program.hpp"

namespace vnekit::detail::overlay {
namespace {

constexpr double kMostProgramVariables = 500'000;

double program_size(const Network& network, Tasks tasks) {
  double size = 0;
  for (const Task& task : tasks) size += RequestProgram::size(network, task);
  return size;
}

class Program {
 public:
  Program(Atlas& atlas, Tasks tasks, const Room& free)
      : network_(atlas.network()), tasks_(tasks), free_(free), loads_(network_.pool_count()) {
    require_buildable_program(network_, tasks);
    model.add_comment(
        "Overlay design after Sato et al. Names hold the paper's letter or equation,");
    model.add_comment("then positions from 0: the request, a site or demand, and substrate nodes.");
    for (const Task& task : tasks) {
      requests_.emplace_back(atlas, task, static_cast<int>(requests_.size()), model, loads_);
    }
    if (network_.counts_volume()) add_balance();
    for (int pool = 0; pool < loads_.size(); ++pool) {
      const int node = pool - network_.link_pool_count();
      model.at_most(std::move(loads_[pool]), free[pool],
                    node < 0 ? fmt::format("c7b_{}", pool) : fmt::format("c7a_{}", node));
    }
  }

  /// Empty if the solution keeps its rows only to the solver's tolerance, which is not enough.
  Plan decode(const milp::Solution& solution) const {
    Plan plan;
    Room left = free_;
    for (int task = 0; task < tasks_.size(); ++task) {
      plan.push_back(std::make_shared<Design>(requests_[task].decode(solution)));
      if (first_breach(network_, tasks_[task], *plan.back(), left)) return {};
      plan.back()->take_from(left);
    }
    return plan;
  }

  void exclude(const milp::Solution& solution) {
    milp::Terms chosen;
    for (milp::Variable variable = 0; variable < model.variable_count(); ++variable) {
      if (model.columns()[variable].integer && solution.chosen(variable))
        chosen.push_back({variable});
    }
    const double count = chosen.size();
    model.at_most(std::move(chosen), count - 1);
  }

  milp::Model model;

 private:
  /// (27). The costs so far are the volume.
  void add_balance() {
    for (milp::Variable variable = 0; variable < model.variable_count(); ++variable) {
      model.add_cost(variable, (kVolumeWeight - 1) * model.columns()[variable].cost);
    }
    const LoadLevels levels(network_, free_);
    const std::array highest{model.add_continuous(0, 1, kLoadWeight, "link_level"),
                             model.add_continuous(0, 1, kLoadWeight, "router_level")};
    for (int pool = 0; pool < loads_.size(); ++pool) {
      if (!levels.counts(pool)) continue;
      milp::Terms terms = loads_[pool];
      terms.push_back({highest[levels.kind_of(pool)], -network_.capacity()[pool]});
      model.at_most(std::move(terms), -levels.used()[pool], fmt::format("c27_{}", pool));
    }
  }

  const Network& network_;
  Tasks tasks_;
  const Room& free_;
  std::vector<milp::Terms> loads_;
  std::vector<RequestProgram> requests_;
};

}  // namespace

bool program_is_buildable(const Network& network, Tasks tasks) {
  return program_size(network, tasks) <= kMostProgramVariables;
}

void require_buildable_program(const Network& network, Tasks tasks) {
  if (!program_is_buildable(network, tasks)) {
    bad_input(
        "the integer program would have about {} variables, and the most is {}; use the "
        "solver exact or auto, which need none",
        show(program_size(network, tasks)), show(kMostProgramVariables));
  }
}

Outcome solve_program(Atlas& atlas, Tasks tasks, const Room& free, const Deadline& deadline) {
  Program program(atlas, tasks, free);
  Outcome outcome{Plan(tasks.size())};
  while (!deadline.passed()) {
    const milp::Solution solution = milp::solve(program.model, {.deadline = deadline});
    outcome.bound = solution.status == milp::Status::kInfeasible
                        ? kUnlimited
                        : std::max(outcome.bound, solution.bound);
    if (!solution.found()) break;
    if (Plan plan = program.decode(solution); !plan.empty())
      return {std::move(plan), outcome.bound};
    program.exclude(solution);
  }
  return outcome;
}

std::string program_text(Atlas& atlas, Tasks tasks, const Room& free, const std::string& format) {
  return milp::to_text(Program(atlas, tasks, free).model, format);
}

}  // namespace vnekit::detail::overlay
