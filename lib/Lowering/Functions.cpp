// The signatures of the functions, and the operators that they become.
#include "lib/Lowering/Functions.h"

#include "runtime/Support/Misspelling.h"
#include "xpathc/Lowering/Lowering.h"

#include <algorithm>
#include <utility>

namespace xpathc::lowering {
namespace {

using enum ir::Type;
using enum Function::Default;
using Form = Function::Form;
using ir::Opcode;

constexpr Form op = Form::Operator;
constexpr unsigned many = Function::manyArguments;

// clang-format off
constexpr Function functions[] = {
    {"last",             Number, 0, 0,    {},               Form::Last},
    {"position",         Number, 0, 0,    {},               Form::Position},
    {"count",            Number, 1, 1,    {Nodes},          op, Opcode::Count},
    {"id",               Nodes,  1, 1,    {Any},            Form::Id},
    {"local-name",       String, 0, 1,    {Nodes},          op, Opcode::LocalName, ContextNode},
    {"namespace-uri",    String, 0, 1,    {Nodes},          op, Opcode::NamespaceUri, ContextNode},
    {"name",             String, 0, 1,    {Nodes},          op, Opcode::QualifiedName, ContextNode},
    {"string",           String, 0, 1,    {String},         Form::Conversion, {}, ContextNode},
    {"concat",           String, 2, many, {String, String}, op, Opcode::Concat},
    {"starts-with",      Bool,   2, 2,    {String, String}, op, Opcode::StartsWith},
    {"contains",         Bool,   2, 2,    {String, String}, op, Opcode::Contains},
    {"substring-before", String, 2, 2,    {String, String}, op, Opcode::SubstringBefore},
    {"substring-after",  String, 2, 2,    {String, String}, op, Opcode::SubstringAfter},
    {"substring",        String, 2, 3,    {String, Number}, op, Opcode::Substring},
    {"string-length",    Number, 0, 1,    {String},         op, Opcode::StringLength, ContextNode},
    {"normalize-space",  String, 0, 1,    {String},         op, Opcode::NormalizeSpace, ContextNode},
    {"translate",        String, 3, 3,    {String, String}, op, Opcode::Translate},
    {"boolean",          Bool,   1, 1,    {Bool},           Form::Conversion},
    {"not",              Bool,   1, 1,    {Bool},           op, Opcode::Not},
    {"true",             Bool,   0, 0,    {},               Form::True},
    {"false",            Bool,   0, 0,    {},               Form::False},
    {"lang",             Bool,   1, 1,    {String},         Form::Lang},
    {"number",           Number, 0, 1,    {Number},         Form::Conversion, {}, ContextNode},
    {"sum",              Number, 1, 1,    {Nodes},          op, Opcode::Sum},
    {"floor",            Number, 1, 1,    {Number},         op, Opcode::Floor},
    {"ceiling",          Number, 1, 1,    {Number},         op, Opcode::Ceiling},
    {"round",            Number, 1, 1,    {Number},         op, Opcode::Round},
    // From XPath 2.0 and later.
    {"ends-with",        Bool,   2, 2,    {String, String}, op, Opcode::EndsWith},
    {"lower-case",       String, 1, 1,    {String},         op, Opcode::LowerCase},
    {"upper-case",       String, 1, 1,    {String},         op, Opcode::UpperCase},
    {"matches",          Bool,   2, 3,    {String, String}, op, Opcode::Matches, EmptyString},
    {"replace",          String, 3, 4,    {String, String}, op, Opcode::Replace, EmptyString},
    {"string-join",      String, 1, 2,    {Nodes, String},  op, Opcode::StringJoin, EmptyString},
    {"distinct-values",  Nodes,  1, 1,    {Nodes},          op, Opcode::DistinctValues},
    {"exists",           Bool,   1, 1,    {Any},            Form::Exists},
    {"empty",            Bool,   1, 1,    {Any},            Form::Empty},
    {"min",              Number, 1, 1,    {Nodes},          op, Opcode::Min},
    {"max",              Number, 1, 1,    {Nodes},          op, Opcode::Max},
    {"avg",              Number, 1, 1,    {Nodes},          op, Opcode::Average},
    {"abs",              Number, 1, 1,    {Number},         op, Opcode::Abs},
};

constexpr std::string_view laterFunctions[] = {
    "analyze-string", "base-uri", "codepoints-to-string", "collection", "compare", "contains-token",
    "current", "current-date", "current-dateTime", "current-time", "data", "deep-equal", "doc",
    "document", "document-uri", "encode-for-uri", "error", "exactly-one", "filter", "fold-left",
    "fold-right", "for-each", "format-date", "format-dateTime", "format-integer", "format-number",
    "generate-id", "has-children", "head", "idref", "in-scope-prefixes", "index-of", "innermost",
    "insert-before", "key", "node-name", "normalize-unicode", "one-or-more", "outermost",
    "parse-json", "parse-xml", "path", "remove", "resolve-uri", "reverse", "root",
    "round-half-to-even", "serialize", "sort", "string-to-codepoints", "subsequence", "tail",
    "tokenize", "trace", "unordered", "unparsed-text", "zero-or-one"};
// clang-format on

} // namespace

const Function *findFunction(std::string_view name) {
  const Function *found = std::ranges::find(functions, name, &Function::name);
  return found == std::end(functions) ? nullptr : found;
}

bool isLaterFunction(std::string_view name) { return std::ranges::count(laterFunctions, name); }

const Function *similarFunction(std::string_view name) {
  name.remove_prefix(name.find(':') + 1);
  return findFunction(nearestWord(name, functionNames()));
}

} // namespace xpathc::lowering

std::vector<std::string_view> xpathc::functionNames() {
  std::vector<std::string_view> names;
  for (const lowering::Function &function : lowering::functions)
    names.push_back(function.name);
  return names;
}
