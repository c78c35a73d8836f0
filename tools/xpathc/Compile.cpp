// `xpathc compile`: writes queries as an object file, with a C header.
#include "runtime/Kernels/ObjectQuery.h"
#include "runtime/Support/NewFile.h"
#include "tools/xpathc/CHeader.h"
#include "tools/xpathc/Command.h"
#include "tools/xpathc/CompilerOptions.h"
#include "tools/xpathc/QueryList.h"
#include "xpathc/Engine/ObjectFile.h"

#include <algorithm>
#include <filesystem>
#include <set>

namespace xpathc::tool {
namespace {

namespace fs = std::filesystem;

void writeFile(const std::string &path, std::string_view bytes) {
  std::error_code ignored;
  if (fs::exists(path, ignored) && !fs::is_regular_file(path, ignored))
    throw Error(Place{path}, "the output must be a regular file", "use -o - for standard output");
  NewFile file(path);
  file.writeAt(0, bytes);
  file.commit(false);
}

/// A slip in the arguments must not cost a document or a query.
void checkCodeIsReplaceable(const std::string &path) {
  std::error_code ignored;
  constexpr std::string_view endings[] = {".o", ".s", ".ll"};
  if (!fs::is_regular_file(path, ignored) ||
      std::ranges::count(endings, fs::path(path).extension().native()))
    return;
  std::string start = readAll(*openFile(path), 4);
  if (!start.empty() && start != "\177ELF")
    throw Error(Place{path}, "this file is no object, so it is not replaced",
                "remove it, or choose a name that ends in .o, .s or .ll");
}

class Compile : public Command {
public:
  void addOptions(OptionParser &parser) override {
    compiler_.addNamespaceOptions(parser);
    compiler_.addQueryOptions(parser);
    parser.value("--queries", "FILE", "Compile each line, which may start with NAME and a tab",
                 listFile_);
    parser.group("Output");
    parser.value("-o,--output", "FILE", "The file to write", output_);
    parser.value("--name", "SYMBOL", "What C calls the query (default: OUT_query)", name_);
    parser.value("--header", "FILE", "The C header to write (default: OUT.h)", header_);
    parser.choice(
        "--emit", "What to write (default: obj)", object_.artifact,
        {{"obj", Artifact::Object}, {"asm", Artifact::Assembly}, {"llvm", Artifact::Llvm}});
    parser.value("--cpu", "NAME", "The processor, or native (default: any x86-64)", object_.cpu);
    parser.flag("--main", "Add a main that takes the inputs and output options of query",
                object_.hasMain);
    compiler_.addPlanOptions(parser);
  }

  ExitStatus run(std::vector<std::string> operands) override {
    choosePaths();
    std::vector<ListedQuery> queries = takeQueries(std::move(operands));
    checkSymbols(queries);

    object_.level = compiler_.level.value_or(OptLevel::O2);
    // A stand-alone tool runs once on each document, which does not repay making its labels, and
    // it may be told to stop early.
    PassOptions passes{.primeLabels = compiler_.primeLabels && !object_.hasMain,
                       .denseJoins =
                           suitsDenseJoins(object_.level, object_.cpu) && !object_.hasMain};
    compiler_.lowering.takesAnyVariable = true;
    std::deque<LoweredQuery> plans;
    std::vector<NamedQuery> named;
    auto add = [&](const ListedQuery &query, std::string_view suffix) -> const LoweredQuery & {
      compiler_.lowering.forBatches = suffix == batchesSuffix;
      plans.push_back(
          planQuery(query.placedText(), compiler_.lowering, passes, compiler_.strategy));
      named.push_back({query.name + std::string(suffix), &plans.back()});
      return plans.back();
    };
    std::string declarations;
    for (const ListedQuery &query : queries) {
      const LoweredQuery &plan = add(query, "");
      declarations += declareQuery(query.name, query.text, plan.plan);
      if (object_.hasMain && plan.streaming.aggregate != Aggregate::None)
        add(query, batchesSuffix);
    }

    std::string code = compileObject(named, object_);

    if (!header_.empty())
      writeFile(header_, makeHeader(declarations));
    if (output_ == "-")
      return printText(code);
    writeFile(output_, code);
    return Found;
  }

private:
  void choosePaths() {
    bool isObject = object_.artifact == Artifact::Object;
    if (output_.empty() && isObject)
      throw Error("there is no file to write", "name it with -o OUT.o");
    if (output_.empty())
      output_ = "-";
    if (header_.empty() && isObject && !object_.hasMain && output_ != "-")
      header_ = fs::path(output_).replace_extension(".h");
    if (!header_.empty() &&
        fs::weakly_canonical(fs::absolute(header_)) == fs::weakly_canonical(fs::absolute(output_)))
      throw Error(Place{output_}, "the code and the header cannot be one file");
    if (!header_.empty())
      checkHeaderIsReplaceable(header_);
    checkCodeIsReplaceable(output_);
  }

  std::vector<ListedQuery> takeQueries(std::vector<std::string> operands) {
    std::string name = name_.empty() ? symbolForFile(output_) : name_;
    if (listFile_.empty())
      compiler_.takeQuery(operands, {});
    else if (!compiler_.queryFile.empty())
      throw Error("--queries and --file cannot be used together");
    if (!operands.empty())
      throw Error("compile takes no input, but there is '" + operands[0] + "'",
                  "the code is for any document; several queries go in --queries FILE");
    if (listFile_.empty())
      return {{.name = name, .text = compiler_.query.text, .file = compiler_.query.file}};

    std::vector<ListedQuery> queries = readQueryList(listFile_, Names::Symbols);
    for (ListedQuery &query : queries)
      if (query.name.empty())
        query.name = name + "_" + std::to_string(query.line);
    return queries;
  }

  void checkSymbols(const std::vector<ListedQuery> &queries) const {
    std::set<std::string> seen;
    for (const ListedQuery &query : queries) {
      Place place = listFile_.empty() ? Place{} : Place{query.file, query.line, 1};
      if (!canBeSymbol(query.name))
        throw Error(place, "'" + query.name + "' cannot name a query in C",
                    "use letters, digits and _, but no keyword, no name from the C library, and no "
                    "xpathc_ at the start");
      if (!seen.insert(query.name).second)
        throw Error(place, "there is already a query called " + query.name);
    }
  }

  CompilerOptions compiler_;
  ObjectOptions object_;
  std::string listFile_;
  std::string output_;
  std::string header_;
  std::string name_;
};

} // namespace

const CommandInfo compileCommand{"compile", "EXPR -o OUT.o",
                                 "write an object file and its C header",
                                 R"(# titles.o and titles.h, which declares titles_query
xpathc compile '//book[author = $who]/title' -o titles.o
# A stand-alone tool, to link with: c++ tool.o $(pkg-config --static --libs xpathc-runtime)
xpathc compile --main --cpu native '//book[note]/title' -o tool.o
)",
                                 make<Compile>};

} // namespace xpathc::tool
