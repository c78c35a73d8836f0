// Checks names and numbers them.
#include "runtime/Xml/NameTable.h"

#include "runtime/Support/Utf8.h"
#include "runtime/Xml/Fault.h"

namespace xpathc {
namespace {

/// Far more than most documents have names, because each collision is a mispredicted branch.
constexpr size_t initialSlots = 2048;

/// Checks a QName, or the target of a processing instruction, and returns the size of its prefix.
size_t checkName(NodeKind kind, std::string_view spelling, size_t position) {
  if (spelling.empty() && kind == NodeKind::Element)
    throw Fault{position, "expected the name of an element", "in text, write '<' as '&lt;'"};
  if (spelling.empty())
    throw Fault{position, "expected a name"};
  size_t first = measureLocalName(spelling);
  if (first == spelling.size())
    return 0;
  size_t valid = first;
  if (first > 0 && spelling[first] == ':' && kind != NodeKind::Instruction) {
    size_t second = measureLocalName(spelling.substr(first + 1));
    valid += second ? 1 + second : 0;
  }
  if (valid < spelling.size())
    throw Fault{position + valid, quote(spelling) + " is not a valid name"};
  return first;
}

Name::Role roleOf(NodeKind kind, std::string_view spelling) {
  if (kind != NodeKind::Attribute)
    return Name::Role::Ordinary;
  if (spelling == "xmlns" || spelling.starts_with("xmlns:"))
    return Name::Role::NamespaceDeclaration;
  return spelling == "xml:id" ? Name::Role::XmlId : Name::Role::Ordinary;
}

} // namespace

void NameTable::clear() {
  names_.clear();
  spellings_.clear();
  resizeSlots(initialSlots);
}

NameKey NameTable::makeKey(NodeKind kind, std::string_view spelling) {
  if (spelling.size() >= sizeof(NameKey)) {
    constexpr uint64_t longMark = 0x80;
    return {std::hash<std::string_view>()(spelling), (longMark | static_cast<uint64_t>(kind))
                                                         << 56};
  }
  char padded[sizeof(NameKey)] = {};
  spelling.copy(padded, spelling.size());
  return shortKey(kind, padded, spelling.size());
}

NameRef NameTable::intern(NodeKind kind, std::string_view spelling, size_t position) {
  NameKey key = makeKey(kind, spelling);
  size_t slot = homeSlot(key);
  for (; slots_[slot] != absent; slot = (slot + 1) & (slots_.size() - 1))
    if (names_[slots_[slot]].key == key && this->spelling(slots_[slot]) == spelling)
      return slots_[slot];

  NameRef name = names_.size();
  names_.push({.key = key,
               .offset = static_cast<uint32_t>(spellings_.size()),
               .size = static_cast<uint32_t>(spelling.size()),
               .prefixSize = static_cast<uint32_t>(checkName(kind, spelling, position)),
               .kind = kind,
               .role = roleOf(kind, spelling)});
  spellings_.append(spelling);
  slots_[slot] = name;
  if (names_.size() > slots_.size() / 4)
    resizeSlots(4 * slots_.size());
  return name;
}

void NameTable::resizeSlots(size_t count) {
  slots_.assign(count, absent);
  slotShift_ = 64 - std::countr_zero(count);
  for (NameRef name = 0; name < names_.size(); ++name) {
    size_t slot = homeSlot(names_[name].key);
    while (slots_[slot] != absent)
      slot = (slot + 1) & (count - 1);
    slots_[slot] = name;
  }
}

} // namespace xpathc
