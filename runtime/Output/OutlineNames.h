// The names in an outline's documents, and how a query on all of them must spell each.
#pragma once

#include "runtime/Store/NodeTable.h"

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace xpathc {

class OutlineNames {
public:
  struct Name {
    bool isAttribute;
    uint32_t space; ///< Which namespace it is in.
    std::string localName;

    auto operator<=>(const Name &) const = default;
  };

  /// Numbers the names of elements and attributes. Returns the number for each of the tags.
  std::vector<uint32_t> add(const NodeTable &nodes);

  uint32_t size() const { return names_.size(); }
  const Name &operator[](uint32_t name) const { return names_[name]; }

private:
  friend class NameSpeller;

  struct Space {
    std::string uri;
    std::string writtenPrefix; ///< The first that a document used for it.
  };

  /// From prefix to URI.
  using Bindings = std::map<std::string, std::string>;

  uint32_t addSpace(std::string_view uri, std::string_view prefix);
  void keepCommonBindings(const NodeTable &nodes);

  std::vector<Name> names_;
  std::map<Name, uint32_t> numberOfName_;
  std::vector<Space> spaces_;
  std::map<std::string, uint32_t, std::less<>> numberOfUri_;
  std::optional<Bindings> rootBindings_; ///< Those that every document's root element makes.
};

/// Chooses a prefix for each namespace as it is first needed.
class NameSpeller {
public:
  struct Binding {
    std::string prefix;
    std::string uri;
    bool needsOption; ///< The documents do not bind it, so `--ns` must.
  };

  explicit NameSpeller(const OutlineNames &names);

  std::string spell(uint32_t name);

  /// The prefixes in the names spelled so far, but for `xml`.
  const std::vector<Binding> &bindings() const { return bindings_; }

private:
  std::string choosePrefix(const OutlineNames::Space &space);

  const OutlineNames &names_;
  std::map<uint32_t, std::string> prefixOfSpace_;
  std::map<std::string, std::string> rootPrefixOfUri_;
  std::set<std::string> taken_{"", "_", "xml"};
  unsigned inventedCount_ = 0;
  std::vector<Binding> bindings_;
};

} // namespace xpathc
