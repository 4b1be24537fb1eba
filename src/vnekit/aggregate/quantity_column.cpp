#include "vnekit/aggregate/quantity_column.hpp"

#include <map>
#include <tuple>

#include "vnekit/io/strings.hpp"
#include "vnekit/network/graph.hpp"

namespace vnekit::detail::aggregate {
namespace {

/// A fraction, since dividing by 1000 is exact where multiplying by 0.001 is not.
struct Unit {
  ColumnNames spellings;
  double times = 1;
  double divided_by = 1;
};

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

const Unit& unit_of(const CsvTable& table, const TableColumn& column, Quantity quantity) {
  ColumnNames known;
  for (const Unit& unit : units_of(quantity)) {
    for (const std::string& spelling : unit.spellings) {
      if (column.unit.empty() || folded(spelling) == folded(column.unit)) return unit;
    }
    known.push_back(unit.spellings.front());
  }
  table.fail(0, static_cast<int>(&column - table.columns().data()),
             fmt::format("the unit {} cannot be used here; convert the column to one of {}",
                         in_quotes(column.unit), join(known)));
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
    : table_(table), index_(table.find_column(names)) {
  const Unit* unit = nullptr;
  if (index_ == kNone) {
    std::tie(index_, unit) = find_with_suffix(table, names, quantity);
  } else if (table.row_count() > 0) {
    unit = &unit_of(table, table.columns()[index_], quantity);
  }
  if (index_ == kNone && required) index_ = table.column(names);
  if (unit == nullptr) return;
  times_ = unit->times;
  divided_by_ = unit->divided_by;
}

double QuantityColumn::amount(std::size_t row) const {
  return table_.amount(row, index_) * times_ / divided_by_;
}

double QuantityColumn::amount_or(std::size_t row, double if_blank) const {
  return table_.number(row, index_) ? amount(row) : if_blank;
}

}  // namespace vnekit::detail::aggregate
