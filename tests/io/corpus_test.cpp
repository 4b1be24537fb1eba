#include <fstream>

#include "io/support.hpp"
#include "parsers.hpp"

namespace vnekit::fixtures {
namespace {

TEST(FuzzCorpus, EveryKeptInputIsReadOrRefusedCleanly) {
  int inputs = 0;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(project_file("fuzz/corpus"))) {
    if (entry.is_directory()) continue;
    std::ifstream file(entry.path(), std::ios::binary);
    const std::string bytes(std::istreambuf_iterator<char>(file), {});
    const std::string parser = entry.path().parent_path().filename();
    EXPECT_NO_THROW(fuzz::feed(parser, bytes)) << entry.path();
    ++inputs;
  }
  EXPECT_GT(inputs, 10);
}

}  // namespace
}  // namespace vnekit::fixtures
