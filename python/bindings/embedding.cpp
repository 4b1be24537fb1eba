#include "vnekit/solvers/graph/embedding.hpp"

#include <cmath>

#include "python/bindings/ledger.hpp"
#include "python/bindings/options.hpp"
#include "python/bindings/proposal.hpp"
#include "vnekit/base/messages.hpp"
#include "vnekit/io/json.hpp"

namespace vnekit::python {
namespace {

/// An Embedding that goes by ids and checks what the plain one trusts.
class CheckedEmbedding {
 public:
  CheckedEmbedding(const std::string& text, const Ledger& ledger)
      : request_(std::make_shared<Request>(detail::request_from_json(text, ledger.substrate()))),
        embedding_(ledger.substrate_ptr()) {
    if (request_->kind() != Kind::kGraph) {
      detail::bad_input("request {}: only graph requests have an Embedding", request_->id);
    }
    for (const VirtualNode& node : request_->graph().nodes) ids_.push_back(node.id);
    embedding_.reset(request_->graph(), ledger);
  }

  std::vector<std::string_view> candidates(const std::string& id) const {
    std::vector<std::string_view> hosts;
    for (const NodeId host : embedding_.candidates(unassigned(id))) {
      hosts.emplace_back(embedding_.substrate().nodes()[host].id);
    }
    return hosts;
  }

  bool assign(const std::string& id, const std::string& host_id, const std::vector<double>& price) {
    const int node = unassigned(id);
    const NodeId host = host_named(embedding_.substrate(), host_id);
    check_prices(price);
    if (!embedding_.can_host(node, host)) return false;
    marks_.push_back(embedding_.mark());
    embedding_.assign(node, host);
    if (embedding_.route_links_of(node, price) == kNone) return true;
    undo();
    return false;
  }

  void undo() {
    if (marks_.empty()) detail::bad_input("there is no assignment to undo");
    embedding_.undo(marks_.back());
    marks_.pop_back();
  }

  nb::object why_no_host(const std::string& id) const {
    return rejection_to_python(embedding_.why_no_host(unassigned(id)));
  }

  std::string placement() const {
    for (int node = 0; node < ids_.size(); ++node) {
      if (embedding_.host_of(node) != kNone) continue;
      detail::bad_input("virtual node \"{}\" has no host yet; assign it first", ids_[node]);
    }
    return detail::placement_to_json(embedding_.placement(), *request_, embedding_.substrate());
  }

 private:
  int unassigned(const std::string& id) const {
    const int node = static_cast<int>(std::find(ids_.begin(), ids_.end(), id) - ids_.begin());
    if (node == ids_.size()) {
      detail::bad_input("unknown virtual node \"{}\"; {}", id, detail::suggest(id, ids_));
    }
    if (embedding_.host_of(node) != kNone) {
      detail::bad_input("virtual node \"{}\" already has a host; undo that first", id);
    }
    return node;
  }

  void check_prices(const std::vector<double>& price) const {
    const int links = embedding_.substrate().link_count();
    const auto usable = [](double value) { return value >= 0 && std::isfinite(value); };
    if (price.empty()) return;
    if (price.size() == links && std::all_of(price.begin(), price.end(), usable)) return;
    detail::bad_input("give one finite price of 0 or more for each of the {} links", links);
  }

  RequestPtr request_;  ///< Shared, since a copy of `embedding_` still points to it.
  std::vector<std::string> ids_;
  Embedding embedding_;
  std::vector<std::size_t> marks_;
};

}  // namespace

void bind_embedding(nb::module_& module) {
  nb::class_<CheckedEmbedding>(module, "Embedding")
      .def("copy", [](const CheckedEmbedding& self) { return self; })
      .def("candidates", &CheckedEmbedding::candidates)
      .def("assign", &CheckedEmbedding::assign)
      .def("undo", &CheckedEmbedding::undo)
      .def("why_no_host", &CheckedEmbedding::why_no_host)
      .def("placement", &CheckedEmbedding::placement);
  module.def("new_embedding", [](const std::string& request, OwnedLedger& ledger) {
    return new CheckedEmbedding(request, ledger.get());
  });
}

}  // namespace vnekit::python
