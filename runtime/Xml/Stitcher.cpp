// Replays each fragment's events against the open elements and the namespaces in scope.
#include "runtime/Xml/Stitcher.h"

#include "runtime/Xml/Fault.h"
#include "runtime/Xml/Rules.h"

#include <algorithm>

namespace xpathc {

Stitcher::Stitcher(TagTable &tags) : tags_(tags), open_{{rootNode, rootTag, 0}} {
  bind("xml", xmlNamespaceUri);
  bind("", "");
  noNamespace_ = *declarations_.back();
}

void Stitcher::stitch(const Fragment &fragment, Placement &placement) {
  placement.firstNode = nodeCount_;
  placement.tags = {textTag, commentTag};
  placement.runs.clear();
  meanings_.assign(fragment.names.size(), {});
  for (const Fragment::Event &event : fragment.events)
    apply(fragment, event, placement);

  NodeId size = fragment.nodes.size();
  if (size > maxNodeCount - nodeCount_)
    throw Fault::fatal(0, "the document is past the limit of " + std::to_string(maxNodeCount) +
                              " nodes");
  placement.runs.push_back({size, open_.back().node});
  for (const Fragment::OpenElement &element : fragment.openElements) {
    Tag tag = placement.tags[fragment.nodes[element.node].localTag];
    open_.push_back({nodeCount_ + element.node, tag, element.declarationCount});
  }
  nodeCount_ += size;
}

size_t Stitcher::depthWithin(std::span<const std::string> localNames) const {
  auto isNamed = [&](const OpenElement &element) {
    return std::ranges::count(localNames, tags_.localName(element.tag)) > 0;
  };
  return localNames.empty() ? 0 : open_.end() - std::ranges::find_if(open_, isNamed);
}

std::vector<NodeId> Stitcher::openElements() const {
  std::vector<NodeId> elements;
  for (const OpenElement &element : std::span(open_).subspan(1))
    elements.push_back(element.node);
  return elements;
}

void Stitcher::renumber(std::span<const NodeId> openElements, NodeId nodeCount) {
  for (size_t level = 0; level < openElements.size(); ++level)
    open_[level + 1].node = openElements[level];
  nodeCount_ = nodeCount;
}

void Stitcher::apply(const Fragment &fragment, const Fragment::Event &event, Placement &placement) {
  using enum Fragment::Event::Kind;
  switch (event.kind) {
  case UseName:
    placement.tags.push_back(resolve(fragment.names, event.name, event.position));
    break;
  case Bind:
    bind(fragment.valueAt(fragment.namespaces[event.operand].prefixOffset),
         fragment.valueAt(fragment.namespaces[event.operand].uriOffset));
    break;
  case Unbind:
    unbind(event.operand);
    break;
  case CloseOuter:
    placement.runs.push_back(
        {event.operand, closeElement(fragment.names.spelling(event.name), event.position)});
    break;
  case BeginDistinct:
    ++attributeSet_;
    break;
  case Distinct:
    requireDistinct(placement.tags[event.operand], event.position);
    break;
  }
}

Tag Stitcher::resolve(const NameTable &names, NameRef name, size_t position) {
  Meaning &meaning = meanings_[name];
  NodeKind kind = names[name].kind;
  if (!meaning.bindings) {
    // The default namespace applies to elements only.
    bool hasNamespace = kind == NodeKind::Element || names[name].prefixSize;
    meaning.bindings = hasNamespace ? &bindingsOf(names.prefix(name)) : &noNamespace_;
  }
  if (meaning.bindings->empty())
    throw Fault{position, "the namespace prefix " + quote(names.prefix(name)) + " is not declared"};
  if (meaning.uri != meaning.bindings->back()) {
    meaning.uri = meaning.bindings->back();
    meaning.tag = tags_.intern(kind, *meaning.uri, names.spelling(name));
  }
  return meaning.tag;
}

Stitcher::Bindings &Stitcher::bindingsOf(std::string_view prefix) {
  auto known = prefixes_.find(prefix);
  return known != prefixes_.end() ? known->second : prefixes_[std::string(prefix)];
}

void Stitcher::bind(std::string_view prefix, std::string_view uri) {
  auto known = uris_.find(uri);
  Bindings &bindings = bindingsOf(prefix);
  bindings.push_back(known != uris_.end() ? &*known : &*uris_.emplace(uri).first);
  declarations_.push_back(&bindings);
}

void Stitcher::unbind(uint32_t count) {
  for (; count > 0; --count) {
    declarations_.back()->pop_back();
    declarations_.pop_back();
  }
}

NodeId Stitcher::closeElement(std::string_view name, size_t position) {
  if (name != openName())
    throw mismatchFault(name, openName(), position);
  OpenElement element = open_.back();
  open_.pop_back();
  unbind(element.declarationCount);
  return element.node;
}

void Stitcher::requireDistinct(Tag attribute, size_t position) {
  lastAttributeSet_.resize(tags_.size());
  if (std::exchange(lastAttributeSet_[tags_.nameId(attribute)], attributeSet_) == attributeSet_)
    throw Fault{position, "the attribute " + quote(tags_.qualifiedName(attribute)) +
                              " is repeated under another prefix for the same namespace"};
}

} // namespace xpathc
