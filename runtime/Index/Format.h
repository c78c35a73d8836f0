// The layout of an index file. docs/index-format.md describes it. Version 1 must open for ever, so
// any change to what is here, or to a struct that is stored, makes a new version.
#pragma once

#include "runtime/Store/Analysis.h"
#include "runtime/Store/NodeTable.h"
#include "runtime/Support/Hash.h"

#include <array>
#include <bit>

namespace xpathc::index {

static_assert(std::endian::native == std::endian::little);
static_assert(sizeof(Aside) == 16 && sizeof(NamespaceDeclaration) == 24 && sizeof(Path) == 28 &&
              sizeof(NameFacts) == 2 && sizeof(TagTable::Entry) == 40 &&
              Stream::overreadRows == 32);

constexpr std::string_view magic = "\x89XPI\r\n\x1A\n";
constexpr uint32_t version = 1;
constexpr uint64_t alignment = 8;

/// The file ends in this many zeros, since a column may be read past its end.
constexpr uint64_t tailSize = Block::slack;

struct Extent {
  uint64_t offset = 0;
  uint64_t size = 0;
  uint64_t checksum = 0;
};

struct Header {
  std::array<char, magic.size()> signature{};
  uint32_t version = 0;
  uint32_t unused = 0;
  uint64_t fileSize = 0;
  Extent directory;      ///< For each document, the Extent of its Contents.
  uint64_t checksum = 0; ///< Of the fields above.
};

enum class Section : uint8_t {
  // Checked when the document is opened.
  Name,
  TagEntries,
  TagSpellings,
  Namespaces,
  FirstRows,
  Primes,
  NameFacts,
  Summary,
  StreamChecksums,
  ValueIndexExtents,
  // Checked with their Part.
  Tag,
  End,
  Parent,
  Offset,
  Values,
  ValueWraps,
  Asides,
  IdAttributes,
  Text,
  TextWraps,
  Lines,
  // Checked name by name, and so without a checksum of their own.
  StreamStart,
  StreamEnd,
  StreamParent,
  StreamLabel,
  StreamPath,
  ValueIndexes,
};

struct Contents {
  uint64_t documentElement = 0;
  std::array<Extent, static_cast<size_t>(Section::ValueIndexes) + 1> sections;

  Extent &operator[](Section section) { return sections[static_cast<size_t>(section)]; }
  const Extent &operator[](Section section) const { return sections[static_cast<size_t>(section)]; }
};

template <class T> std::string_view bytesOf(const T *values, size_t count = 1) {
  return {reinterpret_cast<const char *>(values), count * sizeof(T)};
}

inline uint64_t checksumOf(const Header &header) {
  return hashBytes(bytesOf(&header).substr(0, offsetof(Header, checksum)));
}

/// Of a stream's rows and its sentinel, each column seeding the next.
inline uint64_t checksumOf(const Stream &stream) {
  size_t rows = stream.size + size_t{1};
  uint64_t checksum = 0;
  for (std::string_view column :
       {bytesOf(stream.start, rows), bytesOf(stream.end, rows), bytesOf(stream.parent, rows),
        bytesOf(stream.label, rows), bytesOf(stream.path, stream.path ? rows : 0)})
    checksum = hashBytes(column, checksum);
  return checksum;
}

/// Calls `visit(section, column)` for each column that is stored just as it is in memory.
void forEachColumn(auto &nodes, auto &analysis, auto visit) {
  using enum Section;
  visit(TagEntries, nodes.tags.entries);
  visit(TagSpellings, nodes.tags.spellings);
  visit(Namespaces, nodes.namespaces);
  visit(FirstRows, analysis.streams.firstRow);
  visit(Primes, analysis.primes);
  visit(NameFacts, analysis.facts);
  visit(Summary, analysis.summary);
  visit(Tag, nodes.tag);
  visit(End, nodes.end);
  visit(Parent, nodes.parent);
  visit(Offset, nodes.offset);
  visit(Values, nodes.values.bytes);
  visit(ValueWraps, nodes.values.wraps);
  visit(Asides, nodes.asides);
  visit(IdAttributes, nodes.idAttributes);
  visit(Text, nodes.text.bytes);
  visit(TextWraps, nodes.text.wraps);
  visit(StreamStart, analysis.streams.start);
  visit(StreamEnd, analysis.streams.end);
  visit(StreamParent, analysis.streams.parent);
  visit(StreamLabel, analysis.streams.label);
  visit(StreamPath, analysis.streams.path);
}

/// Each line is a byte that gives its distance from the last, or this and then the line in full.
constexpr uint8_t lineEscape = 0xFF;

} // namespace xpathc::index
