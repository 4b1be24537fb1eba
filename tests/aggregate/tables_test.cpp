#include "vnekit/aggregate/tables.hpp"

#include <gmock/gmock.h>

#include "support/fixtures.hpp"

namespace vnekit::detail::aggregate {
namespace {

using testing::AllOf;
using testing::HasSubstr;

const std::string kHeader = "user,ingress,egress,class,rate,access_delay\n";
const std::string kClasses = "class,target\nvideo,80\nvoice,30\n";

std::vector<Stream> read_from(const std::string& streams, const ReadOptions& options = {},
                              const std::string& classes = kClasses) {
  return read_streams({streams, "s.csv"}, {classes, "c.csv"}, options);
}

std::string error_from(const std::string& streams, const ReadOptions& options = {},
                       const std::string& classes = kClasses) {
  return fixtures::input_error_of([&] { read_from(streams, options, classes); });
}

TEST(StreamTables, AStreamWithoutTimesRunsFromZeroForEver) {
  const Stream stream = read_from(kHeader + "u,a,b,voice,50,12.1\n").at(0);
  EXPECT_EQ(stream.start, 0);
  EXPECT_EQ(stream.end(), kUnlimited);
  EXPECT_EQ(stream.budget(), 17.9);
}

TEST(StreamTables, ASpreadsheetsSpellingAndUnitsAreUnderstood) {
  const Stream stream =
      read_from(
          "Streams on Monday\n\nService Class;User;From;To;Rate [kpps];Access Delay (\u00b5s);"
          "Start (h);duration_min\nVIDEO;u;a;b;1,5;2500;2;0,5\n",
          {}, "Name;End-to-end target (s)\nvideo;0,08\n")
          .at(0);
  EXPECT_EQ(stream.service_class, "video");
  EXPECT_EQ(stream.rate, 1500);
  EXPECT_EQ(stream.budget(), 77.5);
  EXPECT_EQ(stream.start, 7200);
  EXPECT_EQ(stream.duration, 30);
}

TEST(StreamTables, UnitsMayStandInARowOrInCellsAndTotalsAreSkipped) {
  const auto streams = read_from(
      kHeader + ",,,-,kpps,ms\nu,a,b,video,2,500 us\nTotal,a,b,video,7 pps,1\nTotal,,,,9,2\n");
  ASSERT_EQ(streams.size(), 2);
  EXPECT_EQ(streams[0].rate, 2000);
  EXPECT_EQ(streams[0].access_delay, 0.5);
  EXPECT_EQ(streams[1].rate, 7);
  EXPECT_THAT(error_from(kHeader + "u,a,b,video,5 Mbit/s,1\n"), HasSubstr("packets/s"));
}

TEST(StreamTables, AnEndStandsInForAMissingDuration) {
  const std::string header = "user,ingress,egress,class,rate,access_delay,start,End";
  const auto streams = read_from(header + "\nu,a,b,video,1,1,0.1,0.3\nv,a,b,video,1,1,5,\n");
  EXPECT_EQ(streams.at(0).duration, 0.2);
  EXPECT_EQ(streams.at(1).duration, kUnlimited);
  EXPECT_EQ(read_from(header + ",duration\nu,a,b,video,1,1,0,noon,7\n").at(0).duration, 7);
  EXPECT_THAT(error_from(header + "\nu,a,b,video,1,1,5,4\n"),
              AllOf(HasSubstr("line 2"), HasSubstr("ends before it starts")));
}

TEST(StreamTables, ARateInBitsIsNotTakenForPackets) {
  EXPECT_THAT(error_from("user,ingress,egress,class,rate (Mbit/s),access_delay\nu,a,b,video,1,1\n"),
              AllOf(HasSubstr("Mbit/s"), HasSubstr("packets/s")));
}

TEST(StreamTables, ErrorsNameThePlaceAndTheCure) {
  EXPECT_THAT(error_from(kHeader + "u,a,b,vidoe,1,1\n"),
              AllOf(HasSubstr("s.csv: line 2"), HasSubstr("did you mean \"video\"")));
  EXPECT_THAT(error_from(kHeader + "u,a,b,video,-1,1\n"), HasSubstr("negative"));
  EXPECT_THAT(error_from("user,ingress,egress,class,rate\n"), HasSubstr("\"access_delay\""));
  EXPECT_THAT(error_from(kHeader + "u,a,a,video,1,1\n", {.skip_unservable = true}),
              HasSubstr("no stream is left"));
  EXPECT_THAT(error_from(kHeader), HasSubstr("lists no stream"));
  EXPECT_THAT(error_from(kHeader, {}, kClasses + "video,9\n"),
              AllOf(HasSubstr("c.csv: line 4"), HasSubstr("listed twice")));
}

TEST(StreamTables, AnUnservableStreamStopsTheReadingUnlessSkippedByName) {
  const std::string streams =
      kHeader + "slow,a,b,voice,1,30\nlocal,a,a,voice,1,1\nok,a,b,voice,1,1\n";
  EXPECT_THAT(error_from(streams), AllOf(HasSubstr("\"slow\""), HasSubstr("--skip-unservable")));
  std::string told;
  const auto kept = read_from(
      streams, {.skip_unservable = true, .notice = [&](std::string_view text) { told += text; }});
  ASSERT_EQ(kept.size(), 1);
  EXPECT_EQ(kept[0].user, "ok");
  EXPECT_THAT(told, AllOf(HasSubstr("\"slow\""), HasSubstr("\"local\"")));
}

TEST(StreamTables, AMisspeltOptionalColumnIsPointedOut) {
  std::string told;
  read_from("user,ingress,egress,class,rate,access_delay,durration\nu,a,b,video,1,1,5\n",
            {.notice = [&](std::string_view text) { told += text; }});
  EXPECT_THAT(told, HasSubstr("not used: \"durration\""));
}

TEST(StreamTables, EndsThatLookAlikeArePointedOutWhereThereIsNoNetwork) {
  std::string told;
  read_from(kHeader + "u,port,b,video,1,1\nv,Port,b,video,1,1\n",
            {.notice = [&](std::string_view text) { told += text; }});
  EXPECT_THAT(told, HasSubstr("\"Port\" and \"port\" count as different nodes"));
}

TEST(StreamTables, EndsAreIdsOrUniqueNamesOfTheNetwork) {
  SubstrateData data = fixtures::line_network(3, 1, 1);
  data.nodes[0].name = "Harbour";
  data.nodes[1].name = data.nodes[2].name = "Ring";
  const Substrate network(data);
  EXPECT_EQ(read_from(kHeader + "u,harbour,n2,video,1,1\n", {&network}).at(0).ingress, "n0");
  EXPECT_THAT(error_from(kHeader + "u,n0,Ring,video,1,1\n", {&network}),
              HasSubstr("more than one node"));
  EXPECT_THAT(error_from(kHeader + "u,n0,n7,video,1,1\n", {&network}),
              HasSubstr("unknown node \"n7\""));
}

}  // namespace
}  // namespace vnekit::detail::aggregate
