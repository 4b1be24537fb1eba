#pragma once

#include "python/bindings/bindings.hpp"

namespace vnekit::python {

/// In Python a proposal is a placement's JSON text, or a pair of a cause and a reason.
nb::object proposal_to_python(const Proposal& proposal, const Request& request,
                              const Substrate& substrate);
Proposal proposal_from_python(nb::handle proposal, const Request& request,
                              const Substrate& substrate);
nb::object rejection_to_python(const Rejection& rejection);

}  // namespace vnekit::python
