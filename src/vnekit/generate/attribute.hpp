#pragma once

#include <optional>
#include <string>
#include <vector>

#include "vnekit/generate/section.hpp"

namespace vnekit::detail::generator {

/// A key whose value is a distribution, with a random stream of its own, so that changing one
/// attribute leaves the draws of every other alone.
class Attribute {
 public:
  explicit Attribute(double constant = 0);
  /// Without a fallback, the key is required.
  Attribute(const Section& section, const std::string& name, Range range,
            std::optional<double> fallback = {});

  /// Rounded if the range is of whole numbers, and always within it.
  double next();
  int next_count() { return static_cast<int>(next()); }

  double least() const { return least_; }
  /// The largest value, or the mean of a distribution that has none.
  double usual_most() const { return bounded() ? most_ : centre_; }
  bool bounded() const { return shape_ != Shape::kExponential && shape_ != Shape::kNormal; }
  double mean() const;

 private:
  enum class Shape { kConstant, kUniform, kInteger, kExponential, kNormal, kPower, kDeck };

  struct Card {
    double value;
    int copies;
    int left;
  };

  void read_call(const Section& section, const std::string& name, const std::string& function,
                 const Names& arguments);
  void read_deck(const Section& section, const std::string& name, const Names& cards);
  double draw();
  double deal();

  Shape shape_ = Shape::kConstant;
  Range range_;
  double least_;
  double most_;
  double centre_ = 0;  ///< The mean of an exponential, or of a normal before it is cut at 0.
  double spread_ = 0;  ///< A normal's deviation, or a power law's exponent.
  std::vector<Card> deck_;
  int cards_left_ = 0;
  Random random_;
};

/// A gap of a Poisson process with rate 1.
double unit_exponential(Random& random);

}  // namespace vnekit::detail::generator
