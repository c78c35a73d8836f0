// Plans a query in every way, checks that the plans agree, and times them in turns.
#include "tools/xpathc-bench/Contest.h"

#include "tools/xpathc-bench/XpathcQuery.h"
#include "xpathc/Engine/ObjectFile.h"
#include "xpathc/Error.h"
#include "xpathc/IR/Text.h"

#include <iostream>

namespace xpathc::bench {
namespace {

class Referee {
public:
  Referee(const Query &query, const Store &store, const Options &options)
      : query_(query), store_(store), options_(options) {}

  Contest run() {
    try {
      contest_.withLabels = enterAll(true);
      contest_.withoutLabels = enterAll(false);
    } catch (const Error &error) {
      refuse("FAILED", "xpathc gives no answer: " + error.cause());
      return contest_;
    }
    std::vector<size_t> finishers = checkAnswers();
    if (!contest_.refusal)
      timeInTurns(finishers);
    return contest_;
  }

private:
  void refuse(const char *refusal, const std::string &reason) {
    contest_.refusal = refusal;
    std::cerr << query_.id << ": " << reason << '\n';
  }

  Choices enterAll(bool primeLabels) {
    Choices choices;
    for (size_t index = 0; index < std::size(strategyNames); ++index)
      choices.forced.push_back(enter(static_cast<Strategy>(index), primeLabels));
    choices.automatic = enter(std::nullopt, primeLabels);
    return choices;
  }

  size_t enter(std::optional<Strategy> strategy, bool primeLabels) {
    PassOptions passes{.document = &store_,
                       .primeLabels = primeLabels,
                       .denseJoins = suitsDenseJoins(OptLevel::O2)};
    LoweredQuery planned = planQuery({query_.text}, {}, passes, strategy);
    auto [known, isNew] = indexes_.try_emplace(ir::print(planned.plan), code_.size());
    if (!isNew)
      return known->second;

    OptLevel level = options_.xpathc.optimizesCode ? OptLevel::O2 : OptLevel::O0;
    code_.push_back(std::make_unique<XpathcQuery>(planned, level));
    code_.back()->bind(store_);
    std::string name(strategy ? strategyNames[static_cast<int>(*strategy)] : "auto");
    if (!primeLabels)
      name += " --no-cpl";
    contest_.plans.push_back({name, {.work = estimate(planned.plan, store_).work}});
    return known->second;
  }

  /// Returns the plans that finish in time.
  std::vector<size_t> checkAnswers() {
    std::vector<size_t> finishers;
    for (size_t index = 0; index < code_.size(); ++index) {
      const std::string &name = contest_.plans[index].name;
      QueryOutcome outcome = tryOnce(*code_[index]);
      if (outcome.ending == Ending::Failed)
        refuse("FAILED", name + " gives no answer: " + outcome.failure);
      if (outcome.ending != Ending::Finished)
        continue;
      if (finishers.empty())
        contest_.answer = outcome.answer;
      finishers.push_back(index);
      if (outcome.answer != contest_.answer)
        refuse("DIFFERS", name + " finds " + outcome.answer.describe() + ", but " +
                              contest_.plans[finishers[0]].name + " finds " +
                              contest_.answer.describe());
    }
    if (finishers.empty())
      refuse("FAILED", "no strategy finishes");
    else if (query_.count && query_.count != contest_.answer.count())
      refuse("DIFFERS", "xpathc finds " + std::to_string(contest_.answer.count()) +
                            ", but the count is " + std::to_string(*query_.count));
    return finishers;
  }

  QueryOutcome tryOnce(XpathcQuery &code) const {
    return measureInChild(options_.effort.timeout, [&] {
      code.run();
      return QueryFigures{code.answer()};
    });
  }

  /// Taking turns, the plans all meet the same spells of a busy machine.
  void timeInTurns(const std::vector<size_t> &finishers) {
    std::vector<double> spentMs(code_.size());
    for (unsigned round = 0; round < options_.effort.runs; ++round) {
      for (size_t index : finishers) {
        if (spentMs[index] > options_.effort.budget * 1000)
          continue;
        double elapsed = millisecondsOf([&] { code_[index]->run(); });
        spentMs[index] += elapsed;
        contest_.plans[index].runMs = std::fmin(contest_.plans[index].runMs, elapsed);
      }
    }
  }

  const Query &query_;
  const Store &store_;
  const Options &options_;
  Contest contest_;
  std::vector<std::unique_ptr<XpathcQuery>> code_; ///< One for each of the contest's plans.
  std::map<std::string, size_t> indexes_;          ///< By the text of the plan.
};

} // namespace

Contest holdContest(const Query &query, const Store &store, const Options &options) {
  return Referee(query, store, options).run();
}

} // namespace xpathc::bench
