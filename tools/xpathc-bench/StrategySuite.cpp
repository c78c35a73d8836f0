// Compares the join strategies with each other and with the planner's choice.
#include "runtime/Store/Store.h"
#include "runtime/Xml/Reader.h"
#include "tools/xpathc-bench/Contest.h"
#include "tools/xpathc-bench/Table.h"

#include <iostream>
#include <map>

namespace xpathc::bench {
namespace {

constexpr size_t strategyCount = std::size(strategyNames);

/// Of each forced strategy, and then of auto.
std::vector<double> timesOf(const Contest &contest, const Choices &choices) {
  std::vector<double> times;
  times.reserve(strategyCount + 1);
  for (size_t plan : choices.forced)
    times.push_back(contest.plans[plan].runMs);
  times.push_back(contest.plans[choices.automatic].runMs);
  return times;
}

double bestForced(const std::vector<double> &times) {
  double best = NAN;
  for (size_t index = 0; index < strategyCount; ++index)
    best = std::fmin(best, times[index]);
  return best;
}

Table::Row withStrategyNames(Table::Row header) {
  header.insert(header.end(), std::begin(strategyNames), std::end(strategyNames));
  header.emplace_back("auto");
  return header;
}

/// A ratio for each forced strategy and for auto. Plans that ran out of time count in none.
class Means {
public:
  void add(size_t column, double ratio) {
    if (std::isfinite(ratio))
      means_[column].add(ratio);
  }

  Table::Row row(const std::string &label) const {
    Table::Row row{label};
    for (const GeometricMean &mean : means_)
      row.push_back(formatFigure(mean.value()));
    return row;
  }

private:
  std::array<GeometricMean, strategyCount + 1> means_;
};

class StrategySuite {
public:
  explicit StrategySuite(const Options &options)
      : options_(options), workload_(options.workload, dependsOnStrategy), table_(header(), 4) {}

  bool run() {
    Store store(readXmlFile(workload_.path()), workload_.path());
    bool isComplete = true;
    for (const Query &query : workload_.queries()) {
      Contest contest = holdContest(query, store, options_);
      if (contest.refusal) {
        table_.add({query.id, query.group, contest.refusal});
        isComplete = false;
        continue;
      }
      addRow(query, contest, "yes", contest.withLabels);
      addRow(query, contest, "no", contest.withoutLabels);
      addToMeans(query, contest);
    }
    if (options_.tsv) {
      table_.printTsv(std::cout);
    } else {
      table_.printAligned(std::cout << workload_.title() << "; times in ms\n\n");
      meanTable().printAligned(std::cout << '\n');
    }
    return isComplete;
  }

private:
  static Table::Row header() {
    Table::Row header = withStrategyNames({"id", "class", "answer", "labels", "results"});
    header.emplace_back("best / auto");
    return header;
  }

  void addRow(const Query &query, const Contest &contest, const char *labels,
              const Choices &choices) {
    Table::Row row{query.id, query.group, "agreed", labels, std::to_string(contest.answer.count())};
    std::vector<double> times = timesOf(contest, choices);
    for (double time : times)
      row.push_back(std::isnan(time) ? "timeout" : formatFigure(time));
    row.push_back(formatFigure(bestForced(times) / times.back()));
    table_.add(row);
  }

  void addToMeans(const Query &query, const Contest &contest) {
    std::vector<double> with = timesOf(contest, contest.withLabels);
    std::vector<double> without = timesOf(contest, contest.withoutLabels);
    for (size_t column = 0; column < with.size(); ++column) {
      speedByGroup_[query.group].add(column, bestForced(with) / with[column]);
      speed_.add(column, bestForced(with) / with[column]);
      labelGain_.add(column, without[column] / with[column]);
    }
  }

  Table meanTable() const {
    Table table(withStrategyNames({"geometric mean"}), 1);
    for (const auto &[group, means] : speedByGroup_)
      table.add(means.row("best forced / this, " + group));
    table.add(speed_.row("best forced / this, all"));
    table.add(labelGain_.row("without / with labels"));
    return table;
  }

  const Options &options_;
  Workload workload_;
  Table table_;
  std::map<std::string, Means> speedByGroup_;
  Means speed_;
  Means labelGain_;
};

} // namespace

bool runStrategySuite(const Options &options) { return StrategySuite(options).run(); }

} // namespace xpathc::bench
