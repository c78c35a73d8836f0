// The distinct names in one fragment, as they are written.
#pragma once

#include "runtime/Store/Node.h"
#include "runtime/Support/Column.h"
#include "runtime/Support/Word.h"

#include <array>
#include <string_view>

namespace xpathc {

struct AttributeList;

/// An index into a NameTable.
using NameRef = uint32_t;

/// For a short name, its bytes filled up with zeros, and its kind in the last byte, so that two
/// comparisons of words settle a match. For a long name, a hash of them.
struct NameKey {
  uint64_t low;
  uint64_t high;

  bool operator==(const NameKey &) const = default;
};

struct Name {
  enum class Role : uint8_t { Ordinary, NamespaceDeclaration, XmlId };

  NameKey key;
  uint32_t offset; ///< Of the spelling.
  uint32_t size;
  uint32_t prefixSize; ///< Without the colon; 0 if there is no prefix.
  NodeKind kind;
  Role role;

  // Notes that the table's users keep here, because the name is in the cache when they need them.
  uint32_t scope = 0;        ///< The namespace scope in which `localTag` holds.
  uint32_t localTag = 0;     ///< See Fragment.
  uint32_t lastStartTag = 0; ///< For an attribute, which start tag it was last seen in.
  bool wantsText = false;    ///< It is one of the Projection's `textWithin`.
  const AttributeList *declaredAttributes = nullptr;
};

class NameTable {
public:
  static constexpr NameRef absent = UINT32_MAX;

  void clear();
  size_t size() const { return names_.size(); }
  Name &operator[](NameRef name) { return names_[name]; }
  const Name &operator[](NameRef name) const { return names_[name]; }

  std::string_view spelling(NameRef name) const {
    return {spellings_.data() + names_[name].offset, names_[name].size};
  }
  std::string_view prefix(NameRef name) const {
    return spelling(name).substr(0, names_[name].prefixSize);
  }

  /// Finds a name, or checks and adds it. Throws a Fault at or after `position` if it is no name.
  NameRef intern(NodeKind kind, std::string_view spelling, size_t position);

  /// A fast `intern` for the usual case. Returns `absent` for a name that is new or long. Reads 16
  /// bytes of `spelling` whatever its size, and these must not hold a NUL within the name.
  NameRef findShort(NodeKind kind, std::string_view spelling) const {
    if (spelling.size() >= sizeof(NameKey))
      return absent;
    NameKey key = shortKey(kind, spelling.data(), spelling.size());
    for (size_t slot = homeSlot(key);; slot = (slot + 1) & (slots_.size() - 1))
      if (NameRef name = slots_[slot]; name == absent || names_[name].key == key)
        return name;
  }

private:
  /// Entry n keeps the first n bytes of a key.
  static constexpr std::array<NameKey, 16> keyMasks = [] {
    std::array<NameKey, 16> masks{};
    for (size_t size = 0; size < 8; ++size) {
      uint64_t partial = (uint64_t{1} << 8 * size) - 1;
      masks[size] = {partial, 0};
      masks[8 + size] = {UINT64_MAX, partial};
    }
    return masks;
  }();

  static NameKey shortKey(NodeKind kind, const char *bytes, size_t size) {
    return {loadWord(bytes) & keyMasks[size].low,
            (loadWord(bytes + 8) & keyMasks[size].high) | static_cast<uint64_t>(kind) << 56};
  }

  static NameKey makeKey(NodeKind kind, std::string_view spelling);

  size_t homeSlot(NameKey key) const {
    return (key.low * 0x9E3779B97F4A7C15 + key.high * 0xC2B2AE3D27D4EB4F) >> slotShift_;
  }

  void resizeSlots(size_t count);

  Column<Name> names_;
  Column<char> spellings_;
  Column<NameRef> slots_; ///< A hash table with linear probing.
  unsigned slotShift_ = 0;
};

} // namespace xpathc
