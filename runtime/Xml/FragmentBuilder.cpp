// Adds nodes, and the events that go with them, to a fragment.
#include "runtime/Xml/FragmentBuilder.h"

#include "runtime/Xml/Rules.h"

#include <algorithm>

namespace xpathc {

FragmentBuilder::FragmentBuilder(Fragment &fragment, const Projection &projection,
                                 uint32_t outerDepth, bool inText)
    : fragment_(fragment), projection_(projection), inText_(inText), outerDepth_(outerDepth) {
  fragment.names.clear();
  fragment.nodes.clear();
  fragment.lines.clear();
  fragment.text.clear();
  fragment.values.clear();
  fragment.asides.clear();
  fragment.namespaces.clear();
  fragment.idAttributes.clear();
  fragment.events.clear();
  fragment.openElements.clear();
  stack_.resize(32);
  stack_[0] = {noNode, NameTable::absent, 0};
}

void FragmentBuilder::finish() { fragment_.openElements.append({&stack_[1], height_}); }

inline NodeId FragmentBuilder::addNode(uint32_t tag, uint32_t offset, size_t position) {
  if (projection_.lines) [[unlikely]]
    fragment_.lines.push(pinned_.value_or(position));
  NodeId node = fragment_.nodes.size();
  fragment_.nodes.push({tag, node + 1, stack_[height_].node, offset});
  return node;
}

inline uint32_t FragmentBuilder::localTag(NameRef name, size_t position) {
  if (names()[name].scope != scope_) [[unlikely]]
    useName(name, position);
  return names()[name].localTag;
}

void FragmentBuilder::stopKeepingOuterText() {
  if (!projection_.textWithin.empty())
    --textDemand_;
}

void FragmentBuilder::addText(std::string_view text, size_t position) {
  if (text.empty() || !projection_.textNodes || textDemand_ == 0)
    return;
  if (!std::exchange(inText_, true))
    addNode(Fragment::localTextTag, fragment_.text.size(), position);
  if (projection_.text)
    fragment_.text.append(text);
}

void FragmentBuilder::addComment(std::string_view content, size_t position) {
  if (projection_.textNodes)
    addAside(Fragment::localCommentTag, content, position);
}

void FragmentBuilder::addInstruction(NameRef target, std::string_view content, size_t position) {
  if (projection_.textNodes)
    addAside(localTag(target, position), content, position);
}

void FragmentBuilder::addAside(uint32_t tag, std::string_view content, size_t position) {
  NodeId node = addNode(tag, fragment_.text.size(), position);
  fragment_.asides.push({.node = node, .offset = addValue(projection_.text ? content : "")});
  inText_ = false;
}

uint32_t FragmentBuilder::addValue(std::string_view value) {
  return appendValue(fragment_.values, value);
}

void FragmentBuilder::addAttribute(NameRef name, std::string_view value, bool isId,
                                   size_t position) {
  if (hasAttribute(name))
    throw Fault{position, "the attribute " + quote(names().spelling(name)) + " is repeated"};
  Name &entry = names()[name];
  entry.lastStartTag = startTagNumber_;
  if (entry.role == Name::Role::NamespaceDeclaration)
    return bind(name, value, position);
  prefixedCount_ += entry.prefixSize != 0;
  // An attribute that is not kept still needs its prefix checked.
  if (projection_.attributes || entry.prefixSize)
    attributes_.push({name, projection_.attributes ? addValue(value) : 0,
                      static_cast<uint32_t>(position), isId || entry.role == Name::Role::XmlId});
}

void FragmentBuilder::openElement(NameRef name, bool isEmpty, size_t position) {
  if (height_ >= heightLimit_) [[unlikely]]
    growStack(position);
  NodeId element = addNode(localTag(name, position), fragment_.text.size(), position);
  textDemand_ += names()[name].wantsText;
  stack_[++height_] = {element, name, std::exchange(declarationCount_, 0)};
  inText_ = false;
  for (const PendingAttribute &attribute : attributes_) {
    uint32_t tag = localTag(attribute.name, attribute.position);
    if (!projection_.attributes)
      continue;
    NodeId node = addNode(tag, attribute.offset, attribute.position);
    if (attribute.isId)
      fragment_.idAttributes.push(node);
  }
  if (std::exchange(prefixedCount_, 0) > 1)
    requireDistinctAttributes();
  attributes_.clear();
  ++startTagNumber_;
  if (isEmpty)
    closeElement();
}

// Attributes that are spelled differently are the same if their prefixes share a namespace.
void FragmentBuilder::requireDistinctAttributes() {
  addEvent(EventKind::BeginDistinct, 0, NameTable::absent, 0);
  for (const PendingAttribute &attribute : attributes_)
    if (const Name &entry = names()[attribute.name]; entry.prefixSize)
      addEvent(EventKind::Distinct, attribute.position, attribute.name, entry.localTag);
}

void FragmentBuilder::closeElement() {
  const Fragment::OpenElement &element = stack_[height_--];
  textDemand_ -= names()[element.name].wantsText;
  fragment_.nodes[element.node].end = fragment_.nodes.size();
  inText_ = false;
  if (element.declarationCount)
    unbind(element.declarationCount);
}

void FragmentBuilder::closeOuterElement(NameRef name, size_t position) {
  addEvent(EventKind::CloseOuter, position, name, fragment_.nodes.size());
  noteWhetherItWantsText(name);
  --outerDepth_;
  ++scope_;
  inText_ = false;
}

void FragmentBuilder::bind(NameRef name, std::string_view uri, size_t position) {
  std::string_view prefix = declaredPrefix(names().spelling(name));
  if (std::optional<Fault> fault = checkDeclaration(prefix, uri, position))
    throw std::move(*fault);
  if (prefix == "xml")
    return;
  addEvent(EventKind::Bind, position, name, fragment_.namespaces.size());
  fragment_.namespaces.push({.element = static_cast<NodeId>(fragment_.nodes.size()),
                             .prefixOffset = addValue(prefix),
                             .uriOffset = addValue(uri)});
  ++declarationCount_;
  ++scope_;
}

void FragmentBuilder::unbind(uint32_t count) {
  addEvent(EventKind::Unbind, 0, NameTable::absent, count);
  ++scope_;
}

void FragmentBuilder::noteWhetherItWantsText(NameRef name) {
  std::string_view spelling = names().spelling(name);
  std::string_view localName = spelling.substr(spelling.find(':') + 1);
  names()[name].wantsText = std::ranges::count(projection_.textWithin, localName) > 0;
}

void FragmentBuilder::useName(NameRef name, size_t position) {
  addEvent(EventKind::UseName, position, name, 0);
  noteWhetherItWantsText(name);
  names()[name].scope = scope_;
  names()[name].localTag = nextLocalTag_++;
}

void FragmentBuilder::growStack(size_t position) {
  if (depth() >= maxDocumentDepth)
    throw Fault::fatal(position, "elements are nested past the limit of " +
                                     std::to_string(maxDocumentDepth) + " levels");
  if (height_ + 1 == stack_.size())
    stack_.resize(2 * stack_.size());
  heightLimit_ = std::min(stack_.size() - 1, maxDocumentDepth - outerDepth_);
}

void FragmentBuilder::addEvent(EventKind kind, size_t position, NameRef name, uint32_t operand) {
  fragment_.events.push({kind, static_cast<uint32_t>(pinned_.value_or(position)), name, operand});
}

} // namespace xpathc
