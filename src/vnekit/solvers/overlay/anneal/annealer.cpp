#include "vnekit/solvers/overlay/anneal/annealer.hpp"

#include <algorithm>
#include <cmath>

#include "vnekit/solvers/overlay/anneal/appraiser.hpp"
#include "vnekit/solvers/overlay/anneal/moves.hpp"

namespace vnekit::detail::overlay {
namespace {

class Annealer {
 public:
  Annealer(Search& search, Random& random, Budget& budget)
      : search_(search),
        random_(random),
        budget_(budget),
        moves_(search, random),
        appraiser_(search) {}

  DesignPtr run(const Design* start) {
    constexpr int kMostSitesToMesh = 40;
    const int sites = search_.task.site_count();
    std::vector<Layout> starts{moves_.gathered(), moves_.spread_out(false)};
    if (sites <= kMostSitesToMesh) starts.push_back(moves_.spread_out(true));
    if (start != nullptr) {
      starts.push_back({start->skeleton.access, starts[0].hurried, start->skeleton.links});
    }
    choose_start(std::move(starts));
    if (now_.cost < kUnlimited) cool();
    return best_;
  }

 private:
  // In units of the cost for each site.
  static constexpr double kFirstTemperature = 0.12;
  static constexpr double kLastTemperature = 0.004;
  static constexpr double kFirstPenalty = 4;

  void choose_start(std::vector<Layout> starts) {
    std::vector<Appraisal> appraisals;
    double least_cost = kUnlimited;
    for (Layout& layout : starts) {
      appraisals.push_back(appraiser_.appraise(layout, 0, kUnlimited, budget_));
      keep_if_best(layout, appraisals.back());
      least_cost = std::min(least_cost, appraisals.back().cost);
    }
    if (least_cost == kUnlimited) return;
    unit_ = least_cost > 0 ? least_cost / search_.task.site_count() : 1;
    penalty_ = kFirstPenalty * unit_;
    for (int index = 0; index < starts.size(); ++index) {
      if (appraisals[index].score(penalty_) >= now_.score(penalty_)) continue;
      now_ = appraisals[index];
      layout_ = starts[index];
    }
  }

  void keep_if_best(const Layout& layout, const Appraisal& appraisal) {
    if (appraisal.excess > 0 || !cheaper(appraisal.cost, best_cost_)) return;
    best_ = appraiser_.design(layout);
    best_cost_ = best_->cost;
    budget_.spend(5 + 0.1 * search_.task.demand_count());
  }

  /// The penalty rises while the search stays outside the limits, and falls while it stays inside.
  void adapt_penalty() {
    constexpr double kRise = 1.002;
    constexpr double kFall = 0.999;
    penalty_ = std::clamp(penalty_ * (now_.excess > 0 ? kRise : kFall), 0.5 * unit_, 300 * unit_);
  }

  void cool() {
    const double steps = budget_.left();
    Layout next;
    while (!budget_.over() && cheaper(search_.bounds.floor, best_cost_)) {
      const double temperature =
          unit_ * kLastTemperature *
          std::pow(kFirstTemperature / kLastTemperature, budget_.left() / steps);
      const double enough = now_.score(penalty_) - temperature * std::log(1 - random_.uniform());
      next = layout_;
      do {
        moves_.change(next);
      } while (random_.chance(0.2));
      const Appraisal appraisal = appraiser_.appraise(next, penalty_, enough, budget_);
      if (appraisal.score(penalty_) <= enough) {
        keep_if_best(next, appraisal);
        now_ = appraisal;
        std::swap(layout_, next);
      }
      adapt_penalty();
    }
  }

  Search& search_;
  Random& random_;
  Budget& budget_;
  Moves moves_;
  Appraiser appraiser_;
  Layout layout_;
  Appraisal now_;
  double unit_ = 1;
  double penalty_ = 0;
  DesignPtr best_;
  double best_cost_ = kUnlimited;
};

}  // namespace

DesignPtr anneal(Search& search, const Design* start, Random& random, Budget& budget) {
  return Annealer(search, random, budget).run(start);
}

}  // namespace vnekit::detail::overlay
