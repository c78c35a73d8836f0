// Feeds a program's tree to the reader's own builder, as one fragment.
#include "xpathc/DocumentBuilder.h"

#include "runtime/Api/DocumentState.h"
#include "runtime/Support/Utf8.h"
#include "runtime/Xml/Fault.h"
#include "runtime/Xml/FragmentBuilder.h"
#include "runtime/Xml/TableWriter.h"

namespace xpathc {

struct DocumentBuilder::State {
  /// A fragment's offsets have 32 bits.
  static constexpr uint64_t largestTree = uint64_t{2} << 30;

  /// Takes note of a part with this content, and turns a Fault in adding it into an Error.
  void add(std::string_view content, const std::function<void()> &body) {
    size += content.size() + sizeof(uint32_t);
    if (size > largestTree)
      throw Error("the tree is past the limit of 2 GB of text");
    if (findInvalidUtf8(content) != std::string::npos)
      throw Error("the tree has text that is not UTF-8");
    try {
      body();
    } catch (const Fault &fault) {
      throw Error(fault.cause);
    }
  }

  NameRef intern(NodeKind kind, std::string_view name) {
    if (name.empty() || findInvalidUtf8(name) != std::string::npos)
      throw Error("the tree has a name that is empty, or is not UTF-8");
    return builder.names().intern(kind, name, 0);
  }

  /// The builder takes an element after its attributes.
  void endStartTag() {
    if (pendingElement)
      builder.openElement(*std::exchange(pendingElement, std::nullopt), false, 0);
  }

  Fragment fragment;
  FragmentBuilder builder{fragment, {}, 0, false};
  std::optional<NameRef> pendingElement;
  std::vector<void *> origins{nullptr};
  uint64_t size = 0;
  bool hasElement = false;
};

DocumentBuilder::DocumentBuilder() : state_(std::make_unique<State>()) {}

DocumentBuilder::~DocumentBuilder() = default;

void DocumentBuilder::openElement(std::string_view name, void *origin) {
  state_->add("", [&] {
    state_->endStartTag();
    state_->pendingElement = state_->intern(NodeKind::Element, name);
    state_->hasElement = true;
    state_->origins.push_back(origin);
  });
}

void DocumentBuilder::addAttribute(std::string_view name, std::string_view value, void *origin) {
  if (!state_->pendingElement)
    throw Error("an attribute must come before its element's content");
  state_->add(value, [&] {
    NameRef attribute = state_->intern(NodeKind::Attribute, name);
    state_->builder.addAttribute(attribute, value, false, 0);
    if (state_->builder.names()[attribute].role != Name::Role::NamespaceDeclaration)
      state_->origins.push_back(origin);
  });
}

void DocumentBuilder::closeElement() {
  state_->add("", [&] {
    state_->endStartTag();
    if (state_->builder.height() == 0)
      throw Error("there is no element to close");
    state_->builder.closeElement();
  });
}

void DocumentBuilder::addText(std::string_view text, void *origin) {
  state_->add(text, [&] {
    state_->endStartTag();
    if (text.empty() || state_->builder.height() == 0)
      return;
    if (!state_->builder.inText())
      state_->origins.push_back(origin);
    state_->builder.addText(text, 0);
  });
}

void DocumentBuilder::addComment(std::string_view content, void *origin) {
  state_->add(content, [&] {
    state_->endStartTag();
    state_->builder.addComment(content, 0);
    state_->origins.push_back(origin);
  });
}

void DocumentBuilder::addInstruction(std::string_view target, std::string_view content,
                                     void *origin) {
  state_->add(content, [&] {
    state_->endStartTag();
    state_->builder.addInstruction(state_->intern(NodeKind::Instruction, target), content, 0);
    state_->origins.push_back(origin);
  });
}

DocumentBuilder::Result DocumentBuilder::finish(const std::string &name) {
  if (state_->pendingElement || state_->builder.height() > 0)
    throw Error("an element is still open");
  if (!state_->hasElement)
    throw Error("the tree has no element");
  std::unique_ptr<Store> store;
  state_->add("", [&] {
    state_->builder.finish();
    store = std::make_unique<Store>(tableOfFragment(state_->fragment, {}), name);
  });
  return {Document(std::make_shared<detail::DocumentState>(std::move(store))),
          std::move(state_->origins)};
}

} // namespace xpathc
