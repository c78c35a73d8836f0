// Handles SIGINT, and forks.
#include "tools/xpathc/Repl/Interrupts.h"

#include <csignal>
#include <cstring>

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace xpathc::tool {
namespace {

volatile std::sig_atomic_t interrupted = 0;

[[noreturn]] void runAsChild(const std::function<ExitStatus()> &work) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  std::signal(SIGINT, SIG_DFL);
  if (wasInterrupted())
    std::raise(SIGINT);
  _exit(reportFailures(work));
}

} // namespace

void catchInterrupts() {
  struct sigaction action{};
  action.sa_handler = [](int) { interrupted = 1; };
  sigaction(SIGINT, &action, nullptr);
}

bool wasInterrupted() { return interrupted != 0; }

void forgetInterrupt() { interrupted = 0; }

ExitStatus runInterruptibly(const std::function<ExitStatus()> &work) {
  pid_t child = fork();
  if (child < 0)
    throw Error(std::string("cannot start the query: ") + std::strerror(errno));
  if (child == 0)
    runAsChild(work);

  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR)
    if (wasInterrupted())
      kill(child, SIGINT);
  if (WIFEXITED(status))
    return static_cast<ExitStatus>(WEXITSTATUS(status));
  if (WTERMSIG(status) != SIGINT)
    throw Error(std::string("the query was ended by a signal: ") + strsignal(WTERMSIG(status)));
  interrupted = 1;
  return Failed;
}

} // namespace xpathc::tool
