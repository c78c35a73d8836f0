// Makes a Document from a tree that a program already holds.
#pragma once

#include "xpathc/Document.h"

namespace xpathc {

/// Takes the parts of a tree in document order, with their references already replaced, and copies
/// them. Names have their prefixes, which `xmlns` attributes bind.
///
/// Each part comes with an `origin`, which is anything that the caller knows it by. Adjacent texts
/// make one node, with the first one's origin. Each function throws Error.
class DocumentBuilder {
public:
  DocumentBuilder();
  ~DocumentBuilder();

  void openElement(std::string_view name, void *origin);
  void addAttribute(std::string_view name, std::string_view value, void *origin);
  void closeElement();

  void addText(std::string_view text, void *origin); ///< Outside all elements it is dropped.
  void addComment(std::string_view content, void *origin);
  void addInstruction(std::string_view target, std::string_view content, void *origin);

  struct Result {
    Document document;
    std::vector<void *> origins; ///< By `Node::index`. The root's is null.
  };

  /// The builder is of no use afterwards.
  Result finish(const std::string &name);

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace xpathc
