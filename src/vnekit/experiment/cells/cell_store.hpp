#pragma once

#include <optional>
#include <string>
#include <vector>

#include "vnekit/experiment/cells/job.hpp"

namespace vnekit::detail {

/// Finished cells on disk, one file each, so that any number of processes may share a folder.
class CellStore {
 public:
  /// It writes to the first folder and reads from all. With none it keeps nothing.
  explicit CellStore(std::vector<std::string> folders) : folders_(std::move(folders)) {}

  /// Creates the first folder; throws an InputError if cells cannot be saved there.
  void prepare() const;
  /// A file that is damaged, or not this job's, counts as absent.
  std::optional<Outcome> find(const Job& job) const;
  void save(const Job& job, const Outcome& outcome) const;

  /// Into how many shares the named list of jobs was last cut, so that a merge can name them.
  std::optional<int> find_share_count(const std::string& name) const;
  void save_share_count(const std::string& name, int count) const;

 private:
  std::vector<std::string> folders_;
};

}  // namespace vnekit::detail
