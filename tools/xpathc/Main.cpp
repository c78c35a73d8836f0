// The xpathc command.
#include "tools/xpathc/Options.h"

#include <csignal>
#include <cstdio>

using namespace xpathc;
using namespace xpathc::tool;

int main(int argc, char **argv) {
  std::signal(SIGPIPE, SIG_IGN);
  try {
    std::optional<Options> options = parseCommandLine({argv + 1, argv + argc});
    if (!options)
      return Found;
    return options->command == Command::Explain ? runExplain(*options) : runQuery(*options);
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
