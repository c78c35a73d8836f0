// What a document type declaration adds to a document: entities, attribute types and defaults.
#pragma once

#include "runtime/Support/StringMap.h"
#include "runtime/Xml/Chunk.h"
#include "runtime/Xml/DtdFiles.h"
#include "runtime/Xml/TextIndex.h"

#include <optional>
#include <string>
#include <vector>

namespace xpathc {

struct Entity {
  enum class Kind {
    Plain,    ///< Its text means itself, both in content and in an attribute value.
    Scanned,  ///< Its text has to be scanned, and has an index.
    External, ///< It is never read.
  };

  Kind kind = Kind::External;
  std::string name;
  Chunk replacement;
  TextIndex index;
};

enum class AttributeType : uint8_t { Text, Tokens, Id };

struct AttributeDefault {
  std::string name;
  std::string value;
  AttributeType type;
};

/// The attributes that are declared for one element name.
struct AttributeList {
  StringMap<AttributeType> types;
  std::vector<AttributeDefault> defaults;
  bool hasEffect = false; ///< Whether there is a default, or a type other than Text.

  AttributeType typeOf(std::string_view attribute) const {
    auto entry = types.find(attribute);
    return entry == types.end() ? AttributeType::Text : entry->second;
  }
};

struct Dtd {
  /// A file that it refers to, with the bytes that were in it, or nothing if it was skipped.
  struct Part {
    DtdFile file;
    std::optional<std::string> bytes;
  };

  StringMap<Entity> entities;
  StringMap<AttributeList> attributeLists;
  std::vector<Part> parts;
  bool hasUnreadParts = false;
  size_t size = 0; ///< Of the DOCTYPE, in bytes.

  const Entity *findEntity(std::string_view name) const;

  /// Null if the declarations make no difference to such elements.
  const AttributeList *findAttributes(std::string_view element) const;
};

/// Reads the DOCTYPE at `start`, or returns nothing if it goes on past the chunk. Throws Fault, or
/// Error if a file cannot be read.
std::optional<Dtd> readDtd(const Chunk &chunk, size_t start, bool standalone,
                           const DtdAccess &access);

} // namespace xpathc
