#include "vnekit/experiment/tables.hpp"

#include "experiment/fixtures.hpp"
#include "vnekit/experiment/tables/text_table.hpp"

namespace vnekit::fixtures {
namespace {

using testing::HasSubstr;

Comparison labelled(const std::string& label) {
  Experiment experiment = four_requests({{"greedy"}, {"first", label}});
  experiment.seeds = 2;
  experiment.metrics = {"acceptance"};
  return compare(experiment, {.custom_solvers = {{"first", answering(on_first_host)}}});
}

TEST(Tables, CsvHasOneRowForEachSolverAndMetric) {
  EXPECT_THAT(to_csv(labelled("one")),
              HasSubstr("\none,acceptance,0.25,0.25,0.25,2,greedy,-0.25,-0.25,-0.25,2,,"));
  EXPECT_THAT(per_seed_csv(labelled("one")), HasSubstr("\none,1,accepted,1,done,,"));
}

TEST(Tables, EveryFormatRecordsVersionAndSeeds) {
  const Comparison found = labelled("one");
  for (const auto& text : {to_csv(found), to_markdown(found), to_latex(found), to_json(found)}) {
    EXPECT_THAT(text, HasSubstr(found.provenance.at(0).second));
    EXPECT_THAT(text, HasSubstr("0 to 1, all on the same traffic"));
  }
}

TEST(Tables, ALabelStaysText) {
  const Comparison found = labelled("=a|b_\n<i>50%,&");
  EXPECT_THAT(to_csv(found), HasSubstr("\"'=a|b_\n<i>50%,&\""));
  EXPECT_THAT(to_markdown(found), HasSubstr(R"(| =a\|b\_ \<i>50%,\& | 25.0 ± 0.0% |)"));
  EXPECT_THAT(
      to_latex(found),
      HasSubstr(R"(=a\textbar{}b\_ \textless{}i\textgreater{}50\%,\& & 25.0 $\pm$ 0.0\% \\)"));
  EXPECT_THAT(to_latex(found), HasSubstr("\n% solver =a|b_ <i>50%,&: first\n"));
}

TEST(Tables, LatexTakesNoCommandFromText) {
  EXPECT_EQ(detail::escape_latex(R"([1]\input{x}$^~#)"),
            R"({[}1]\textbackslash{}input\{x\}\$\textasciicircum{}\textasciitilde{}\#)");
}

}  // namespace
}  // namespace vnekit::fixtures
