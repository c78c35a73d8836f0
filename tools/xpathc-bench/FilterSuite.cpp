// Times many queries at once under each engine, beside loops that take them one by one.
#include "runtime/Filter/FilterRunner.h"
#include "runtime/Support/Threads.h"
#include "tools/xpathc-bench/PathQueries.h"
#include "tools/xpathc-bench/Suites.h"
#include "tools/xpathc-bench/Table.h"
#include "xpathc/Engine/FilterCompiler.h"

#include <deque>
#include <set>

#include <pugixml.hpp>

namespace xpathc::bench {
namespace {

using Counts = std::vector<uint64_t>;
using FilterEngine = filter::Engine;

constexpr uint64_t messageBytes = 10'000;
constexpr unsigned messageCount = 100;

/// Documents of one size, as XML, and loaded with their streams as an index has them.
struct Corpus {
  Corpus(std::string name, std::vector<std::string> xml)
      : name(std::move(name)), texts(std::move(xml)) {
    for (const std::string &text : texts) {
      stores.push_back(std::make_unique<Store>(readXmlText(text), "<text>"));
      stores.back()->analysis();
      trees.emplace_back().load_buffer(text.data(), text.size());
    }
  }

  std::string name;
  std::vector<std::string> texts;
  std::vector<std::unique_ptr<Store>> stores;
  std::deque<pugi::xml_document> trees;
};

/// Lists every match of every query in one document, and adds their numbers to the counts.
using Contender = std::function<void(size_t document, Counts &counts)>;

/// Each query is compiled at -O2. The streams of all are built in one pass.
class OneByOne {
public:
  explicit OneByOne(std::span<const std::string> queries) : code_(queries.size()) {
    // An object for each query would take more mappings than Linux gives a process.
    constexpr size_t groupSize = 20;
    objects_.resize((queries.size() + groupSize - 1) / groupSize);
    forEachInParallel(objects_.size(), std::thread::hardware_concurrency(), [&](size_t group) {
      size_t first = group * groupSize;
      std::vector<LoweredQuery> plans;
      for (size_t query = first; query < std::min(first + groupSize, queries.size()); ++query)
        plans.push_back(planQuery({queries[query]}, {}, {.primeLabels = false}));
      objects_[group] = compileTogether(plans, OptLevel::O2, std::span(code_).subspan(first));
    });
    for (const filter::Remainder &code : code_)
      runners_.emplace_back(code.entry, code.manifest);
  }

  Contender contender(const Corpus &corpus, bool isIndexed, size_t count,
                      const Projection &projection) {
    std::set<NodeTest> distinct;
    for (const filter::Remainder &code : std::span(code_).first(count))
      distinct.insert(code.manifest.streams.begin(), code.manifest.streams.end());
    std::vector<NodeTest> tests(distinct.begin(), distinct.end());
    return [=, this, &corpus](size_t document, Counts &counts) {
      std::optional<Store> read;
      if (!isIndexed)
        read.emplace(readXmlText(corpus.texts[document], "", {.projection = projection}), "");
      const Store &store = read ? *read : *corpus.stores[document];
      store.prepareStreams(tests);
      for (size_t query = 0; query < count; ++query) {
        lister_.nodes.clear();
        runners_[query].bind(store);
        runners_[query].run(lister_);
        counts[query] += lister_.nodes.size();
      }
    };
  }

private:
  struct Lister final : ResultSink {
    bool takeNodes(std::span<const NodeId> found) override {
      nodes.append(found);
      return true;
    }
    bool takeRow(std::span<const Cell>) override { return false; }

    Column<NodeId> nodes;
  };

  std::vector<std::shared_ptr<const void>> objects_;
  std::vector<filter::Remainder> code_;
  std::deque<Runner> runners_;
  Lister lister_;
};

Contender pugixmlLoop(const Corpus &corpus, bool isIndexed, std::span<const std::string> texts) {
  auto queries = std::make_shared<std::deque<pugi::xpath_query>>();
  for (const std::string &text : texts)
    queries->emplace_back(text.c_str());
  return [=, &corpus](size_t document, Counts &counts) {
    pugi::xml_document read;
    if (!isIndexed)
      read.load_buffer(corpus.texts[document].data(), corpus.texts[document].size());
    const pugi::xml_document &tree = isIndexed ? corpus.trees[document] : read;
    for (size_t query = 0; query < queries->size(); ++query)
      counts[query] += (*queries)[query].evaluate_node_set(tree).size();
  };
}

Contender shared(const Corpus &corpus, bool isIndexed, const filter::FilterProgram &program,
                 FilterEngine engine) {
  auto runner = std::make_shared<filter::FilterRunner>(program, filter::RunOptions{engine});
  return [=, &corpus, &program](size_t document, Counts &counts) {
    std::unique_ptr<Store> read;
    if (isIndexed)
      runner->match(*corpus.stores[document]);
    else
      read = runner->read(openMemory(corpus.texts[document]), "",
                          {.projection = program.common.projection});
    for (uint32_t query : runner->candidates())
      counts[query] += runner->count(query);
  };
}

struct Outcome {
  double milliseconds = INFINITY; ///< For one document.
  double spent = 0;
  Counts counts;
};

/// The contenders take turns, so that noise hits all alike.
std::vector<Outcome> race(std::span<const Contender> contenders, const Corpus &corpus,
                          size_t queryCount, const Effort &effort) {
  std::vector<Outcome> outcomes(contenders.size());
  for (unsigned run = 0; run < effort.runs; ++run) {
    for (size_t index = 0; index < contenders.size(); ++index) {
      Outcome &outcome = outcomes[index];
      // The first run is cold, so there is a second unless that would take long.
      if (outcome.spent > 1000 * (run < 2 ? effort.timeout : effort.budget))
        continue;
      outcome.counts.assign(queryCount, 0);
      double elapsed = millisecondsOf([&] {
        for (size_t document = 0; document < corpus.texts.size(); ++document)
          contenders[index](document, outcome.counts);
      });
      outcome.spent += elapsed;
      outcome.milliseconds = std::min(outcome.milliseconds, elapsed / corpus.texts.size());
    }
  }
  return outcomes;
}

std::vector<std::string> generateMessages(WorkloadOptions options) {
  options.bytes = messageBytes;
  std::vector<std::string> messages;
  for (; messages.size() < messageCount; ++options.seed)
    messages.push_back(generateDocument(options));
  return messages;
}

class FilterSuite {
public:
  explicit FilterSuite(const Options &options)
      : options_(options), small_("small", generateMessages(options.workload)),
        large_("large", {generateDocument(options.workload)}) {
    Random random(options.workload.seed);
    size_t most = std::ranges::max(options.queryCounts);
    queries_ = drawPathQueries(large_.stores[0]->nodes(), most, random);
    oneByOne_.emplace(std::span(queries_).first(std::min(most, options.mostOneByOne)));
  }

  bool run() {
    Table table({"document", "from", "queries", "ready ms", "index", "nfa", "auto", "one by one",
                 "pugixml", "auto/best", "sharing", "pugixml ratio"},
                2);
    for (size_t count : options_.queryCounts) {
      std::unique_ptr<filter::FilterProgram> program;
      double readyMs = millisecondsOf([&] { program = compile(count); });
      for (const Corpus *corpus : {&small_, &large_})
        for (bool isIndexed : {false, true})
          table.add(measure(*corpus, isIndexed, *program, readyMs));
    }
    table.print(options_.tsv, "Milliseconds for one document. A small one has about " +
                                  std::to_string(small_.texts[0].size()) +
                                  " bytes, and the large one " +
                                  std::to_string(large_.texts[0].size()) + ".");
    return isComplete_;
  }

private:
  std::unique_ptr<filter::FilterProgram> compile(size_t count) const {
    std::vector<PlacedQuery> placed;
    for (const std::string &query : std::span(queries_).first(count))
      placed.push_back({{query}});
    return FilterCompiler(placed, {}, {}).compile(OptLevel::O2, 1);
  }

  Table::Row measure(const Corpus &corpus, bool isIndexed, const filter::FilterProgram &program,
                     double readyMs) {
    size_t count = program.queries.size();
    std::vector<Contender> contenders;
    for (FilterEngine engine : {FilterEngine::Index, FilterEngine::Nfa, FilterEngine::Auto})
      contenders.push_back(shared(corpus, isIndexed, program, engine));
    if (count <= options_.mostOneByOne) {
      contenders.push_back(
          oneByOne_->contender(corpus, isIndexed, count, program.common.projection));
      contenders.push_back(pugixmlLoop(corpus, isIndexed, std::span(queries_).first(count)));
    }
    std::vector<Outcome> outcomes = race(contenders, corpus, count, options_.effort);

    Table::Row row{corpus.name, isIndexed ? "index" : "xml", std::to_string(count)};
    auto agrees = [&](const Outcome &outcome) { return outcome.counts == outcomes[0].counts; };
    if (!std::ranges::all_of(outcomes, agrees)) {
      isComplete_ = false;
      row.emplace_back("DIFFERS");
      return row;
    }
    auto timeOf = [&](size_t index) {
      return index < outcomes.size() ? outcomes[index].milliseconds : NAN;
    };
    double chosen = timeOf(2);
    for (double figure :
         {readyMs, timeOf(0), timeOf(1), chosen, timeOf(3), timeOf(4),
          chosen / std::min(timeOf(0), timeOf(1)), timeOf(3) / chosen, timeOf(4) / chosen})
      row.push_back(formatFigure(figure));
    return row;
  }

  const Options &options_;
  Corpus small_;
  Corpus large_;
  std::vector<std::string> queries_;
  std::optional<OneByOne> oneByOne_;
  bool isComplete_ = true;
};

} // namespace

bool runFilterSuite(const Options &options) { return FilterSuite(options).run(); }

} // namespace xpathc::bench
