// String operators. Those that only look at a string, or cut it, allocate nothing.
#include "lib/CodeGen/Generator.h"

namespace xpathc::codegen {
namespace {

/// Longer literals are compared by a call.
constexpr size_t longestInlineLiteral = 32;

template <class Word> Bool matchesAt(Ptr<const char> data, std::string_view text, uint32_t offset) {
  Word expected = 0;
  std::memcpy(&expected, text.data() + offset, sizeof expected);
  return Ptr<const Word>::of(data.at(U32(offset)).raw()).load() == expected;
}

/// Compares in words, the last of which overlaps the one before it.
template <class Word> Bool matchesInWords(Ptr<const char> data, std::string_view text) {
  Bool matches = matchesAt<Word>(data, text, text.size() - sizeof(Word));
  for (uint32_t offset = 0; offset + sizeof(Word) < text.size(); offset += sizeof(Word))
    matches = matches & matchesAt<Word>(data, text, offset);
  return matches;
}

/// `data` has as many bytes.
Bool startsWithLiteral(Ptr<const char> data, std::string_view text) {
  if (text.size() >= sizeof(uint64_t))
    return matchesInWords<uint64_t>(data, text);
  if (text.size() >= sizeof(uint32_t))
    return matchesInWords<uint32_t>(data, text);
  return text.empty() ? Bool(true) : matchesInWords<uint8_t>(data, text);
}

const std::string *inlineLiteral(const Op *pattern) {
  const std::string *text = pattern->constant<std::string>();
  return text && text->size() <= longestInlineLiteral ? text : nullptr;
}

/// For compare, starts_with and ends_with.
Bool matchesPart(Generator &g, Opcode opcode, const Op *whole, const Op *pattern) {
  auto text = g.valueOf<String>(whole);
  U64 size = g.valueOf<String>(pattern).size;
  Bool fits = opcode == Opcode::Compare ? text.size == size : text.size >= size;
  Ptr<const char> part = opcode == Opcode::EndsWith ? text.data.at(text.size - size) : text.data;
  // Sizes are too irregular to branch on. Where the text does not fit, the literal is read instead.
  if (const std::string *bytes = inlineLiteral(pattern))
    return fits & startsWithLiteral(select(fits, part, g.valueOf<String>(pattern).data), *bytes);
  Var<bool> matches("matches", false);
  when(fits,
       [&] { matches.set(RUNTIME(same_bytes)(part, g.valueOf<String>(pattern).data, size) != 0); });
  return *matches;
}

Value emitSearch(const Op &op, String text, String pattern) {
  U64 offset = RUNTIME(find)(text, pattern);
  Bool found = offset != SIZE_MAX;
  if (op.is(Opcode::Contains))
    return found;
  if (op.is(Opcode::SubstringBefore))
    return String{text.data, select(found, offset, 0)};
  U64 rest = select(found, offset + pattern.size, text.size);
  return String{text.data.at(rest), text.size - rest};
}

/// The operands, as an array on the stack.
Ptr<const Text> operandArray(Generator &g, const Op &op) {
  auto texts =
      Ptr<Text>::of(Emitter::current().allocate(2 * op.operands.size(), {Scalar::Long}, "texts"));
  for (uint32_t index = 0; index < op.operands.size(); ++index)
    storeText(texts.at(U32(index)), g.valueOf<String>(op.operands[index]));
  return texts;
}

Ptr<RegexCache> newRegex(Generator &g) {
  return once([&] { return RUNTIME(new_regex)(g.frame()); });
}

} // namespace

Bool equalStrings(Generator &g, const Op &comparison) {
  bool isLiteralFirst = comparison.operands[0]->is(Opcode::Constant);
  return matchesPart(g, Opcode::Compare, comparison.operands[isLiteralFirst],
                     comparison.operands[!isLiteralFirst]);
}

bool makesString(const Op &op) {
  switch (op.opcode) {
  case Opcode::ToString:
  case Opcode::StringJoin:
  case Opcode::Concat:
  case Opcode::NormalizeSpace:
  case Opcode::Translate:
  case Opcode::LowerCase:
  case Opcode::UpperCase:
  case Opcode::Replace:
    return true;
  default:
    return false;
  }
}

Value emitStringOp(Generator &g, const Op &op) {
  auto text = g.valueOf<String>(op.input());
  auto number = [&](size_t index) { return g.valueOf<Number>(op.operands[index]); };
  switch (op.opcode) {
  case Opcode::StartsWith:
  case Opcode::EndsWith:
    return matchesPart(g, op.opcode, op.operands[0], op.operands[1]);
  case Opcode::Contains:
  case Opcode::SubstringBefore:
  case Opcode::SubstringAfter:
    return emitSearch(op, text, g.valueOf<String>(op.operands[1]));
  case Opcode::Substring:
    return op.operands.size() == 2 ? RUNTIME(substring_from)(text, number(1))
                                   : RUNTIME(substring)(text, number(1), number(2));
  case Opcode::StringLength:
    return RUNTIME(count_characters)(text).to<double>();
  case Opcode::NormalizeSpace:
    return RUNTIME(normalize_space)(g.frame(), text);
  case Opcode::LowerCase:
    return RUNTIME(lower_case)(g.frame(), text);
  case Opcode::UpperCase:
    return RUNTIME(upper_case)(g.frame(), text);
  case Opcode::Translate:
    return RUNTIME(translate)(g.frame(), operandArray(g, op));
  case Opcode::Matches:
    return RUNTIME(matches)(newRegex(g), operandArray(g, op)) != 0;
  case Opcode::Replace:
    return RUNTIME(replace)(g.frame(), newRegex(g), operandArray(g, op));
  default:
    return RUNTIME(concat)(g.frame(), operandArray(g, op), op.operands.size());
  }
}

} // namespace xpathc::codegen
