// Times each query on a loaded document, in xpathc and in its peers.
#include "tools/xpathc-bench/Suites.h"
#include "tools/xpathc-bench/Table.h"

#include <algorithm>
#include <iostream>

namespace xpathc::bench {
namespace {

struct Contestant {
  std::string name;
  double loadMs = 0;
  std::vector<QueryOutcome> outcomes; ///< One for each query.
};

/// The engine is freed before the next one loads, so that only one tree is in memory.
Contestant compete(std::string name, std::unique_ptr<Engine> engine, const Workload &workload,
                   const Effort &effort) {
  Contestant contestant{std::move(name)};
  contestant.loadMs = millisecondsOf([&] { engine->load(workload.path()); });
  engine->rankElements();
  for (const Query &query : workload.queries())
    contestant.outcomes.push_back(measureQuery(*engine, query.text, effort));
  return contestant;
}

class QuerySuite {
public:
  explicit QuerySuite(const Options &options)
      : options_(options), workload_(options.workload, isXpath) {}

  bool run() {
    ours_ = compete("xpathc", makeXpathc(options_.xpathc), workload_, options_.effort);
    addPeer("pugixml", makePugixml());
    addPeer("libxml2", makeLibxml2());
    for (size_t index = 0; index < workload_.queries().size(); ++index)
      verdicts_.push_back(judge(index));

    if (options_.tsv) {
      queryTable().printTsv(std::cout);
    } else {
      std::cout << workload_.title() << '\n';
      for (const Table &table : {loadTable(), queryTable(), meanTable()})
        table.printAligned(std::cout << '\n');
    }
    return std::ranges::none_of(verdicts_, isWithheld);
  }

private:
  enum class Verdict : uint8_t { Agreed, Unchecked, Differs, Failed };

  static bool isWithheld(Verdict verdict) { return verdict >= Verdict::Differs; }

  void addPeer(const std::string &name, std::unique_ptr<Engine> engine) {
    if (!std::ranges::count(options_.skippedPeers, name))
      peers_.push_back(compete(name, std::move(engine), workload_, options_.effort));
  }

  /// Says on standard error what is amiss.
  Verdict judge(size_t index) const {
    const Query &query = workload_.queries()[index];
    const QueryOutcome &ours = ours_.outcomes[index];
    if (ours.ending != Ending::Finished) {
      std::cerr << query.id << ": xpathc gives no answer: " << ours.failure << '\n';
      return Verdict::Failed;
    }
    bool isChecked = query.count.has_value();
    bool differs = query.count && query.count != ours.answer.count();
    if (differs)
      std::cerr << query.id << ": xpathc finds " << ours.answer.count() << ", but the count is "
                << *query.count << '\n';
    for (const Contestant &peer : peers_) {
      const QueryOutcome &theirs = peer.outcomes[index];
      if (theirs.ending == Ending::Failed)
        std::cerr << query.id << ": " << peer.name << " gives no answer: " << theirs.failure
                  << '\n';
      isChecked |= theirs.ending == Ending::Finished;
      if (theirs.ending != Ending::Finished || theirs.answer == ours.answer)
        continue;
      differs = true;
      std::cerr << query.id << ": xpathc finds " << ours.answer.describe() << ", but " << peer.name
                << " finds " << theirs.answer.describe() << '\n';
    }
    if (differs)
      return Verdict::Differs;
    return isChecked ? Verdict::Agreed : Verdict::Unchecked;
  }

  double ratio(const Contestant &peer, size_t index) const {
    return peer.outcomes[index].runMs / ours_.outcomes[index].runMs;
  }

  Table loadTable() const {
    Table table({"engine", "load ms", "ratio"}, 1);
    table.add({ours_.name, formatFigure(ours_.loadMs)});
    for (const Contestant &peer : peers_)
      table.add({peer.name, formatFigure(peer.loadMs), formatFigure(peer.loadMs / ours_.loadMs)});
    return table;
  }

  Table queryTable() const {
    Table::Row header{"id", "class", "answer", "results", "compile ms", "index ms", "run ms"};
    for (const Contestant &peer : peers_)
      header.insert(header.end(), {peer.name + " ms", peer.name + " ratio"});
    Table table(header, 3);
    for (size_t index = 0; index < verdicts_.size(); ++index)
      table.add(queryRow(index));
    return table;
  }

  Table::Row queryRow(size_t index) const {
    constexpr const char *words[] = {"agreed", "unchecked", "DIFFERS", "FAILED"};
    const Query &query = workload_.queries()[index];
    Table::Row row{query.id, query.group, words[static_cast<int>(verdicts_[index])]};
    if (isWithheld(verdicts_[index]))
      return row;
    const QueryOutcome &ours = ours_.outcomes[index];
    row.push_back(std::to_string(ours.answer.count()));
    for (double milliseconds : {ours.compileMs, ours.bindMs, ours.runMs})
      row.push_back(formatFigure(milliseconds));
    for (const Contestant &peer : peers_) {
      const QueryOutcome &theirs = peer.outcomes[index];
      row.push_back(theirs.ending == Ending::TimedOut ? "timeout" : formatFigure(theirs.runMs));
      row.push_back(formatFigure(ratio(peer, index)));
    }
    return row;
  }

  Table meanTable() const {
    Table::Row header{"class"};
    for (const Contestant &peer : peers_)
      header.insert(header.end(), {peer.name + " geomean", "least", "queries"});
    Table table(header, 1);
    std::vector<std::string> groups;
    for (const Query &query : workload_.queries())
      if (!std::ranges::count(groups, query.group))
        table.add(meanRow(groups.emplace_back(query.group)));
    return table;
  }

  /// A query counts only where both engines finished it.
  Table::Row meanRow(const std::string &group) const {
    Table::Row row{group};
    for (const Contestant &peer : peers_) {
      GeometricMean mean;
      double least = INFINITY;
      for (size_t index = 0; index < verdicts_.size(); ++index) {
        if (workload_.queries()[index].group != group || isWithheld(verdicts_[index]) ||
            peer.outcomes[index].ending != Ending::Finished)
          continue;
        mean.add(ratio(peer, index));
        least = std::min(least, ratio(peer, index));
      }
      row.insert(row.end(),
                 {formatFigure(mean.value()), formatFigure(least), std::to_string(mean.count())});
    }
    return row;
  }

  const Options &options_;
  Workload workload_;
  Contestant ours_;
  std::vector<Contestant> peers_;
  std::vector<Verdict> verdicts_;
};

} // namespace

bool runQuerySuite(const Options &options) { return QuerySuite(options).run(); }

} // namespace xpathc::bench
