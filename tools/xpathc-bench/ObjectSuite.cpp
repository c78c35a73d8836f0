// Compares the code of an object file, which knows no document, with the JIT's, which knows this
// one.
#include "runtime/Xml/Reader.h"
#include "tools/xpathc-bench/Suites.h"
#include "tools/xpathc-bench/Table.h"
#include "tools/xpathc-bench/XpathcQuery.h"
#include "xpathc/Engine/ObjectFile.h"

#include <iostream>
#include <map>

namespace xpathc::bench {
namespace {

/// As `xpathc compile` writes it.
std::unique_ptr<XpathcQuery> loadObject(const Query &query, const std::string &cpu) {
  LoweredQuery planned =
      planQuery({query.text}, {}, {.denseJoins = suitsDenseJoins(OptLevel::O2, cpu)});
  NamedQuery named{"measured", &planned};
  return std::make_unique<XpathcQuery>(compileObject({&named, 1}, {.cpu = cpu}), named.symbol);
}

/// The JIT's time, and those of the native and the portable object. None if their answers differ.
std::vector<double> timeInTurns(const Query &query, const Store &store, const Effort &effort) {
  PassOptions forJit{.document = &store, .denseJoins = suitsDenseJoins(OptLevel::O2)};
  std::unique_ptr<XpathcQuery> codes[] = {
      std::make_unique<XpathcQuery>(planQuery({query.text}, {}, forJit), OptLevel::O2),
      loadObject(query, "native"), loadObject(query, "")};
  for (const auto &code : codes) {
    code->bind(store);
    code->run();
    Answer answer = code->answer();
    if (answer != codes[0]->answer() || (query.count && query.count != answer.count()))
      return {};
  }
  std::vector<double> times(std::size(codes), NAN);
  double spentMs = 0;
  for (unsigned round = 0; round < effort.runs && spentMs <= effort.budget * 1000; ++round) {
    for (size_t index = 0; index < times.size(); ++index) {
      double elapsed = millisecondsOf([&] { codes[index]->run(); });
      times[index] = std::fmin(times[index], elapsed);
      spentMs += elapsed;
    }
  }
  return times;
}

struct Slowdown {
  void add(const std::vector<double> &times) {
    native.add(times[1] / times[0]);
    portable.add(times[2] / times[0]);
  }

  Table::Row row(const std::string &label) const {
    return {label, formatFigure(native.value()), formatFigure(portable.value())};
  }

  GeometricMean native;
  GeometricMean portable;
};

} // namespace

bool runObjectSuite(const Options &options) {
  Workload workload(options.workload, [](const Query &) { return true; });
  Store store(readXmlFile(workload.path()), workload.path());
  Table table({"id", "class", "answer", "jit", "native", "portable", "native / jit"}, 3);
  std::map<std::string, Slowdown> byGroup;
  Slowdown overall;
  for (const Query &query : workload.queries()) {
    std::vector<double> times = timeInTurns(query, store, options.effort);
    if (times.empty()) {
      table.add({query.id, query.group, "DIFFERS"});
      continue;
    }
    table.add({query.id, query.group, "agreed", formatFigure(times[0]), formatFigure(times[1]),
               formatFigure(times[2]), formatFigure(times[1] / times[0])});
    byGroup[query.group].add(times);
    overall.add(times);
  }

  if (options.tsv) {
    table.printTsv(std::cout);
  } else {
    table.printAligned(std::cout << workload.title() << "; times in ms\n\n");
    Table means({"geometric mean", "native / jit", "portable / jit"}, 1);
    for (const auto &[group, slowdown] : byGroup)
      means.add(slowdown.row(group));
    means.add(overall.row("all"));
    means.printAligned(std::cout << '\n');
  }
  return overall.native.count() == workload.queries().size();
}

} // namespace xpathc::bench
