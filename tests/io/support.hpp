#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include <gmock/gmock.h>

#include "support/fixtures.hpp"
#include "vnekit/io/load.hpp"

namespace vnekit::fixtures {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

/// A file under the project's root.
std::string project_file(const std::string& path);

/// `text` with the first `from` replaced, which must be there.
std::string replaced(std::string text, std::string_view from, std::string_view to);

/// A folder that is removed with this object.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  std::string path(const std::string& name = "") const { return root_ / name; }
  /// Makes folders as needed, and returns the file's path.
  std::string write(const std::string& name, std::string_view bytes) const;

 private:
  std::filesystem::path root_;
};

/// What an input gives, gaps and all.
struct Reading {
  SubstrateData data;
  std::string notices;  ///< One a line.

  /// Such as "a-b:10 b-c:?", with the bandwidths.
  std::string links() const;
};

Reading reading_of(std::string_view bytes, LoadOptions options = {});
std::string refusal_of(std::string_view bytes, const LoadOptions& options = {});

/// Options whose notices are appended to `notices`.
LoadOptions noting(std::string& notices, LoadOptions options = {});

}  // namespace vnekit::fixtures
