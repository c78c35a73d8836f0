// Each function is the plainest reading of the standard, and shares no code with xpathc.
#include "test/differential/ReferenceFunctions.h"

#include <libxml/xpathInternals.h>

#include <algorithm>
#include <numeric>
#include <regex>
#include <set>

namespace xpathc::differential {
namespace {

Value makeNumber(double number) { return Value(xmlXPathNewFloat(number)); }
Value makeBoolean(bool value) { return Value(xmlXPathNewBoolean(value)); }
Value makeString(const std::string &text) { return Value(xmlXPathNewCString(text.c_str())); }

/// libxml2 rounds more than once, and takes "-" and "1e" for numbers.
double parseNumber(const std::string &text) {
  static const std::regex form(R"(\s*-?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?\s*)");
  char *end = nullptr;
  double number = std::strtod(text.c_str(), &end);
  bool isWhole = std::string_view(end).find_first_not_of(' ') == std::string::npos;
  return isWhole && std::regex_match(text, form) ? number : NAN;
}

/// libxml2 prints at most 15 digits, and uses exponents.
std::string formatNumber(double number) {
  if (!std::isfinite(number))
    return std::isnan(number) ? "NaN" : number < 0 ? "-Infinity" : "Infinity";
  if (number == 0)
    return "0";
  char buffer[400];
  bool isLarge = std::abs(number) >= 1e15;
  auto format = isLarge ? std::chars_format::scientific : std::chars_format::fixed;
  std::string text(buffer, std::to_chars(buffer, std::end(buffer), number, format).ptr);
  if (!isLarge)
    return text;
  size_t wholeSize = std::stoul(text.substr(text.find('e') + 1)) + 1 + (number < 0);
  text.erase(text.find('e'));
  std::erase(text, '.');
  return text.size() > wholeSize ? text.insert(wholeSize, ".")
                                 : text.append(wholeSize - text.size(), '0');
}

Ranks ranksOf(const Call &call, size_t argument = 0) {
  return call.document.ranksOf(*call.arguments[argument]);
}

std::string stringOf(const Call &call, size_t argument = 0) {
  const xmlXPathObject &value = *call.arguments[argument];
  if (value.type == XPATH_NUMBER)
    return formatNumber(value.floatval);
  if (value.type == XPATH_BOOLEAN)
    return showBoolean(value.boolval);
  if (value.type == XPATH_STRING)
    return fromXml(value.stringval);
  Ranks ranks = ranksOf(call, argument);
  return ranks.empty() ? "" : call.document.stringValue(ranks[0]);
}

double numberOf(const Call &call, size_t argument = 0) {
  const xmlXPathObject &value = *call.arguments[argument];
  if (value.type == XPATH_NUMBER)
    return value.floatval;
  return value.type == XPATH_BOOLEAN ? value.boolval : parseNumber(stringOf(call, argument));
}

/// One for each node, or just one for a scalar.
std::vector<double> numbersOf(const Call &call, size_t argument = 0) {
  if (call.arguments[argument]->type != XPATH_NODESET)
    return {numberOf(call, argument)};
  std::vector<double> numbers;
  for (uint32_t rank : ranksOf(call, argument))
    numbers.push_back(parseNumber(call.document.stringValue(rank)));
  return numbers;
}

bool holds(double left, std::string_view comparison, double right) {
  if (comparison == "!=")
    return left != right;
  return (comparison.front() == '<' && left < right) ||
         (comparison.front() == '>' && left > right) || (comparison.back() == '=' && left == right);
}

Value compareNumbers(Call &call) {
  std::string comparison = stringOf(call, 1);
  std::vector<double> rights = numbersOf(call, 2);
  for (double left : numbersOf(call, 0))
    for (double right : rights)
      if (holds(left, comparison, right))
        return makeBoolean(true);
  return makeBoolean(false);
}

Value sum(Call &call) {
  std::vector<double> numbers = numbersOf(call);
  return makeNumber(std::accumulate(numbers.begin(), numbers.end(), 0.0));
}

template <class Order> Value extreme(Call &call) {
  std::vector<double> numbers = numbersOf(call);
  if (numbers.empty() || std::ranges::any_of(numbers, [](double one) { return std::isnan(one); }))
    return makeNumber(NAN);
  return makeNumber(std::ranges::min(numbers, Order()));
}

/// libxml2 rounds 0.49999999999999994 up.
Value roundHalfUp(Call &call) {
  double number = numberOf(call);
  bool isTie = number - std::floor(number) == 0.5;
  return makeNumber(isTie ? std::ceil(number) : std::round(number));
}

Value stringJoin(Call &call) {
  std::string joined;
  std::string separator = stringOf(call, 1);
  for (uint32_t rank : ranksOf(call))
    joined += separator + call.document.stringValue(rank);
  return makeString(joined.erase(0, separator.size()));
}

/// The first node with each value.
Value distinctValues(Call &call) {
  std::set<std::string> seen;
  Ranks firsts;
  for (uint32_t rank : ranksOf(call))
    if (seen.insert(call.document.stringValue(rank)).second)
      firsts.push_back(rank);
  return call.document.nodeSet(firsts);
}

template <bool KeepsShared> Value filterByOther(Call &call) {
  Ranks kept = ranksOf(call, 0);
  Ranks other = ranksOf(call, 1);
  std::erase_if(
      kept, [&](uint32_t rank) { return std::ranges::binary_search(other, rank) != KeepsShared; });
  return call.document.nodeSet(kept);
}

/// Of the first node. Without one it is NaN, so that every comparison fails.
Value rank(Call &call) {
  Ranks ranks = ranksOf(call);
  return makeNumber(ranks.empty() ? NAN : static_cast<double>(ranks[0]));
}

Value choose(Call &call) {
  return std::move(call.arguments[xmlXPathCastToBoolean(call.arguments[0].get()) ? 1 : 2]);
}

/// The element of an attribute or a namespace node, and null for any other.
xmlNode *ownerOf(xmlNode *node) {
  if (auto *space = reinterpret_cast<xmlNs *>(node); space->type == XML_NAMESPACE_DECL)
    return reinterpret_cast<xmlNode *>(space->next);
  return node->type == XML_ATTRIBUTE_NODE ? node->parent : nullptr;
}

/// libxml2 gives a namespace node no language.
Value lang(Call &call) {
  xmlNode *owner = ownerOf(call.context);
  xmlChar *language = xmlNodeGetLang(owner ? owner : call.context);
  if (!language)
    return makeBoolean(false);
  std::string actual = std::string(fromXml(language)) + "-";
  xmlFree(language);
  std::string wanted = stringOf(call) + "-";
  return makeBoolean(xmlStrncasecmp(toXml(actual.c_str()), toXml(wanted.c_str()),
                                    static_cast<int>(wanted.size())) == 0);
}

} // namespace

const std::map<std::string, ReferenceFunction> &referenceFunctions() {
  static const std::map<std::string, ReferenceFunction> functions = {
      {"abs", [](Call &call) { return makeNumber(std::abs(numberOf(call))); }},
      {"choose", choose},
      {"compare-numbers", compareNumbers},
      {"distinct-values", distinctValues},
      {"except", filterByOther<false>},
      {"intersect", filterByOther<true>},
      {"lang", lang},
      {"max", extreme<std::greater<>>},
      {"min", extreme<std::less<>>},
      {"number", [](Call &call) { return makeNumber(numberOf(call)); }},
      {"owner", [](Call &call) { return Value(xmlXPathNewNodeSet(ownerOf(call.context))); }},
      {"rank", rank},
      {"round", roundHalfUp},
      {"sorted", [](Call &call) { return call.document.nodeSet(ranksOf(call)); }},
      {"string", [](Call &call) { return makeString(stringOf(call)); }},
      {"string-join", stringJoin},
      {"sum", sum},
  };
  return functions;
}

} // namespace xpathc::differential
