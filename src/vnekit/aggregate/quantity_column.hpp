#pragma once

#include <cstddef>

#include "vnekit/io/csv_table.hpp"

namespace vnekit::detail::aggregate {

enum class Quantity {
  kPacketRate,  ///< Read as packets a second.
  kDelay,       ///< Read as ms.
  kTime         ///< Read as seconds.
};

/// A column of amounts whose header may state a unit, as "Duration (min)" or "duration_min" do.
class QuantityColumn {
 public:
  /// Throws an InputError for a unit that does not measure the quantity.
  QuantityColumn(const CsvTable& table, const ColumnNames& names, Quantity quantity, bool required);

  /// kNone if the table has no such column.
  int index() const { return index_; }
  double amount(std::size_t row) const;
  double amount_or(std::size_t row, double if_blank) const;

 private:
  const CsvTable& table_;
  int index_;
  double times_ = 1;
  double divided_by_ = 1;
};

}  // namespace vnekit::detail::aggregate
