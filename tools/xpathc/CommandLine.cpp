// Parses the command line. Only this file reads CLI11's headers.
#include "runtime/Input/ByteSource.h"
#include "runtime/Support/Utf8.h"
#include "tools/xpathc/Options.h"

#include <CLI/CLI.hpp>

#include <sched.h>

namespace xpathc::tool {
namespace {

/// The options as they were written, where that differs from how they are kept.
struct Written {
  std::vector<std::string> operands;
  std::string queryFile;
  std::vector<std::string> namespaces;
  std::vector<std::string> variables;
  std::vector<std::string> columns;
};

template <class Enum> using Choices = std::initializer_list<std::pair<const char *, Enum>>;

template <class Target, class Enum = Target>
CLI::Option *addChoice(CLI::App &app, const std::string &name, Target &target,
                       Choices<std::type_identity_t<Enum>> list, const std::string &help) {
  std::map<std::string, Enum> choices(list.begin(), list.end());
  std::string spelled;
  for (const auto &choice : list)
    spelled.append(spelled.empty() ? "" : "|").append(choice.first);
  auto choose = [=, &target](const std::string &word) {
    if (!choices.contains(word))
      throw Error(name + " cannot be '" + word + "'", "choose from " + spelled);
    target = choices.at(word);
  };
  return app.add_option_function<std::string>(name, choose, help)->type_name(spelled);
}

void addRepeatable(CLI::App &app, const std::string &name, std::vector<std::string> &values,
                   const std::string &form, const std::string &help) {
  app.add_option(name, values, help)
      ->type_name(form)
      ->allow_extra_args(false)
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

void addLanguageOptions(CLI::App &app, Options &options, Written &written) {
  app.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast)->group("The query");
  app.add_option("-f,--file", written.queryFile, "Read the query from a file")->type_name("FILE");
  addRepeatable(app, "--ns", written.namespaces, "PREFIX=URI", "Bind a namespace prefix");
  app.add_flag("--ignore-namespaces", options.lowering.ignoreNamespaces, "Match local names only");
  addRepeatable(app, "--var", written.variables, "NAME=VALUE", "Bind $NAME to a string");
  addRepeatable(app, "--column", written.columns, "[NAME:=]EXPR",
                "Give a row for each node, with EXPR evaluated on it");
}

void addControlOptions(CLI::App &app, Options &options) {
  app.option_defaults()->group("Control");
  addChoice(app, "--strategy", options.strategy,
            {{"auto", std::nullopt},
             {"nested", Strategy::Nested},
             {"binary", Strategy::Binary},
             {"combined", Strategy::Combined},
             {"twig-stack", Strategy::TwigStack},
             {"twig-prime", Strategy::TwigPrime},
             {"index-tree", Strategy::IndexTree},
             {"navigate", Strategy::Navigate}},
            "How to join (default: auto, which chooses by cost)");
  addChoice<std::optional<OptLevel>, OptLevel>(
      app, "-O", options.level, {{"0", OptLevel::O0}, {"2", OptLevel::O2}},
      "How hard LLVM works (default: by the input's size)");
  app.add_flag_function(
      "--statistics,!--no-statistics", [&](int64_t sign) { options.statistics = sign > 0; },
      "Analyze the document, and compile the query for it alone");
  app.add_flag("!--no-cpl", options.primeLabels, "Do not use child prime labels");
  app.add_flag("!--no-cache", options.cache, "Do not read or write compiled queries on disk");
  app.add_option("--threads", options.threads, "How many threads to use (default: all cores)")
      ->type_name("N");
  app.add_option("--repeat", options.repeat, "Run N times, and print the results once")
      ->type_name("N");
}

void defineQuery(CLI::App &app, Options &options) {
  app.option_defaults()->group("Output");
  addChoice(app, "--format", options.format,
            {{"xml", Format::Xml},
             {"text", Format::Text},
             {"path", Format::Path},
             {"none", Format::None}},
            "How to print nodes (default: xml)");
  app.add_flag("-c,--count", options.count, "Print the number of nodes or rows");
  app.add_flag("--timing", options.timing, "End stderr with the times, as JSON");
}

void defineExplain(CLI::App &app, Options &options) {
  app.option_defaults()->group("Output");
  addChoice(app, "--emit", options.stage,
            {{"ast", Stage::Ast},
             {"lowered", Stage::Lowered},
             {"ir", Stage::Ir},
             {"llvm", Stage::Llvm},
             {"asm", Stage::Assembly}},
            "Which stage to show (default: ir)");
  app.add_flag("--analyze", options.analyzes, "Run the query, and show what each operator did");
  addChoice(app, "--format", options.drawsDot, {{"text", false}, {"dot", true}},
            "With dot, draw the twig and the plan for Graphviz");
}

std::pair<std::string, std::string> splitBinding(const std::string &binding,
                                                 const std::string &usage) {
  size_t equals = binding.find('=');
  if (equals == 0 || equals == std::string::npos)
    throw Error("'" + binding + "' binds nothing", "write " + usage);
  if (findInvalidUtf8(binding) != std::string::npos)
    throw Error("the value of '" + binding.substr(0, equals) + "' is not UTF-8");
  return {binding.substr(0, equals), binding.substr(equals + 1)};
}

ColumnSpec parseColumn(const std::string &column) {
  size_t mark = column.find(":=");
  bool isNamed = mark != std::string::npos && column.find_first_of("'\"") > mark;
  if (!isNamed)
    return {column, {column, "<column>"}};
  return {column.substr(0, mark), {column.substr(mark + 2), "<column>"}};
}

void finish(Options &options, Written written) {
  if (!written.queryFile.empty()) {
    options.query = {readAll(*openFile(written.queryFile)), displayName(written.queryFile)};
  } else if (written.operands.empty()) {
    throw Error("there is no query", "try: xpathc '//title' FILE, or xpathc --help");
  } else {
    options.query.text = written.operands.front();
    written.operands.erase(written.operands.begin());
  }
  options.inputs = std::move(written.operands);

  for (const std::string &binding : written.namespaces) {
    auto [prefix, uri] = splitBinding(binding, "--ns PREFIX=URI");
    options.lowering.namespaces[prefix] = uri;
  }
  for (const std::string &binding : written.variables) {
    auto [name, value] = splitBinding(binding, "--var NAME=VALUE");
    options.variables[name] = value;
    options.lowering.variables[name] = ir::Type::String;
  }
  for (const std::string &column : written.columns)
    options.lowering.columns.push_back(parseColumn(column));
  if (options.threads == 0 || options.repeat == 0)
    throw Error(std::string(options.threads ? "--repeat" : "--threads") + " must be 1 or more");
}

unsigned availableCores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

constexpr std::string_view overview = R"(xpathc compiles XPath to machine code and runs it.

Usage:
  xpathc [query] [options] EXPR [INPUT...]   run a query
  xpathc explain [options] EXPR [INPUT]      show the plan, or the code, that would run

`xpathc COMMAND --help` lists a command's options.
)";

} // namespace

std::optional<Options> parseCommandLine(std::vector<std::string> arguments) {
  std::string first = arguments.empty() ? "" : arguments.front();
  if (first == "--help" || first == "-h" || first == "--version") {
    std::cout << (first == "--version" ? "xpathc " XPATHC_VERSION "\n" : overview);
    return std::nullopt;
  }
  if (first == "query" || first == "explain")
    arguments.erase(arguments.begin());

  Options options{.command = first == "explain" ? Command::Explain : Command::Query};
  options.threads = availableCores();
  Written written;
  bool explains = options.command == Command::Explain;
  CLI::App app(explains ? "Show what would run." : "Run a query.",
               explains ? "xpathc explain" : "xpathc query");
  app.add_option("EXPR_AND_INPUTS", written.operands, "The query, then the files")->type_name("");
  addLanguageOptions(app, options, written);
  (explains ? defineExplain : defineQuery)(app, options);
  addControlOptions(app, options);

  // CLI11 would read an operand in brackets as a list, even after `--`.
  auto separator = std::ranges::find(arguments, "--");
  std::vector<std::string> rest(separator + (separator != arguments.end()), arguments.end());
  try {
    app.parse(std::vector(std::make_reverse_iterator(separator), arguments.rend()));
  } catch (const CLI::CallForHelp &) {
    std::cout << app.help();
    return std::nullopt;
  } catch (const CLI::ParseError &error) {
    throw Error(error.what(),
                "see " + app.get_name() + " --help; a query that starts with '-' goes after --");
  }
  written.operands.insert(written.operands.end(), rest.begin(), rest.end());
  finish(options, std::move(written));
  return options;
}

} // namespace xpathc::tool
