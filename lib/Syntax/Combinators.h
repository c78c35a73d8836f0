// The Spirit X3 parsers and semantic actions that the grammar is written in. They read tokens.
#pragma once

#include "lib/Syntax/Mistakes.h"
#include "lib/Syntax/Source.h"
#include "lib/Syntax/TreeBuilder.h"

#include <boost/spirit/home/x3.hpp>

#include <functional>
#include <type_traits>
#include <utility>

namespace xpathc::syntax {

namespace x3 = boost::spirit::x3;

/// Never moves past the End token, so it can always be read.
using Iterator = const Token *;

/// The key of the Source in Spirit's context.
struct SourceTag;

template <class Context> Source &sourceOf(const Context &context) {
  return x3::get<SourceTag>(context);
}

/// One token that `accepts` likes. Its attribute is the token's address.
template <class Predicate> struct TokenParser : x3::parser<TokenParser<Predicate>> {
  using attribute_type = Iterator;
  static constexpr bool has_attribute = true; // NOLINT(readability-identifier-naming): Spirit's.

  Predicate accepts;

  constexpr explicit TokenParser(Predicate accepts) : accepts(accepts) {}

  template <class Attribute>
  bool parse(Iterator &first, Iterator, const auto &, auto &, Attribute &attribute) const {
    if (!accepts(*first))
      return false;
    if constexpr (std::is_same_v<Attribute, Iterator>)
      attribute = first;
    ++first;
    return true;
  }
};

constexpr auto token(std::string_view text) {
  return TokenParser([text](const Token &next) { return next.text == text; });
}

constexpr auto token(TokenKind kind) {
  return TokenParser([kind](const Token &next) { return next.kind == kind; });
}

/// Reads nothing, and calls `function(source, nextToken)`, which may throw.
template <class Function> constexpr auto check(Function function) {
  return x3::eps[([function](auto &context) {
    std::invoke(function, sourceOf(context), x3::_where(context).begin());
  })];
}

/// Like x3::expect, but throws an Error that says in words what was expected.
template <class Subject> struct Required : x3::unary_parser<Subject, Required<Subject>> {
  // NOLINTNEXTLINE(readability-identifier-naming): Spirit's.
  static constexpr bool is_pass_through_unary = true;
  using Explain = void (*)(const Source &, const Token *, std::string_view);

  Explain explain;
  std::string_view expected;

  constexpr Required(const Subject &subject, Explain explain, std::string_view expected)
      : x3::unary_parser<Subject, Required>(subject), explain(explain), expected(expected) {}

  bool parse(Iterator &first, Iterator last, const auto &context, auto &value,
             auto &attribute) const {
    if (!this->subject.parse(first, last, context, value, attribute))
      explain(sourceOf(context), first, expected);
    return true;
  }
};

/// `subject` must come next.
template <class Subject> constexpr auto need(const Subject &subject, std::string_view expected) {
  return Required<Subject>(subject, failMissing, expected);
}

/// `subject` must come next, and an operand has just ended.
template <class Subject> constexpr auto then(const Subject &subject, std::string_view expected) {
  return Required<Subject>(subject, failUnfinished, expected);
}

/// Passes the attribute of a rule, with the range that the rule matched, through `build`.
template <class Rule> struct Located : x3::parser<Located<Rule>> {
  using Draft = typename Rule::attribute_type;
  using attribute_type = decltype(build(std::declval<Source>(), {}, Draft()));
  static constexpr bool has_attribute = true; // NOLINT(readability-identifier-naming): Spirit's.

  Rule rule;

  constexpr explicit Located(const Rule &rule) : rule(rule) {}

  bool parse(Iterator &first, Iterator last, const auto &context, auto &value,
             attribute_type &result) const {
    Iterator start = first;
    Draft draft;
    if (!rule.parse(first, last, context, value, draft))
      return false;
    const Source &source = sourceOf(context);
    result = build(source, source.range(start, first), std::move(draft));
    return true;
  }
};

template <class Rule> constexpr auto located(const Rule &rule) { return Located<Rule>(rule); }

/// Counts `subject` as one level of nesting.
template <class Subject> struct Nested : x3::unary_parser<Subject, Nested<Subject>> {
  // NOLINTNEXTLINE(readability-identifier-naming): Spirit's.
  static constexpr bool is_pass_through_unary = true;

  constexpr explicit Nested(const Subject &subject) : x3::unary_parser<Subject, Nested>(subject) {}

  bool parse(Iterator &first, Iterator last, const auto &context, auto &value,
             auto &attribute) const {
    sourceOf(context).enterExpression(first);
    bool matches = this->subject.parse(first, last, context, value, attribute);
    sourceOf(context).leaveExpression();
    return matches;
  }
};

template <class Subject> constexpr auto nested(const Subject &subject) {
  return Nested<Subject>(subject);
}

// Semantic actions. Each stores what its parser matched in the value of the enclosing rule.

/// Makes it the whole value.
inline constexpr auto become = [](auto &context) {
  x3::_val(context) = std::move(x3::_attr(context));
};

/// Sets `member` to it.
template <class Member> constexpr auto set(Member member) {
  return [member](auto &context) { x3::_val(context).*member = std::move(x3::_attr(context)); };
}

/// Sets `member` to `convert(token)`.
template <class Member, class Convert> constexpr auto setFrom(Member member, Convert convert) {
  return [=](auto &context) { x3::_val(context).*member = convert(*x3::_attr(context)); };
}

/// Sets `member` to a constant.
template <class Member, class Value> constexpr auto setTo(Member member, Value value) {
  return [=](auto &context) { x3::_val(context).*member = value; };
}

/// Adds it to the list `member`.
template <class Member> constexpr auto append(Member member) {
  return [member](auto &context) {
    (x3::_val(context).*member).push_back(std::move(x3::_attr(context)));
  };
}

} // namespace xpathc::syntax
