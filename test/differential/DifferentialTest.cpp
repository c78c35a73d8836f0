// Holds xpathc to libxml2's answers, on random documents, queries and configurations.
#include "test/differential/Oracle.h"
#include "test/differential/Rounds.h"
#include "test/differential/Subject.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>

#include <unistd.h>

namespace xpathc::differential {
namespace {

constexpr uint64_t defaultRounds = 150;
constexpr unsigned queriesPerRound = 10;
constexpr unsigned maxFailures = 3;

struct Case {
  uint64_t seed;
  Markup document;
  Query query;
  Configuration configuration;

  std::string describe() const {
    std::string text = "XPATHC_SEED=" + std::to_string(seed) + " XPATHC_ROUNDS=1";
    text += "\nconfiguration: " + configuration.describe();
    text += "\ndocument: " + document.text();
    text += "\nquery: " + query.text;
    for (const std::string &column : query.columns)
      text += "\ncolumn: " + column;
    return text + "\n";
  }
};

/// Wrong machine code may crash or never end. While this lives, the case is printed if it does.
class LastWords {
public:
  explicit LastWords(const Case &current) : text_(current.describe()) {
    words = text_;
    for (int signal : signals)
      previous_.push_back(std::signal(signal, speak));
    alarm(patienceInSeconds);
  }

  ~LastWords() {
    alarm(0);
    for (size_t index = 0; index < previous_.size(); ++index)
      std::signal(signals[index], previous_[index]);
  }

private:
  static void speak(int signal) {
    [[maybe_unused]] ssize_t written = write(STDERR_FILENO, words.data(), words.size());
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }

  static constexpr unsigned patienceInSeconds = 120;
  static constexpr int signals[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGTRAP, SIGABRT, SIGALRM};
  static inline std::string_view words;

  std::string text_;
  std::vector<void (*)(int)> previous_;
};

/// Empty if xpathc gives the expected answer.
std::string findFault(const Case &tried, const Answer &expected) {
  LastWords lastWords(tried);
  Answer actual;
  try {
    actual = askXpathc(tried.document.text(), tried.query, tried.configuration);
  } catch (const std::exception &error) {
    return error.what();
  }
  if (actual == expected)
    return "";
  auto [ours, theirs] = std::ranges::mismatch(actual, expected);
  return "result " + std::to_string(ours - actual.begin() + 1) + " is " +
         (ours == actual.end() ? "missing" : *ours) + " but should be " +
         (theirs == expected.end() ? "missing" : *theirs);
}

std::string findFault(const Case &tried) {
  std::optional<Answer> expected = askOracle(OracleDocument(tried.document.text()), tried.query);
  return expected ? findFault(tried, *expected) : "";
}

/// Removes runs of children, long ones first, wherever the case fails without them too.
void shrink(Case &failing, Markup &part, unsigned &triesLeft) {
  std::vector<Markup> &children = part.children;
  bool isRoot = &part == &failing.document;
  for (size_t run = isRoot ? 0 : children.size(); run > 0; run /= 2) {
    for (size_t first = 0; first + run <= children.size() && triesLeft > 0; --triesLeft) {
      std::vector<Markup> before = children;
      children.erase(children.begin() + first, children.begin() + first + run);
      if (findFault(failing).empty()) {
        children = std::move(before);
        first += run;
      }
    }
  }
  for (Markup &child : children)
    shrink(failing, child, triesLeft);
}

std::string shrinkAndReport(Case failing) {
  unsigned triesLeft = 300;
  shrink(failing, failing.document, triesLeft);
  return failing.describe() + findFault(failing);
}

/// Whether an engine that finds nothing would give it too.
bool isTrivial(const Answer &answer) {
  constexpr std::string_view nothings[] = {"false;", "0;", "NaN;", "\"\";"};
  return answer.empty() || (answer.size() == 1 && std::ranges::count(nothings, answer[0]));
}

class Differential : public testing::Test {
protected:
  void run(Theme theme) {
    uint64_t rounds = roundCount(defaultRounds);
    for (uint64_t round = 0; round < rounds && failures_ < maxFailures; ++round)
      runRound(theme, firstSeed() + round);
    if (rounds >= defaultRounds && failures_ == 0) {
      EXPECT_GT(telling_, rounds * queriesPerRound * 3 / 4) << "too many answers are empty";
    }
  }

private:
  void runRound(Theme theme, uint64_t seed) {
    Random random(seed << 8 | static_cast<uint64_t>(theme));
    Document document = drawDocument(random);
    OracleDocument parsed(document.markup.text());
    for (unsigned count = 0; count < queriesPerRound; ++count) {
      Case drawn{seed, document.markup, {}, Configuration::draw(random)};
      // Most random queries find nothing, and the oracle can tell so faster than xpathc compiles.
      std::optional<Answer> expected;
      for (unsigned tries = 0; tries < 14 && (!expected || isTrivial(*expected)); ++tries) {
        drawn.query = drawQuery(random, document, theme);
        expected = askOracle(parsed, drawn.query);
      }
      if (expected)
        check(drawn, *expected);
    }
  }

  void check(const Case &drawn, const Answer &expected) {
    telling_ += !isTrivial(expected);
    if (findFault(drawn, expected).empty())
      return;
    ++failures_;
    ADD_FAILURE() << shrinkAndReport(drawn);
  }

  uint64_t telling_ = 0;
  unsigned failures_ = 0;
};

TEST_F(Differential, Twigs) { run(Theme::Twigs); }
TEST_F(Differential, Paths) { run(Theme::Paths); }
TEST_F(Differential, Values) { run(Theme::Values); }
TEST_F(Differential, Idioms) { run(Theme::Idioms); }
TEST_F(Differential, Columns) { run(Theme::Columns); }
TEST_F(Differential, Rows) { run(Theme::Rows); }
TEST_F(Differential, Cores) { run(Theme::Cores); }
TEST_F(Differential, OrderedTwigs) { run(Theme::OrderedTwigs); }

} // namespace
} // namespace xpathc::differential
