// The last resort for errors.
#include "runtime/Driver/ExitStatus.h"

#include "runtime/Output/Writer.h"

#include <csignal>
#include <cstdio>

namespace xpathc {

ExitStatus reportFailures(const std::function<ExitStatus()> &body) {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return body();
  } catch (const PipeClosed &) {
    return Found;
  } catch (const Error &error) {
    std::fputs(error.report().c_str(), stderr);
  } catch (const std::bad_alloc &) {
    std::fputs("xpathc: error: out of memory\n", stderr);
  } catch (const std::exception &error) {
    std::fprintf(stderr, "xpathc: error: %s\n", error.what());
  }
  return Failed;
}

} // namespace xpathc
