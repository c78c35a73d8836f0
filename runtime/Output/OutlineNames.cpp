// Numbers names across documents, and picks prefixes that hold in all of them.
#include "runtime/Output/OutlineNames.h"

namespace xpathc {

std::vector<uint32_t> OutlineNames::add(const NodeTable &nodes) {
  keepCommonBindings(nodes);
  const TagTable &tags = nodes.tags;
  std::vector<uint32_t> numbers(tags.size());
  for (uint32_t index = 0; index < tags.size(); ++index) {
    Tag tag = tags.at(index);
    bool isAttribute = kindOf(tag) == NodeKind::Attribute;
    if (!isAttribute && kindOf(tag) != NodeKind::Element)
      continue;
    uint32_t space = addSpace(tags.uri(tag), tags.prefix(tag));
    Name name{isAttribute, space, std::string(tags.localName(tag))};
    auto [found, isNew] = numberOfName_.try_emplace(name, size());
    if (isNew)
      names_.push_back(std::move(name));
    numbers[index] = found->second;
  }
  return numbers;
}

uint32_t OutlineNames::addSpace(std::string_view uri, std::string_view prefix) {
  auto found = numberOfUri_.find(uri);
  if (found == numberOfUri_.end()) {
    found = numberOfUri_.emplace(uri, spaces_.size()).first;
    spaces_.push_back({.uri = std::string(uri)});
  }
  if (Space &space = spaces_[found->second]; space.writtenPrefix.empty())
    space.writtenPrefix = prefix;
  return found->second;
}

void OutlineNames::keepCommonBindings(const NodeTable &nodes) {
  Bindings own;
  for (const NamespaceDeclaration &declaration : nodes.declarationsOn(nodes.documentElement())) {
    std::string prefix(nodes.valueAt(declaration.prefixOffset));
    std::string_view uri = nodes.valueAt(declaration.uriOffset);
    // A prefix that is really `_` wins over the default namespace, as it does in a query.
    if (prefix.empty())
      own.try_emplace("_", uri);
    else
      own[prefix] = uri;
  }
  if (!rootBindings_) {
    rootBindings_ = std::move(own);
    return;
  }
  std::erase_if(*rootBindings_, [&](const auto &binding) {
    auto found = own.find(binding.first);
    return found == own.end() || found->second != binding.second;
  });
}

NameSpeller::NameSpeller(const OutlineNames &names) : names_(names) {
  if (!names.rootBindings_)
    return;
  for (const auto &[prefix, uri] : *names.rootBindings_) {
    taken_.insert(prefix);
    rootPrefixOfUri_[uri] = prefix;
  }
}

std::string NameSpeller::spell(uint32_t name) {
  const auto &[isAttribute, space, localName] = names_[name];
  auto [found, isNew] = prefixOfSpace_.try_emplace(space);
  std::string &prefix = found->second;
  if (isNew)
    prefix = choosePrefix(names_.spaces_[space]);
  return (isAttribute ? "@" : "") + (prefix.empty() ? localName : prefix + ":" + localName);
}

std::string NameSpeller::choosePrefix(const OutlineNames::Space &space) {
  if (space.uri.empty())
    return "";
  if (space.uri == xmlNamespaceUri)
    return "xml";
  auto bound = rootPrefixOfUri_.find(space.uri);
  bool needsOption = bound == rootPrefixOfUri_.end();
  std::string prefix = needsOption ? space.writtenPrefix : bound->second;
  while (needsOption && !taken_.insert(prefix).second)
    prefix = "n" + std::to_string(++inventedCount_);
  bindings_.push_back({prefix, space.uri, needsOption});
  return prefix;
}

} // namespace xpathc
