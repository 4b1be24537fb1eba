// A solver of your own: each virtual node takes the first host from which its links can be routed.
#include <iostream>

#include <vnekit/vnekit.hpp>

class FirstFit : public vnekit::Solver {
 public:
  vnekit::Proposal place(const vnekit::Request& request, const vnekit::Ledger& ledger) override {
    vnekit::Embedding embedding(request.graph(), ledger);
    for (int node = 0; node < static_cast<int>(request.graph().nodes.size()); ++node) {
      const auto before = embedding.mark();
      for (const vnekit::NodeId host : embedding.candidates(node)) {
        embedding.assign(node, host);
        if (embedding.route_links_of(node) == vnekit::kNone) break;
        embedding.undo(before);
      }
      if (embedding.host_of(node) == vnekit::kNone) return embedding.why_no_host(node);
    }
    return embedding.placement();
  }
};

int main(int argc, char** argv) try {
  const vnekit::Scenario scenario = argc > 1 ? vnekit::load(argv[1]) : vnekit::generate("wx100");
  FirstFit solver;
  const vnekit::Result result = vnekit::run(scenario, solver, {{.solver = "first-fit"}});
  std::cout << "first-fit accepts " << result.summary.accepted << ", auto "
            << vnekit::run(scenario).summary.accepted << "\n";
  return vnekit::verify(scenario, result).empty() ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 2;
}
