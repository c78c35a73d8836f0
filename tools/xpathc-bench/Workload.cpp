// Generates or finds the document, and reads files of queries.
#include "tools/xpathc-bench/Workload.h"

#include "runtime/Input/ByteSource.h"
#include "tools/xpathc-bench/Table.h"
#include "xpathc/Error.h"

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <fstream>
#include <functional>
#include <sstream>

#include <unistd.h>

namespace xpathc::bench {
namespace {

std::vector<Generator> generators() {
  return {xmarkGenerator(), randomGenerator(), zipfGenerator(), dumpGenerator()};
}

Generator generatorOf(const WorkloadOptions &options) {
  std::vector<Generator> all = generators();
  return *std::ranges::find(all, options.generator, &Generator::name);
}

std::vector<std::string> split(const std::string &text, char separator) {
  std::vector<std::string> parts;
  std::istringstream stream(text);
  for (std::string part; std::getline(stream, part, separator);)
    parts.push_back(part);
  return parts;
}

Query parseRecord(const std::vector<std::string> &header, const std::string &line,
                  const Place &place) {
  std::vector<std::string> fields = split(line, '\t');
  auto field = [&](std::string_view name) {
    size_t column = std::ranges::find(header, name) - header.begin();
    return column < std::min(header.size(), fields.size()) ? fields[column] : "";
  };
  Query query{field("id"), field("class"), field("query")};
  if (query.text.empty())
    throw Error(place, "this line has no query");
  if (std::string count = field("count"); !count.empty()) {
    const char *end = count.data() + count.size();
    if (std::from_chars(count.data(), end, query.count.emplace()).ptr != end)
      throw Error(place, "the count '" + count + "' is not a whole number");
  }
  return query;
}

bool startsWithClause(const std::string &query) {
  std::istringstream words(query);
  std::string keyword;
  char next = 0;
  words >> keyword >> next;
  return (keyword == "for" || keyword == "let") && next == '$';
}

/// One query a line, or tab-separated values under a header that names `id` and `query`.
std::vector<Query> readQueries(const std::string &path) {
  std::string text = readAll(*openFile(path));
  std::erase(text, '\r');
  std::vector<std::string> lines = split(text, '\n');
  std::vector<std::string> header = split(lines.empty() ? "" : lines[0], '\t');
  bool isTable = std::ranges::count(header, "id") && std::ranges::count(header, "query");

  std::vector<Query> queries;
  for (size_t index = isTable ? 1 : 0; index < lines.size(); ++index) {
    if (lines[index].empty() || lines[index].starts_with('#'))
      continue;
    queries.push_back(isTable ? parseRecord(header, lines[index], {path, index + 1})
                              : Query{std::to_string(index + 1), "", lines[index]});
    if (queries.back().group.empty())
      queries.back().group = startsWithClause(queries.back().text) ? "rows" : "other";
  }
  return queries;
}

std::vector<Query> chooseQueries(const WorkloadOptions &options, QueryFilter suits) {
  std::span<const Query> builtIn = generatorOf(options).queries;
  std::vector<Query> queries = options.queryFile.empty()
                                   ? std::vector(builtIn.begin(), builtIn.end())
                                   : readQueries(options.queryFile);
  std::erase_if(queries, std::not_fn(suits));
  std::erase_if(queries, [&](const Query &query) {
    return !options.only.empty() && !std::ranges::count(options.only, query.id) &&
           !std::ranges::count(options.only, query.group);
  });
  if (queries.empty())
    throw Error("there are no queries to run");
  return queries;
}

std::string writeTemporaryDocument(const WorkloadOptions &options) {
  std::string path = std::filesystem::temp_directory_path() / "xpathc-bench-XXXXXX";
  int descriptor = mkstemp(path.data());
  if (descriptor < 0)
    throw Error("cannot create " + path, "set TMPDIR to a folder that can be written");
  close(descriptor);
  try {
    writeDocument(options, path);
  } catch (...) {
    unlink(path.c_str());
    throw;
  }
  return path;
}

} // namespace

std::vector<std::string> generatorNames() {
  std::vector<std::string> names;
  for (const Generator &generator : generators())
    names.push_back(generator.name);
  return names;
}

std::string generateDocument(const WorkloadOptions &options) {
  std::ostringstream out;
  Random random(options.seed);
  generatorOf(options).write(out, random, options.bytes);
  return std::move(out).str();
}

void writeDocument(const WorkloadOptions &options, const std::string &path) {
  std::ofstream out(path);
  Random random(options.seed);
  generatorOf(options).write(out, random, options.bytes);
  if (!out.flush())
    throw Error("cannot write " + path);
}

Workload::Workload(const WorkloadOptions &options, QueryFilter suits)
    : queries_(chooseQueries(options, suits)), isTemporary_(options.file.empty()) {
  path_ = isTemporary_ ? writeTemporaryDocument(options) : options.file;
  title_ = isTemporary_ ? options.generator + ", seed " + std::to_string(options.seed) : path_;
  title_ += ", " + formatFigure(std::filesystem::file_size(path_) / 1e6) + " MB";
}

Workload::~Workload() {
  if (isTemporary_)
    unlink(path_.c_str());
}

} // namespace xpathc::bench
