#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "vnekit/experiment/comparison.hpp"
#include "vnekit/experiment/experiment.hpp"
#include "vnekit/simulate/run.hpp"

namespace vnekit {

/// Makes a new solver for one cell. It is called from several threads at once.
using SolverFactory =
    std::function<std::unique_ptr<Solver>(const SubstratePtr&, const SolverOptions&)>;

/// Your own solvers by name; they hide built-in ones. Their cells are never saved.
using CustomSolvers = std::map<std::string, SolverFactory>;

/// Share `index` of `count`, counted from 1.
struct Shard {
  int index = 1;
  int count = 1;
};

struct CompareOptions {
  int threads = 0;  ///< 0 for all cores.
  /// Finished cells are saved in the first folder and looked for in all. None: nothing is saved.
  std::vector<std::string> cell_folders;
  bool fresh = false;  ///< Computes even the cells that are saved.
  Shard shard;         ///< Computes only these cells; the others are missing.
  bool merge = false;  ///< Computes nothing.
  CustomSolvers custom_solvers;
  // These three are called only on the caller's thread.
  Progress progress;
  StopCheck stop;
  std::function<void(std::string_view)> notice;
};

/// Runs every cell and verifies its result. A cell's failure is recorded in the comparison; a fault
/// of the whole experiment throws an InputError before any runs. Throws Interrupted on `stop`.
Comparison compare(const Experiment& experiment, const CompareOptions& options = {});

}  // namespace vnekit
