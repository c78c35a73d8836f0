// Walks RapidXML's tree, and mends its attributes and namespaces on the way.
#include "runtime/Xml/MendedTree.h"

#include "runtime/Xml/FragmentBuilder.h"
#include "runtime/Xml/Rules.h"

#include <rapidxml/rapidxml.hpp>

#include <set>

namespace xpathc {
namespace {

using Node = rapidxml::xml_node<char>;
using Prefixes = std::set<std::string>;

std::string_view nameOf(const rapidxml::xml_base<char> &item) {
  return {item.name(), item.name_size()};
}

std::string_view valueOf(const rapidxml::xml_base<char> &item) {
  return {item.value(), item.value_size()};
}

class TreeWalker {
public:
  /// Declares `unbound` on each outermost element, and adds to it the prefixes that it lacks.
  TreeWalker(const MendedText &mended, FragmentBuilder &builder, ExpansionBudget budget,
             Prefixes &unbound)
      : mended_(mended), builder_(builder), budget_(budget), toDeclare_(unbound),
        unbound_(unbound) {
    bindings_["xml"].emplace_back(xmlNamespaceUri);
  }

  void walk(const Node &document);

private:
  struct Attribute {
    NameRef name;
    std::string value;
    AttributeType type;
    size_t position;
  };

  using Uris = std::vector<std::string>;

  void enter(const Node &node);
  void openElement(const Node &element);
  void closeElement();
  std::vector<Attribute> listAttributes(const Node &element, size_t position);
  void declare(const Attribute &declaration);
  void addAttributes(const std::vector<Attribute> &attributes);
  std::string_view resolve(std::string_view prefix);

  size_t originOf(const char *byte) const { return mended_.originOf(byte - mended_.text.data()); }

  const MendedText &mended_;
  FragmentBuilder &builder_;
  ExpansionBudget budget_;
  const Prefixes toDeclare_;
  Prefixes &unbound_;
  StringMap<Uris> bindings_;                ///< By prefix, innermost last.
  std::vector<std::vector<Uris *>> scopes_; ///< What each open element has added to.
};

void TreeWalker::walk(const Node &document) {
  for (const Node *node = document.first_node(); node;) {
    enter(*node);
    if (node->first_node()) {
      node = node->first_node();
      continue;
    }
    if (node->type() == rapidxml::node_element)
      closeElement();
    while (!node->next_sibling() && node->parent() != &document) {
      node = node->parent();
      closeElement();
    }
    node = node->next_sibling();
  }
  builder_.finish();
}

void TreeWalker::enter(const Node &node) {
  if (node.type() == rapidxml::node_element) {
    openElement(node);
  } else if (node.type() == rapidxml::node_pi) {
    size_t position = originOf(node.name());
    NameRef target = builder_.names().intern(NodeKind::Instruction, nameOf(node), position);
    builder_.addInstruction(target, valueOf(node), position);
  } else if (node.type() == rapidxml::node_comment) {
    builder_.addComment(valueOf(node), originOf(node.value()));
  } else {
    builder_.addText(valueOf(node), originOf(node.value()));
  }
}

void TreeWalker::openElement(const Node &element) {
  size_t position = originOf(element.name());
  NameTable &names = builder_.names();
  std::vector<Attribute> attributes = listAttributes(element, position);
  scopes_.emplace_back();
  for (const Attribute &attribute : attributes)
    if (names[attribute.name].role == Name::Role::NamespaceDeclaration)
      declare(attribute);
  addAttributes(attributes);

  NameRef name = names.intern(NodeKind::Element, nameOf(element), position);
  resolve(names.prefix(name));
  builder_.openElement(name, false, position);
}

void TreeWalker::closeElement() {
  builder_.closeElement();
  for (Uris *uris : scopes_.back())
    uris->pop_back();
  scopes_.pop_back();
}

/// Those that are written, then the defaults, then the declarations of unbound prefixes.
std::vector<TreeWalker::Attribute> TreeWalker::listAttributes(const Node &element,
                                                              size_t position) {
  const AttributeList *declared =
      mended_.dtd ? mended_.dtd->findAttributes(nameOf(element)) : nullptr;
  std::vector<Attribute> attributes;
  auto add = [&](std::string_view name, std::string value, size_t origin) {
    AttributeType type = declared ? declared->typeOf(name) : AttributeType::Text;
    if (type != AttributeType::Text)
      collapseSpaces(value);
    attributes.push_back({builder_.names().intern(NodeKind::Attribute, name, origin),
                          std::move(value), type, origin});
  };
  auto supply = [&](const std::string &name, const std::string &value) {
    budget_.charge(sizeAsWritten(name, value), position);
    add(name, value, position);
  };

  for (const auto *written = element.first_attribute(); written;
       written = written->next_attribute())
    add(nameOf(*written), std::string(valueOf(*written)), originOf(written->name()));
  if (declared) {
    std::set<NameRef> written;
    for (const Attribute &attribute : attributes)
      written.insert(attribute.name);
    for (const AttributeDefault &attribute : declared->defaults)
      if (!written.contains(builder_.names().intern(NodeKind::Attribute, attribute.name, position)))
        supply(attribute.name, attribute.value);
  }
  if (scopes_.empty())
    for (const std::string &prefix : toDeclare_)
      supply("xmlns:" + prefix, "urn:undeclared:" + prefix);
  return attributes;
}

void TreeWalker::declare(const Attribute &declaration) {
  std::string prefix(declaredPrefix(builder_.names().spelling(declaration.name)));
  std::optional<Fault> fault = checkDeclaration(prefix, declaration.value, declaration.position);
  if (builder_.hasAttribute(declaration.name) || (fault && fault->isDamage))
    return;
  builder_.addAttribute(declaration.name, declaration.value, false, declaration.position);
  Uris &uris = bindings_[prefix];
  uris.push_back(declaration.value);
  scopes_.back().push_back(&uris);
}

void TreeWalker::addAttributes(const std::vector<Attribute> &attributes) {
  const NameTable &names = builder_.names();
  std::set<std::pair<std::string_view, std::string_view>> expandedNames;
  for (const Attribute &attribute : attributes) {
    const Name &name = names[attribute.name];
    if (name.role == Name::Role::NamespaceDeclaration || builder_.hasAttribute(attribute.name))
      continue;
    if (name.prefixSize) {
      std::string_view localName = names.spelling(attribute.name).substr(name.prefixSize + 1);
      if (!expandedNames.emplace(resolve(names.prefix(attribute.name)), localName).second)
        continue;
    }
    builder_.addAttribute(attribute.name, attribute.value, attribute.type == AttributeType::Id,
                          attribute.position);
  }
}

/// The URI of a prefix. One that is not bound is noted, and stands for itself.
std::string_view TreeWalker::resolve(std::string_view prefix) {
  if (prefix.empty())
    return {};
  auto entry = bindings_.find(prefix);
  if (entry != bindings_.end() && !entry->second.empty())
    return entry->second.back();
  return *unbound_.emplace(prefix).first;
}

} // namespace

void buildFragment(MendedText &mended, const Projection &projection, ExpansionBudget budget,
                   Fragment &fragment) {
  constexpr int flags = rapidxml::parse_comment_nodes | rapidxml::parse_pi_nodes |
                        rapidxml::parse_no_element_values | rapidxml::parse_no_string_terminators;
  // It holds a pool of 64 KB, which would take from the stack that its recursion needs.
  auto document = std::make_unique<rapidxml::xml_document<char>>();
  try {
    document->parse<flags>(mended.text.data());
  } catch (const rapidxml::parse_error &error) {
    throw Fault::fatal(mended.originOf(error.where<char>() - mended.text.data()),
                       std::string("the document cannot be recovered: ") + error.what());
  }

  // A second walk is needed only if the first one finds unbound prefixes.
  Prefixes unbound;
  auto walk = [&] {
    FragmentBuilder builder(fragment, projection, 0, false);
    TreeWalker(mended, builder, budget, unbound).walk(*document);
  };
  walk();
  if (!unbound.empty())
    walk();
}

} // namespace xpathc
