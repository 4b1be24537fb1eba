#include <filesystem>
#include <fstream>

#include <CbcModel.hpp>
#include <OsiClpSolverInterface.hpp>
#include <gtest/gtest.h>
#include <unistd.h>

#include "vnekit/base/error.hpp"
#include "vnekit/milp/model.hpp"

namespace vnekit::detail::milp {
namespace {

/// Its optimum is -12.5, at 1, 3, -2.5, 1 and any value of the last variable.
Model model_with_awkward_names() {
  Model model;
  model.add_comment("two\nEnd");
  const Variable on = model.add_binary(2, "end");
  const Variable count = model.add_integer(-1, kUnlimited, -4, "a b");
  const Variable level = model.add_continuous(-kUnlimited, kUnlimited, 1, "a+b");
  const Variable share = model.add_continuous(1, 2.5, 0, "free");
  model.add_binary(0, "1st");
  model.at_most({{count, 2}, {on, -7}}, 0, "cost");
  model.at_least({{level}, {share, 0.5}}, -2);
  model.equal({{share}, {on, -1}}, 0);
  return model;
}

TEST(MilpExport, AnotherReaderFindsTheSameOptimum) {
  const Model model = model_with_awkward_names();
  ASSERT_NEAR(solve(model).objective, -12.5, 1e-9);
  for (const std::string format : {"lp", "mps"}) {
    const std::string path =
        testing::TempDir() + "model-" + std::to_string(getpid()) + "." + format;
    std::ofstream(path) << to_text(model, format);
    OsiClpSolverInterface reader;
    reader.messageHandler()->setLogLevel(0);
    EXPECT_EQ(format == "lp" ? reader.readLp(path.c_str()) : reader.readMps(path.c_str()), 0);
    std::filesystem::remove(path);
    EXPECT_EQ(reader.getNumCols(), 5);
    CbcModel search(reader);
    search.setLogLevel(0);
    search.branchAndBound();
    EXPECT_NEAR(search.getObjValue(), -12.5, 1e-9) << format;
  }
}

TEST(MilpExport, AnUnknownFormatIsBadInput) { EXPECT_THROW(to_text(Model(), "xml"), InputError); }

}  // namespace
}  // namespace vnekit::detail::milp
