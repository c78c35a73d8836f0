// A document as libxml2 holds it, with a document order that can be trusted.
#pragma once

#include "test/differential/Answer.h"

#include <libxml/xpath.h>

#include <deque>
#include <map>
#include <memory>
#include <unordered_map>

namespace xpathc::differential {

/// Ranks in document order. libxml2's own order is wrong for namespace nodes and some text nodes.
using Ranks = std::vector<uint32_t>;

template <auto Release> struct Releaser {
  void operator()(auto *pointer) const { Release(pointer); }
};
using Value = std::unique_ptr<xmlXPathObject, Releaser<xmlXPathFreeObject>>;

inline const xmlChar *toXml(const char *text) { return reinterpret_cast<const xmlChar *>(text); }
inline const char *fromXml(const xmlChar *text) {
  return text ? reinterpret_cast<const char *>(text) : "";
}

class OracleDocument {
public:
  explicit OracleDocument(const std::string &text);

  xmlDoc *get() const { return document_.get(); }
  xmlNode *node(uint32_t rank) const { return nodes_[rank]; }
  const std::string &name(uint32_t rank) const { return names_[rank]; }
  const Ranks &elements() const { return elements_; }
  std::string stringValue(uint32_t rank) const;

  /// Sorted.
  Ranks ranksOf(const xmlXPathObject &nodes) const;
  Value nodeSet(const Ranks &ranks) const;

private:
  void add(xmlNode *node, NodeKind kind);
  void addChildren(xmlNode *parent);
  void addNamespaces(xmlNode *element);

  std::unique_ptr<xmlDoc, Releaser<xmlFreeDoc>> document_;
  std::vector<xmlNode *> nodes_;
  std::vector<std::string> names_;
  Ranks elements_;
  NodeNamer namer_;
  std::unordered_map<const xmlNode *, uint32_t> ranks_;

  /// libxml2 copies a namespace node into each set, with its element in `next`.
  std::deque<xmlNs> namespaces_;
  std::map<std::pair<const void *, std::string_view>, uint32_t> namespaceRanks_;
};

} // namespace xpathc::differential
