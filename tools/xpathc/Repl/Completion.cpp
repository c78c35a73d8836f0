// Completes directives, files, names from the documents, axes, functions and variables.
#include "tools/xpathc/Repl/Completion.h"

#include "tools/xpathc/Repl/Directives.h"

#include <filesystem>
#include <set>

namespace xpathc::tool {
namespace {

using Words = std::set<std::string>;

Completions startingWith(const std::string &typed, const Words &words) {
  Completions completions{typed.size()};
  for (const std::string &word : words)
    if (word.starts_with(typed))
      completions.words.push_back(word);
  return completions;
}

Words filesNear(const std::string &typed) {
  namespace fs = std::filesystem;
  std::string folder = typed.substr(0, typed.rfind('/') + 1);
  Words words;
  std::error_code ignored;
  for (const fs::directory_entry &entry : fs::directory_iterator(folder + ".", ignored))
    words.insert(folder + entry.path().filename().string() +
                 (entry.is_directory(ignored) ? "/" : ""));
  return words;
}

/// As a query must spell it, which is not always as the document does.
std::string spell(const Session &session, const NodeTable &nodes, Tag tag) {
  const LoweringOptions &lowering = session.compiler.lowering;
  std::string localName(nodes.tags.localName(tag));
  std::string_view uri = nodes.tags.uri(tag);
  if (uri.empty() || lowering.ignoreNamespaces)
    return localName;
  std::string prefix(nodes.tags.prefix(tag).empty() ? "_" : nodes.tags.prefix(tag));
  if (uri != xmlNamespaceUri &&
      (lowering.namespaces.contains(prefix) || rootBinding(nodes, prefix) != uri))
    prefix = "*";
  for (const auto &[bound, boundUri] : lowering.namespaces)
    if (boundUri == uri)
      prefix = bound;
  return prefix + ":" + localName;
}

Words namesOfKind(const Session &session, NodeKind kind) {
  Words words;
  for (const std::unique_ptr<Store> &document : session.documents) {
    const NodeTable &nodes = document->names();
    for (uint32_t index = 0; index < nodes.tags.size(); ++index)
      if (kindOf(nodes.tags.at(index)) == kind)
        words.insert(spell(session, nodes, nodes.tags.at(index)));
  }
  return words;
}

/// `before` is what precedes the word.
Words wordsAfter(const Session &session, const std::string &before) {
  Words words;
  if (before.ends_with('$')) {
    for (const auto &variable : session.driver.variables)
      words.insert(variable.first);
    return words;
  }
  if (before.ends_with('@') || before.ends_with("attribute::"))
    return namesOfKind(session, NodeKind::Attribute);
  words = namesOfKind(session, NodeKind::Element);
  words.insert({"comment()", "node()", "processing-instruction(", "text()"});
  if (before.ends_with("::"))
    return words;
  for (std::string_view axis : axisNames)
    words.insert(std::string(axis) + "::");
  if (!before.ends_with('/'))
    for (std::string_view function : functionNames())
      words.insert(std::string(function) + "(");
  return words;
}

Completions completeQuery(const Session &session, const std::string &line) {
  size_t start = line.find_last_of(" \t\n/[](),|=!<>+@$'\"") + 1;
  if (size_t axisEnd = line.find("::", start); axisEnd != std::string::npos)
    start = axisEnd + 2;
  return startingWith(line.substr(start), wordsAfter(session, line.substr(0, start)));
}

} // namespace

Completions complete(const Session &session, const std::string &line) {
  if (!line.starts_with(':'))
    return completeQuery(session, line);
  std::string name = line.substr(0, line.find(' '));
  std::string last = line.substr(line.rfind(' ') + 1);
  if (name == line) {
    Words names;
    for (const Directive &directive : directives())
      names.emplace(directive.name);
    return startingWith(name, names);
  }
  if (name == ":load")
    return startingWith(last, filesNear(last));
  std::vector<std::string> choices = choicesOf(name);
  if (choices.empty())
    return completeQuery(session, line);
  return startingWith(last, {choices.begin(), choices.end()});
}

} // namespace xpathc::tool
