// Interns tags and finds names.
#include "runtime/Store/TagTable.h"

#include "xpathc/Error.h"

#include <functional>

namespace xpathc {
namespace {

constexpr uint32_t maxTagCount = UINT32_MAX >> tagKindBits;

size_t localStartOf(NodeKind kind, std::string_view qualifiedName) {
  return kind == NodeKind::Instruction ? 0 : qualifiedName.find(':') + 1;
}

} // namespace

TagTable::TagTable() {
  spellings.reserve(256);
  slots_.assign(64, noName);
  for (Tag tag : {rootTag, textTag, commentTag})
    intern(kindOf(tag), "", "");
}

TagTable TagTable::copy() const {
  auto overwrite = [](auto &column, const auto &source) {
    column.clear();
    column.append(source);
  };
  TagTable table;
  overwrite(table.entries, entries);
  overwrite(table.spellings, spellings);
  overwrite(table.slots_, slots_);
  return table;
}

Tag TagTable::intern(NodeKind kind, std::string_view uri, std::string_view qualifiedName) {
  size_t slot = findSlot(kind, uri, qualifiedName.substr(localStartOf(kind, qualifiedName)));
  NameId name = slots_[slot];
  for (uint32_t index = name; index != noName; index = entries[index].nextSpelling)
    if (this->qualifiedName(at(index)) == qualifiedName)
      return at(index);

  Entry entry = makeEntry(kind, uri, qualifiedName);
  if (name == noName) {
    slots_[slot] = entry.name;
  } else {
    entry.name = name;
    entry.nextSpelling = std::exchange(entries[name].nextSpelling, size());
  }
  entries.push(entry);
  if (size() > slots_.size() / 2)
    growSlots();
  return entry.tag;
}

TagTable::Entry TagTable::makeEntry(NodeKind kind, std::string_view uri,
                                    std::string_view qualifiedName) {
  if (size() == maxTagCount)
    throw Error("the document is past the limit of " + std::to_string(maxTagCount) + " names");
  Entry entry{};
  // Neighbouring names mostly share their namespace, so they share its spelling too.
  if (!entries.empty() && this->uri(entries.back().tag) == uri) {
    entry.uriOffset = entries.back().uriOffset;
  } else {
    entry.uriOffset = spellings.size();
    spellings.append(uri);
  }
  entry.nameOffset = spellings.size();
  spellings.append(qualifiedName);
  entry.uriSize = uri.size();
  entry.nameSize = qualifiedName.size();
  entry.localStart = localStartOf(kind, qualifiedName);
  entry.tag = makeTag(size(), kind);
  entry.name = size();
  entry.nextSpelling = noName;
  return entry;
}

size_t TagTable::findSlot(NodeKind kind, std::string_view uri, std::string_view localName) const {
  std::hash<std::string_view> hash;
  size_t mask = slots_.size() - 1;
  for (size_t slot = (hash(localName) + 31 * hash(uri)) & mask;; slot = (slot + 1) & mask) {
    if (slots_[slot] == noName)
      return slot;
    Tag tag = at(slots_[slot]);
    if (kindOf(tag) == kind && this->localName(tag) == localName && this->uri(tag) == uri)
      return slot;
  }
}

void TagTable::growSlots() {
  slots_.assign(slots_.size() * 2, noName);
  for (const Entry &entry : entries)
    slots_[findSlot(kindOf(entry.tag), uri(entry.tag), localName(entry.tag))] = entry.name;
}

std::string_view TagTable::uri(Tag tag) const {
  const Entry &entry = entries[indexOf(tag)];
  return {spellings.data() + entry.uriOffset, entry.uriSize};
}

std::string_view TagTable::qualifiedName(Tag tag) const {
  const Entry &entry = entries[indexOf(tag)];
  return {spellings.data() + entry.nameOffset, entry.nameSize};
}

std::string_view TagTable::localName(Tag tag) const {
  return qualifiedName(tag).substr(entries[indexOf(tag)].localStart);
}

std::string_view TagTable::prefix(Tag tag) const {
  uint32_t localStart = entries[indexOf(tag)].localStart;
  return qualifiedName(tag).substr(0, localStart ? localStart - 1 : 0);
}

} // namespace xpathc
