// Times work in child processes, so that an engine that goes quadratic can be stopped.
#pragma once

#include "tools/xpathc-bench/Engine.h"

#include <chrono>
#include <cmath>
#include <functional>
#include <vector>

namespace xpathc::bench {

struct Effort {
  unsigned runs = 20;  ///< The fastest counts.
  double budget = 0.5; ///< In seconds. No further run starts after it.
  double timeout = 10; ///< In seconds, for one run.
};

enum class Ending : uint8_t { Finished, Failed, TimedOut };

double millisecondsOf(const auto &work) {
  auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start)
      .count();
}

struct QueryFigures {
  Answer answer;
  double compileMs = NAN;
  double bindMs = NAN;
  double runMs = NAN;
};

struct QueryOutcome : QueryFigures {
  Ending ending = Ending::Failed;
  std::string failure;
};

/// Stops the work after `timeout` seconds. Nothing that it changes reaches this process.
QueryOutcome measureInChild(double timeout, const std::function<QueryFigures()> &work);

/// The engine has its document loaded, and is left as it was.
QueryOutcome measureQuery(Engine &engine, const std::string &query, const Effort &effort);

struct CommandOutcome {
  Ending ending = Ending::Failed;
  std::string output; ///< Its first megabyte.
  uint64_t outputHash = 0;
  double wallMs = NAN;
  double peakMegabytes = NAN;
};

/// As in grep, an exit status of 1 is no failure.
CommandOutcome measureCommand(std::vector<std::string> command, const Effort &effort);

/// The path of a file beside this program.
std::string siblingProgram(const char *name);

/// Runs one of the benchmark's scripts, with the package that was built beside it.
std::vector<std::string> pythonCommand(const char *script, std::vector<std::string> arguments);

} // namespace xpathc::bench
