// Expands the grammar's rules, and puts clauses and columns around them.
#include "test/differential/Queries.h"

#include "test/differential/Grammar.h"

#include <algorithm>
#include <cctype>

namespace xpathc::differential {
namespace {

struct Phrase {
  std::string text;
  std::string oracle;
};

/// Copies `pattern`, with `fill(name)` in place of each `%name` or `%digit`.
std::string substitute(std::string_view pattern, const auto &fill) {
  std::string result;
  for (size_t mark = pattern.find('%'); mark != pattern.npos; mark = pattern.find('%')) {
    result += pattern.substr(0, mark);
    pattern.remove_prefix(mark + 1);
    auto isLetter = [](unsigned char byte) { return std::isalpha(byte); };
    size_t size =
        std::max<size_t>(1, std::ranges::find_if_not(pattern, isLetter) - pattern.begin());
    result += fill(pattern.substr(0, size));
    pattern.remove_prefix(size);
  }
  return result.append(pattern);
}

bool isReference(std::string_view hole) { return hole[0] >= '1' && hole[0] <= '9'; }

class QueryBuilder {
public:
  QueryBuilder(Random &random, const Document &document)
      : random_(random), document_(document), maxDepth_(random.between(3, 8)) {}

  Query plain(std::string_view symbol) {
    Phrase phrase = expand(symbol);
    return {.text = phrase.text, .cells = {phrase.oracle}};
  }

  Query withColumns() {
    Phrase nodes = expand("firstRange");
    Query query{.text = nodes.text, .clauses = {{Clause::Kind::Focus, "", nodes.oracle}}};
    for (size_t left = random_.between(1, 3); left > 0; --left) {
      Phrase column = expand("column");
      query.columns.push_back(column.text);
      query.cells.push_back(column.oracle);
    }
    return query;
  }

  Query rows() {
    using enum Clause::Kind;
    constexpr Clause::Kind kinds[] = {For, For, For, Let, Where};
    maxDepth_ = random_.between(1, 5);
    Query query;
    addClause(query, For, expand("firstRange"));
    for (size_t left = random_.below(4); left > 0; --left) {
      Clause::Kind kind = random_.pick(kinds);
      addClause(query, kind, expand(kind == Where ? "condition" : "range"));
    }
    addCells(query);
    return query;
  }

  /// Rows whose clauses mostly make one twig, for the partial and holistic joins.
  Query core() {
    using enum Clause::Kind;
    maxDepth_ = random_.between(1, 3);
    Query query;
    addClause(query, For, expand(random_.percent(70) ? "coreRoot" : "orderedTwig"));
    for (size_t left = random_.between(1, 4); left > 0; --left)
      addClause(query, random_.percent(80) ? For : Let, expand("coreRange"));
    if (random_.percent(30))
      addClause(query, Where, expand("coreCondition"));
    query.text += "return (";
    for (const std::string &variable : variables_) {
      query.text += variable + (&variable == &variables_.back() ? ")" : ", ");
      query.cells.push_back(variable);
    }
    return query;
  }

private:
  void addCells(Query &query) {
    query.text += "return (";
    for (size_t left = random_.between(1, 3); left > 0; --left) {
      Phrase cell = expand("cell");
      query.text += cell.text + (left > 1 ? ", " : ")");
      query.cells.push_back(cell.oracle);
    }
  }

  void addClause(Query &query, Clause::Kind kind, const Phrase &phrase) {
    std::string variable = "v" + std::to_string(variables_.size());
    if (kind == Clause::Kind::Where) {
      query.text += "where ";
    } else {
      query.text +=
          kind == Clause::Kind::For ? "for $" + variable + " in " : "let $" + variable + " := ";
      variables_.push_back("$" + variable);
    }
    query.text += phrase.text + " ";
    query.clauses.push_back({kind, variable, phrase.oracle});
  }

  Phrase expand(std::string_view symbol, size_t depth = 0) {
    auto verbatim = [](const std::string &text) { return Phrase{text, text}; };
    if (symbol == "name")
      return verbatim(random_.percent(3) ? "z" : random_.pick(document_.names));
    if (symbol == "childPath")
      return verbatim(random_.pick(document_.paths));
    if (symbol == "variable")
      return verbatim(variables_.empty() ? "$nodes" : random_.pick(variables_));
    return apply(drawRule(grammar().at(symbol), depth > maxDepth_), depth);
  }

  const Rule &drawRule(const std::vector<Rule> &rules, bool mustEnd) {
    std::vector<const Rule *> lots;
    for (const Rule &rule : rules)
      if (!mustEnd || &rule == rules.data() || rule.text.find('%') == rule.text.npos)
        lots.insert(lots.end(), rule.weight, &rule);
    return *random_.pick(lots);
  }

  Phrase apply(const Rule &rule, size_t depth) {
    std::vector<Phrase> parts;
    std::string text = substitute(rule.text, [&](std::string_view hole) {
      if (isReference(hole))
        return parts.at(hole[0] - '1').text;
      return parts.emplace_back(expand(hole, depth + 1)).text;
    });
    size_t next = 0;
    std::string_view pattern = rule.oracle.empty() ? rule.text : rule.oracle;
    std::string oracle = substitute(pattern, [&](std::string_view hole) {
      return parts.at(isReference(hole) ? hole[0] - '1' : next++).oracle;
    });
    return {text, oracle};
  }

  Random &random_;
  const Document &document_;
  size_t maxDepth_;
  std::vector<std::string> variables_;
};

} // namespace

Query drawQuery(Random &random, const Document &document, Theme theme) {
  QueryBuilder builder(random, document);
  switch (theme) {
  case Theme::Twigs:
    return builder.plain("twig");
  case Theme::Paths:
    return builder.plain("query");
  case Theme::Values:
    return builder.plain("valueQuery");
  case Theme::Idioms:
    return builder.plain("idiomQuery");
  case Theme::Cores:
    return builder.core();
  case Theme::OrderedTwigs:
    return builder.plain("orderedTwig");
  case Theme::Columns:
    return builder.withColumns();
  default:
    return builder.rows();
  }
}

} // namespace xpathc::differential
