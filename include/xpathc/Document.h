// Loaded documents, and their nodes.
#pragma once

#include "xpathc/Error.h"

#include <functional>
#include <memory>
#include <optional>
#include <vector>

namespace xpathc {

namespace detail {
class DocumentState;
}

class Inputs;

/// A small value that refers into a document. It is valid while the Document, or any result from
/// it, lives. So are the views that it returns.
class Node {
public:
  enum class Kind : uint8_t { Root, Element, Attribute, Namespace, Text, Comment, Instruction };

  Kind kind() const;
  std::string_view name() const; ///< As the document writes it, with its prefix.
  std::string_view localName() const;
  std::string_view namespaceUri() const;
  std::string_view text() const; ///< Its string value.
  std::optional<Node> parent() const;
  std::optional<Node> firstChild() const;
  std::optional<Node> nextSibling() const;
  std::vector<Node> attributes() const;

  /// 0 unless the document was loaded with `lines`, or is from an index.
  uint64_t line() const;

  /// Its rank in document order, where the root has 0. A namespace node has its element's.
  uint64_t index() const;

  std::string xml() const;  ///< An element parses alone. An attribute or a text is its value.
  std::string path() const; ///< As in `/a[1]/b[2]/@id`.

  bool operator==(const Node &other) const {
    return document_ == other.document_ && id_ == other.id_ && isNamespace_ == other.isNamespace_;
  }
  bool operator!=(const Node &other) const { return !(*this == other); }

private:
  friend class Document;
  friend detail::DocumentState;
  Node(const detail::DocumentState *document, uint32_t id, bool isNamespace)
      : document_(document), id_(id), isNamespace_(isNamespace) {}

  const detail::DocumentState *document_;
  uint32_t id_;
  bool isNamespace_;
};

struct LoadOptions {
  bool externalDtd = false; ///< Read a DTD that the document names, if it lies in the same folder.
  std::string dtd;          ///< A file to read as the external DTD.
  std::string encoding;     ///< Overrides what the document says.
  bool strict = false;      ///< Refuse the slips that are otherwise read with a warning.
  bool recover = false;     ///< Read what can be read of a document that is not well-formed.
  bool lines = false;       ///< Keep the line of each node.
  unsigned threads = 1;
  std::function<void(const Error &)> warn;
};

/// A handle: copies share one document, which never changes. Any threads may use it at once.
class Document {
public:
  /// An XML file, compressed or not, or an index of one document. Throws Error.
  static Document load(const std::string &path, const LoadOptions &options = {});

  /// The same, or all the documents in a folder or an index.
  static std::vector<Document> loadAll(const std::string &path, const LoadOptions &options = {});

  /// It keeps no reference to `xml`. Throws Error.
  static Document parse(std::string_view xml, const LoadOptions &options = {});

  const std::string &name() const;
  Node root() const;
  Node element() const; ///< The root's.
  bool contains(const Node &node) const { return node.document_ == state_.get(); }

  explicit Document(std::shared_ptr<const detail::DocumentState> state)
      : state_(std::move(state)) {}

private:
  friend class Query;
  friend detail::DocumentState;

  std::shared_ptr<const detail::DocumentState> state_;
};

/// The documents in a folder, an index or a file, which are loaded only when they are asked for. A
/// handle that any threads may use at once. Each function throws Error.
class Collection {
public:
  explicit Collection(const std::string &path);

  size_t size() const;

  /// The XML file or the index that a document is in.
  const std::string &fileOf(size_t number) const;

  Document load(size_t number, const LoadOptions &options = {}) const;

private:
  std::shared_ptr<Inputs> inputs_;
};

} // namespace xpathc
