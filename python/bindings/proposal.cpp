#include "python/bindings/proposal.hpp"

#include "python/bindings/options.hpp"
#include "vnekit/base/messages.hpp"
#include "vnekit/io/json.hpp"

namespace vnekit::python {
namespace {

Cause cause_named(const std::string& name) {
  std::vector<std::string> known;
  for (int cause = 0; cause < kCauseCount; ++cause) {
    if (known.emplace_back(name_of(static_cast<Cause>(cause))) == name) {
      return static_cast<Cause>(cause);
    }
  }
  detail::bad_input("unknown cause of rejection \"{}\"; {}", name, detail::suggest(name, known));
}

}  // namespace

nb::object rejection_to_python(const Rejection& rejection) {
  return nb::make_tuple(name_of(rejection.cause), rejection.reason);
}

nb::object proposal_to_python(const Proposal& proposal, const Request& request,
                              const Substrate& substrate) {
  if (const auto* rejection = std::get_if<Rejection>(&proposal)) {
    return rejection_to_python(*rejection);
  }
  return nb::cast(detail::placement_to_json(std::get<Placement>(proposal), request, substrate));
}

Proposal proposal_from_python(nb::handle proposal, const Request& request,
                              const Substrate& substrate) {
  if (std::string text; nb::try_cast(proposal, text)) {
    return detail::placement_from_json(text, request, substrate);
  }
  std::pair<std::string, std::string> rejection;
  if (!nb::try_cast(proposal, rejection)) refuse_option("a rejection's cause and reason", proposal);
  return Rejection{cause_named(rejection.first), rejection.second};
}

}  // namespace vnekit::python
