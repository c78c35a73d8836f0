// Fits the cost model's prices to measured times.
#include "runtime/Store/Store.h"
#include "runtime/Xml/Reader.h"
#include "tools/xpathc-bench/Contest.h"
#include "tools/xpathc-bench/Table.h"

#include <iostream>
#include <numeric>

namespace xpathc::bench {
namespace {

/// A figure for each unit of work.
using PerWork = decltype(Estimate::work);

struct Observation {
  std::string query;
  TimedPlan plan;

  double nanoseconds() const { return plan.runMs * 1e6; }

  /// The estimated time over the measured one.
  double ratio(const PerWork &prices) const {
    const PerWork &work = plan.estimate.work;
    return std::inner_product(work.begin(), work.end(), prices.begin(), 0.0) / nanoseconds();
  }
};

PerWork currentPrices() {
  PerWork prices{};
  for (size_t unit = 0; unit < prices.size(); ++unit) {
    Estimate one;
    one.work[unit] = 1;
    prices[unit] = one.nanoseconds();
  }
  return prices;
}

/// Non-negative least squares on the relative error, by coordinate descent, which converges as the
/// problem is convex. A unit of work that no plan has keeps its price.
PerWork fitPrices(const std::vector<Observation> &observations) {
  constexpr int sweeps = 1000;
  PerWork prices = currentPrices();
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    for (size_t unit = 0; unit < prices.size(); ++unit) {
      double slope = 0;
      double curvature = 0;
      for (const Observation &observation : observations) {
        double weight = observation.plan.estimate.work[unit] / observation.nanoseconds();
        slope += weight * (observation.ratio(prices) - 1);
        curvature += weight * weight;
      }
      if (curvature > 0)
        prices[unit] = std::max(prices[unit] - slope / curvature, 0.0);
    }
  }
  return prices;
}

/// The factor by which an estimate is off, either way, in geometric mean.
double typicalError(const std::vector<Observation> &observations, const PerWork &prices) {
  GeometricMean mean;
  for (const Observation &observation : observations)
    if (double ratio = observation.ratio(prices); ratio > 0)
      mean.add(std::max(ratio, 1 / ratio));
  return mean.value();
}

/// Returns false if it had to leave out a query.
bool observe(const Options &options, std::vector<Observation> &observations) {
  Workload workload(options.workload, dependsOnStrategy);
  Store store(readXmlFile(workload.path()), workload.path());
  bool isComplete = true;
  for (const Query &query : workload.queries()) {
    Contest contest = holdContest(query, store, options);
    isComplete &= !contest.refusal;
    for (const TimedPlan &plan : contest.plans)
      if (plan.runMs > 0)
        observations.push_back({query.id, plan});
  }
  return isComplete;
}

void printObservations(const std::vector<Observation> &observations) {
  Table::Row header{"id", "plan", "run ms", "estimated ms"};
  header.insert(header.end(), std::begin(workNames), std::end(workNames));
  Table table(header, 2);
  for (const auto &[query, plan] : observations) {
    Table::Row row{query, plan.name, formatFigure(plan.runMs),
                   formatFigure(plan.estimate.nanoseconds() / 1e6)};
    for (double amount : plan.estimate.work)
      row.push_back(std::to_string(std::llround(amount)));
    table.add(row);
  }
  table.printTsv(std::cout);
}

void printPrices(const std::vector<Observation> &observations) {
  PerWork prices = fitPrices(observations);
  std::cout << observations.size() << " plans. Estimates are off by a factor of "
            << formatFigure(typicalError(observations, currentPrices())) << ", and by "
            << formatFigure(typicalError(observations, prices))
            << " with these prices in lib/Transforms/Cost.cpp:\n\nconstexpr double prices[] = {\n";
  for (size_t unit = 0; unit < prices.size(); ++unit)
    std::cout << "    " << (prices[unit] > 0 ? formatFigure(prices[unit]) : "0") << ", // "
              << workNames[unit] << '\n';
  std::cout << "};\n";
}

} // namespace

bool runFit(const Options &options, const std::vector<std::string> &generators) {
  std::vector<Observation> observations;
  bool isComplete = true;
  for (const std::string &generator : generators) {
    Options one = options;
    one.workload.generator = generator;
    isComplete &= observe(one, observations);
  }
  if (options.tsv)
    printObservations(observations);
  else if (!observations.empty())
    printPrices(observations);
  return isComplete;
}

} // namespace xpathc::bench
