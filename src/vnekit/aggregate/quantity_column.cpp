#include "vnekit/aggregate/quantity_column.hpp"

#include <map>
#include <tuple>

#include "vnekit/io/strings.hpp"
#include "vnekit/network/graph.hpp"

namespace vnekit::detail::aggregate {
namespace {

const std::vector<Unit>& units_of(Quantity quantity) {
  static const ColumnNames kMs{"ms", "msec", "millisecond", "milliseconds"};
  static const ColumnNames kSeconds{"s", "sec", "secs", "second", "seconds"};
  static const std::map<Quantity, std::vector<Unit>> kUnits{
      {Quantity::kPacketRate,
       {{{"packets/s", "packet/s", "pps", "pkt/s", "pkts/s", "packets/sec", "packets per second",
          "packets a second", "1/s"}},
        {{"kpps"}, 1e3},
        {{"Mpps"}, 1e6}}},
      {Quantity::kDelay, {{kMs}, {kSeconds, 1e3}, {{"us", "\u00b5s", "\u03bcs"}, 1, 1e3}}},
      {Quantity::kTime,
       {{kSeconds},
        {kMs, 1, 1e3},
        {{"min", "mins", "minute", "minutes"}, 60},
        {{"h", "hr", "hour", "hours"}, 3600}}}};
  return kUnits.at(quantity);
}

/// For a cell or, in row 0, the header. No spelling stands for the usual unit.
const Unit& unit_spelled(std::string_view written, Quantity quantity, const CsvTable& table,
                         std::size_t row, int column) {
  ColumnNames known;
  for (const Unit& unit : units_of(quantity)) {
    for (const std::string& spelling : unit.spellings) {
      if (written.empty() || folded(spelling) == folded(written)) return unit;
    }
    known.push_back(unit.spellings.front());
  }
  table.fail(row, column,
             fmt::format("the unit {} cannot be used here; convert the column to one of {}",
                         in_quotes(written), join(known)));
}

/// The column named for one of `names` with a unit after it.
std::pair<int, const Unit*> find_with_suffix(const CsvTable& table, const ColumnNames& names,
                                             Quantity quantity) {
  for (const std::string& name : names) {
    for (const Unit& unit : units_of(quantity)) {
      for (const std::string& spelling : unit.spellings) {
        const int index = table.find_column({name + spelling});
        if (index != kNone) return {index, &unit};
      }
    }
  }
  return {kNone, nullptr};
}

}  // namespace

QuantityColumn::QuantityColumn(const CsvTable& table, const ColumnNames& names, Quantity quantity,
                               bool required)
    : table_(table), quantity_(quantity), index_(table.find_column(names)) {
  if (index_ == kNone) {
    std::tie(index_, unit_) = find_with_suffix(table, names, quantity);
  } else if (table.row_count() > 0) {
    unit_ = &unit_spelled(table.columns()[index_].unit, quantity, table, 0, index_);
  }
  if (index_ == kNone && required) index_ = table.column(names);
}

std::optional<double> QuantityColumn::amount_if_any(std::size_t row) const {
  std::string_view cell = table_.text(row, index_);
  const Unit* unit = unit_;
  const std::size_t digits_end = cell.find_last_of("0123456789") + 1;
  if (digits_end > 0 && is_letter(cell.back())) {
    unit = &unit_spelled(trimmed(cell.substr(digits_end)), quantity_, table_, row, index_);
    cell = trimmed(cell.substr(0, digits_end));
  }
  const std::optional<double> value = table_.number_in(cell, row, index_);
  if (!value) return std::nullopt;
  if (*value < 0) table_.fail(row, index_, fmt::format("{} is negative", show(*value)));
  return *value * unit->times / unit->divided_by;
}

double QuantityColumn::amount(std::size_t row) const {
  const std::optional<double> value = amount_if_any(row);
  if (!value) table_.fail(row, index_, "a number is needed here");
  return *value;
}

double QuantityColumn::amount_or(std::size_t row, double if_blank) const {
  return amount_if_any(row).value_or(if_blank);
}

}  // namespace vnekit::detail::aggregate
