#include "vnekit/ledger/ledger.hpp"

#include <algorithm>
#include <bit>

#include "vnekit/base/messages.hpp"
#include "vnekit/ledger/claim.hpp"

namespace vnekit {
namespace {

/// Rounds an amount to a multiple of about 2^-50 of its pool's capacity. Sums of such multiples are
/// exact in a double: fixed point, with a scale of its own for every pool.
double on_pool_grid(double amount, double capacity) {
  constexpr std::uint64_t kExponentBits = 0x7ff0000000000000;
  const double top =
      4 * std::bit_cast<double>(std::bit_cast<std::uint64_t>(capacity) & kExponentBits);
  return top == kUnlimited ? amount : (amount + top) - top;
}

void merge_repeated_pools(std::vector<std::pair<int, double>>& loads) {
  std::sort(loads.begin(), loads.end());
  std::size_t kept = 0;
  for (const auto& load : loads) {
    if (kept > 0 && loads[kept - 1].first == load.first) {
      loads[kept - 1].second += load.second;
    } else {
      loads[kept++] = load;
    }
  }
  loads.resize(kept);
}

detail::Claim claim_by_kind(const Request& request, const Placement& placement,
                            const Ledger& ledger) {
  if (placement.index() != request.body.index()) {
    throw detail::BrokenRule{"the placement is for another kind of request"};
  }
  switch (request.kind()) {
    case Kind::kGraph:
      return detail::claim_of(request.graph(), std::get<GraphPlacement>(placement), ledger);
    case Kind::kFlow:
      return detail::claim_of(request.flow(), std::get<FlowPlacement>(placement), ledger);
    default:
      return detail::claim_of(request.overlay(), std::get<OverlayPlacement>(placement), ledger);
  }
}

}  // namespace

Ledger::Ledger(SubstratePtr substrate)
    : substrate_(std::move(substrate)),
      first_link_pool_(substrate_->resource_count() * substrate_->node_count()),
      total_capacity_(substrate_->resource_count() + 1, 0),
      total_used_(total_capacity_),
      instance_users_(substrate_->rules().vnf_types.size() * substrate_->node_count(), 0) {
  for (ResourceId resource = 0; resource < substrate_->resource_count(); ++resource) {
    for (const SubstrateNode& node : substrate_->nodes()) {
      capacity_.push_back(node.capacity[resource]);
      total_capacity_[resource] += node.capacity[resource];
    }
  }
  const int pools_per_link = substrate_->duplex() ? 2 : 1;
  for (const SubstrateLink& link : substrate_->links()) {
    capacity_.insert(capacity_.end(), pools_per_link, link.bandwidth);
    free_both_ways_.push_back(link.bandwidth);
    if (link.bandwidth != kUnlimited) total_capacity_.back() += pools_per_link * link.bandwidth;
  }
  free_ = capacity_;
  used_.assign(capacity_.size(), 0);
}

void Ledger::add_base(int instance, PoolLoads& loads) const {
  const int nodes = substrate_->node_count();
  const Amounts& base = substrate_->rules().vnf_types[instance / nodes].base;
  for (ResourceId resource = 0; resource < base.size(); ++resource) {
    loads.emplace_back(resource * nodes + instance % nodes, base[resource]);
  }
}

Rejection Ledger::shortage(int pool, double need) const {
  const auto& nodes = substrate_->nodes();
  if (pool < first_link_pool_) {
    return {Cause::kCapacity,
            fmt::format("host {} has {} {} free, and {} is needed", nodes[pool % nodes.size()].id,
                        detail::show(free_[pool]), substrate_->resources()[pool / nodes.size()],
                        detail::show(need))};
  }
  const ArcId arc = (pool - first_link_pool_) * (substrate_->duplex() ? 1 : 2);
  const Graph& graph = substrate_->graph();
  return {Cause::kBandwidth, fmt::format("link {}-{} has {} bandwidth free, and {} is needed",
                                         nodes[graph.tail(arc)].id, nodes[graph.head(arc)].id,
                                         detail::show(free_[pool]), detail::show(need))};
}

std::variant<Ledger::Booking, Rejection> Ledger::book(const Request& request,
                                                      const Placement& placement) const {
  detail::Claim claim;
  try {
    claim = claim_by_kind(request, placement, *this);
  } catch (const detail::BrokenRule& broken) {
    return Rejection{Cause::kInvalid, broken.reason};
  }
  const int nodes = substrate_->node_count();
  Holding holding;
  holding.loads.reserve(claim.node_loads.size() + claim.arc_loads.size());
  for (const auto& load : claim.node_loads) {
    holding.loads.emplace_back(load.resource * nodes + load.node, load.amount);
  }
  for (const auto& load : claim.arc_loads) {
    holding.loads.emplace_back(arc_pool(load.arc), load.amount);
  }
  merge_repeated_pools(holding.loads);

  // A shared base is needed now but belongs to its instance, which may outlive this request.
  PoolLoads with_bases;
  for (const auto& use : claim.shared_instances) {
    const int instance = use.vnf_type * nodes + use.host;
    auto& held = holding.instances;
    if (instance_users_[instance] == 0 && std::count(held.begin(), held.end(), instance) == 0) {
      add_base(instance, with_bases);
      claim.cost += substrate_->worth(substrate_->rules().vnf_types[use.vnf_type].base);
      ++claim.function_instances;
    }
    held.push_back(instance);
  }
  if (!with_bases.empty()) {
    with_bases.insert(with_bases.end(), holding.loads.begin(), holding.loads.end());
    merge_repeated_pools(with_bases);
  }
  for (const auto& [pool, need] : with_bases.empty() ? holding.loads : with_bases) {
    if (!detail::within_limit(used_[pool] + need, capacity_[pool])) return shortage(pool, need);
  }
  return Booking{{revenue_of(request, *substrate_), claim.cost, claim.function_instances,
                  std::move(claim.breakdown)},
                 std::move(holding)};
}

std::variant<Quote, Rejection> Ledger::quote(const Request& request,
                                             const Placement& placement) const {
  auto outcome = book(request, placement);
  if (auto* refusal = std::get_if<Rejection>(&outcome)) return std::move(*refusal);
  return std::move(std::get<Booking>(outcome).quote);
}

std::variant<Receipt, Rejection> Ledger::commit(const Request& request,
                                                const Placement& placement) {
  auto outcome = book(request, placement);
  if (auto* refusal = std::get_if<Rejection>(&outcome)) return std::move(*refusal);
  Booking& booking = std::get<Booking>(outcome);
  const Ticket ticket{++tickets_issued_};
  apply(holdings_.emplace(ticket, std::move(booking.holding)).first->second, +1);
  return Receipt{std::move(booking.quote), ticket};
}

void Ledger::release(Ticket ticket) {
  const auto held = holdings_.find(ticket);
  if (held == holdings_.end()) {
    detail::bad_input("ticket {} holds nothing: it was released before, or is another ledger's",
                      static_cast<std::uint64_t>(ticket));
  }
  apply(held->second, -1);
  holdings_.erase(held);
  // The totals mix pools of different scales, so only they can drift.
  if (holdings_.empty()) std::fill(total_used_.begin(), total_used_.end(), 0);
}

void Ledger::apply(const Holding& holding, int sign) {
  for (const auto& [pool, amount] : holding.loads) change(pool, amount, sign);
  for (const int instance : holding.instances) {
    const bool was_running = instance_users_[instance] > 0;
    instance_users_[instance] += sign;
    if (was_running == (instance_users_[instance] > 0)) continue;
    PoolLoads base;
    add_base(instance, base);
    for (const auto& [pool, amount] : base) change(pool, amount, sign);
  }
}

void Ledger::change(int pool, double amount, int sign) {
  if (capacity_[pool] == kUnlimited) return;
  const double step = sign * on_pool_grid(amount, capacity_[pool]);
  used_[pool] += step;
  free_[pool] = std::max(0.0, capacity_[pool] - used_[pool]);
  if (pool < first_link_pool_) {
    total_used_[pool / substrate_->node_count()] += step;
    return;
  }
  total_used_.back() += step;
  const LinkId link = (pool - first_link_pool_) / (substrate_->duplex() ? 2 : 1);
  free_both_ways_[link] = std::min(free_on_arc(2 * link), free_on_arc(2 * link + 1));
}

}  // namespace vnekit
