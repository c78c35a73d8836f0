// Forks, limits, repeats and times.
#include "tools/xpathc-bench/Measure.h"

#include "runtime/Support/Hash.h"
#include "xpathc/Error.h"

#include <csignal>
#include <cstring>
#include <filesystem>

#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

namespace xpathc::bench {
namespace {

constexpr int failureStatus = 2;

/// Ends this process after that long. The timer outlasts an exec, and 0 stops it.
void setTimeout(double seconds) {
  auto microseconds = static_cast<int64_t>(std::ceil(seconds * 1e6));
  itimerval timer{.it_value = {microseconds / 1'000'000, microseconds % 1'000'000}};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

/// Past the buffer of stdout, which holds a copy of what the parent has yet to write.
void send(const void *data, size_t size) {
  if (write(STDOUT_FILENO, data, size) < 0)
    _exit(failureStatus);
}

[[noreturn]] void beChild(const std::function<void()> &work) {
  try {
    work();
    _exit(0);
  } catch (const Error &error) {
    send(error.cause().data(), error.cause().size());
  } catch (const std::exception &error) {
    send(error.what(), std::strlen(error.what()));
  }
  _exit(failureStatus);
}

Ending endingOf(int status) {
  if (WIFSIGNALED(status))
    return WTERMSIG(status) == SIGALRM ? Ending::TimedOut : Ending::Failed;
  return WEXITSTATUS(status) < failureStatus ? Ending::Finished : Ending::Failed;
}

/// A child starts with this process's memory, so a long output is not kept.
void gatherOutput(int descriptor, CommandOutcome &outcome) {
  constexpr size_t mostKept = 1 << 20;
  std::FILE *output = fdopen(descriptor, "r");
  char block[1 << 16];
  while (size_t size = std::fread(block, 1, sizeof block, output)) {
    outcome.outputHash = hashBytes({block, size}, outcome.outputHash);
    if (outcome.output.size() < mostKept)
      outcome.output.append(block, size);
  }
  std::fclose(output);
}

/// Gathers what `work` writes to standard output.
CommandOutcome runInChild(const std::function<void()> &work) {
  int ends[2];
  pid_t child = pipe(ends) == 0 ? fork() : -1;
  if (child < 0)
    throw Error(std::string("cannot start a process: ") + std::strerror(errno));
  if (child == 0) {
    dup2(ends[1], STDOUT_FILENO);
    beChild(work);
  }
  close(ends[1]);
  CommandOutcome outcome;
  gatherOutput(ends[0], outcome);

  int status = 0;
  rusage usage{};
  wait4(child, &status, 0, &usage);
  outcome.ending = endingOf(status);
  outcome.peakMegabytes = usage.ru_maxrss * 1024 / 1e6;
  if (WIFSIGNALED(status))
    outcome.output = strsignal(WTERMSIG(status));
  return outcome;
}

/// `run` returns whether it is worth repeating.
double fastestOf(const Effort &effort, const auto &run) {
  double fastest = INFINITY;
  double spent = 0;
  bool goesOn = true;
  for (unsigned count = 0; goesOn && count < effort.runs && spent <= effort.budget * 1000;
       ++count) {
    double elapsed = millisecondsOf([&] { goesOn = run(); });
    fastest = std::min(fastest, elapsed);
    spent += elapsed;
  }
  return fastest;
}

QueryFigures timeQuery(Engine &engine, const std::string &query, const Effort &effort) {
  QueryFigures figures;
  figures.compileMs = millisecondsOf([&] { engine.compile(query); });
  figures.bindMs = millisecondsOf([&] { engine.bind(); });
  figures.runMs = fastestOf(effort, [&] {
    engine.run();
    return true;
  });
  setTimeout(0);
  figures.answer = engine.answer();
  return figures;
}

} // namespace

QueryOutcome measureInChild(double timeout, const std::function<QueryFigures()> &work) {
  CommandOutcome child = runInChild([&] {
    setTimeout(timeout);
    QueryFigures figures = work();
    send(&figures, sizeof figures);
  });
  QueryFigures figures;
  if (child.ending != Ending::Finished || child.output.size() != sizeof figures)
    return {figures, child.ending == Ending::TimedOut ? child.ending : Ending::Failed,
            child.output};
  std::memcpy(&figures, child.output.data(), sizeof figures);
  return {figures, Ending::Finished};
}

QueryOutcome measureQuery(Engine &engine, const std::string &query, const Effort &effort) {
  // One timer covers all runs, as setting it takes as long as some of them.
  return measureInChild(effort.budget + effort.timeout,
                        [&] { return timeQuery(engine, query, effort); });
}

CommandOutcome measureCommand(std::vector<std::string> command, const Effort &effort) {
  std::vector<char *> arguments(command.size() + 1);
  for (size_t index = 0; index < command.size(); ++index)
    arguments[index] = command[index].data();

  CommandOutcome outcome;
  double fastest = fastestOf(effort, [&] {
    outcome = runInChild([&] {
      setTimeout(effort.timeout);
      execv(arguments[0], arguments.data());
      throw Error("cannot run " + command[0] + ": " + std::strerror(errno));
    });
    return outcome.ending == Ending::Finished;
  });
  outcome.wallMs = fastest;
  return outcome;
}

std::string siblingProgram(const char *name) {
  return std::filesystem::read_symlink("/proc/self/exe").replace_filename(name);
}

std::vector<std::string> pythonCommand(const char *script, std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"/usr/bin/env", "PYTHONPATH=" + siblingProgram("../python"),
                                       XPATHC_PYTHON, siblingProgram(script)});
  return arguments;
}

} // namespace xpathc::bench
