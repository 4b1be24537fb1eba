#pragma once

#include <vector>

#include "vnekit/base/random.hpp"
#include "vnekit/solvers/graph/batch/search/packing.hpp"

namespace vnekit::detail::batch {

/// Takes related functions out of a packing, so that putting them back can find something better.
/// Each method adds what it lifts to `lifted`. The function that it starts from may be unplaced.
class Remover {
 public:
  Remover(const Problem& problem, Packing& packing, Random& random, std::vector<int>& lifted)
      : problem_(problem), packing_(packing), random_(random), lifted_(lifted) {}

  void request(int request);
  /// A connected piece of the function's request.
  void piece(int function, int size);
  /// A piece of another request that stands where the function might.
  void rival(int function, int size);
  /// Everything on the function's host and on a few others that it may take: those with room to
  /// spare if `roomy`, else those near its neighbours or running its type. This packs hosts and
  /// merges instances.
  void hosts(int function, int count, bool roomy);
  /// One end of some wires that use the links around the function or its neighbours.
  void traffic(int function, int count);

 private:
  void lift(int function);
  void clear(NodeId host);
  int any_of(const std::vector<int>& items) { return items[random_.below(items.size())]; }
  NodeId anchor(int function);
  NodeId nearby_host(int function);
  NodeId roomy_host(int function);
  NodeId sharing_host(int function);

  const Problem& problem_;
  Packing& packing_;
  Random& random_;
  std::vector<int>& lifted_;
  std::vector<int> piece_;
};

}  // namespace vnekit::detail::batch
