// Writes the scripts that BaseX runs, and reads its figures.
#include "tools/xpathc-bench/Basex.h"

#include "xpathc/Error.h"

#include <fstream>
#include <regex>
#include <sstream>

#include <unistd.h>

namespace xpathc::bench {
namespace {

constexpr int leastRuns = 3;
constexpr double loadTimeout = 3600;

std::string findProgram() {
  const char *path = std::getenv("PATH");
  std::istringstream folders(path ? path : "");
  for (std::string folder; std::getline(folders, folder, ':');)
    if (std::string program = folder + "/basex"; access(program.c_str(), X_OK) == 0)
      return program;
  throw Error("BaseX is not installed: there is no basex on the PATH",
              "install it with: tools/dev install basex");
}

/// XQuery flattens the rows into one sequence, so to be counted each must become one item.
std::string withOneItemPerRow(const std::string &query) {
  static const std::regex lastReturn(R"(^(.*[\s)\]])return[\s($].*$)");
  return std::regex_replace(query, lastReturn, "$1return 1");
}

/// BaseX evaluates lazily, so the time that it prints as "Evaluating" misses most of the work, and
/// that for "Printing" includes serialization. prof:track times the making of the whole sequence.
std::string timingScript(const std::string &query, double seconds) {
  std::ostringstream script;
  script << "let $bench-end := prof:current-ms() + " << std::llround(seconds * 1000) << '\n'
         << "let $bench-runs :=\n"
         << "  for $bench-run in 1 to 100000\n"
         << "  where $bench-run <= " << leastRuns << " or prof:current-ms() < $bench-end\n"
         << "  let $bench-result := prof:track((" << query << "), map { 'memory': false() })\n"
         << "  return [$bench-result?time, count($bench-result?value)]\n"
         << "return string-join(('figures:', min($bench-runs?1), max($bench-runs?2),\n"
         << "  count(" << withOneItemPerRow(query) << ")), ' ')\n";
  return script.str();
}

} // namespace

Basex::Basex() : program_(findProgram()) {
  std::string folder = std::filesystem::temp_directory_path() / "xpathc-bench-XXXXXX";
  if (!mkdtemp(folder.data()))
    throw Error("cannot create " + folder, "set TMPDIR to a folder that can be written");
  folder_ = folder;
}

Basex::~Basex() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

/// Debian's launcher takes the JVM's options from JAVA_ARGS, and BaseX's own from BASEX_JVM.
/// Standard error is gathered too, as it holds warnings on every start.
CommandOutcome Basex::run(const std::vector<std::string> &arguments, double timeout) const {
  std::string home = "-Dorg.basex.path=" + folder_.string() + "/";
  std::vector<std::string> command{"/bin/sh", "-c", "exec env \"$@\" 2>&1", "sh"};
  command.insert(command.end(),
                 {"HOME=" + folder_.string(), "JAVA_ARGS=" + home, "BASEX_JVM=" + home, program_});
  command.insert(command.end(), arguments.begin(), arguments.end());
  return measureCommand(command, {.runs = 1, .timeout = timeout});
}

void Basex::load(const std::string &path) {
  // A link with a plain name needs no quoting in a command. -w keeps whitespace.
  std::filesystem::path link = folder_ / "document.xml";
  std::filesystem::create_symlink(std::filesystem::absolute(path), link);
  CommandOutcome outcome =
      run({"-w", "-c", "CREATE DB document " + link.string(), "-q", "'created:'"}, loadTimeout);
  if (!outcome.output.ends_with("created:"))
    throw Error(Place{path}, "BaseX cannot read it: " + outcome.output);
}

BasexOutcome Basex::measure(const std::string &query, double seconds, double timeout) {
  std::filesystem::path script = folder_ / "query.xq";
  std::ofstream(script) << timingScript(query, seconds);
  // One more run counts the rows, and one more allows for the JVM's start.
  CommandOutcome child = run({"-c", "OPEN document", script}, seconds + (leastRuns + 2) * timeout);
  if (child.ending == Ending::TimedOut)
    return {Ending::TimedOut};

  BasexOutcome outcome{Ending::Finished};
  size_t start = std::min(child.output.rfind("figures:"), child.output.size());
  std::istringstream figures(child.output.substr(start));
  std::string label;
  if (!(figures >> label >> outcome.runMs >> outcome.items >> outcome.rows))
    return {Ending::Failed, child.output};
  return outcome;
}

} // namespace xpathc::bench
