// Checks each value against the type that its variable was compiled for.
#include "runtime/Api/BoundArguments.h"

#include "runtime/Support/Utf8.h"

#include <algorithm>

namespace xpathc::detail {
namespace {

template <class Value>
const Value &find(const std::map<std::string, Value> &values, const VariableSlot &slot) {
  auto given = values.find(slot.name);
  if (given == values.end())
    throw Error("the variable $" + slot.name + " is not bound");
  return given->second;
}

void expectType(const VariableSlot &slot, CellType type) {
  if (slot.type != type)
    throw Error("the variable $" + slot.name + " was compiled for another type",
                "give its type in QueryOptions::variableTypes");
}

Cell stringCell(const VariableSlot &slot, const std::string &value) {
  expectType(slot, CellType::String);
  if (findInvalidUtf8(value) != std::string::npos)
    throw Error("the value of $" + slot.name + " is not UTF-8");
  return {.text = Text::of(value)};
}

std::vector<NodeId> idsInOrder(const std::vector<Node> &nodes, const DocumentState &document,
                               bool withNamespaceNodes) {
  std::vector<NodeId> ids;
  ids.reserve(nodes.size());
  for (const Node &node : nodes)
    ids.push_back(document.idOf(node, withNamespaceNodes));
  std::ranges::sort(ids);
  ids.erase(std::ranges::unique(ids).begin(), ids.end());
  return ids;
}

} // namespace

BoundArguments::BoundArguments(const Manifest &manifest, const Variables &variables) {
  for (const VariableSlot &slot : manifest.variables)
    cells_.push_back(stringCell(slot, find(variables, slot)));
}

BoundArguments::BoundArguments(const Manifest &manifest, const Arguments &arguments,
                               const DocumentState &document) {
  for (const VariableSlot &slot : manifest.variables) {
    const Argument &argument = find(arguments, slot);
    if (const auto *text = std::get_if<std::string>(&argument)) {
      cells_.push_back(stringCell(slot, *text));
    } else if (const auto *number = std::get_if<double>(&argument)) {
      expectType(slot, CellType::Number);
      cells_.push_back({.number = *number});
    } else if (const auto *truth = std::get_if<bool>(&argument)) {
      expectType(slot, CellType::Bool);
      cells_.push_back({.number = static_cast<double>(*truth)});
    } else {
      expectType(slot, CellType::Nodes);
      const std::vector<NodeId> &ids = nodeLists_.emplace_back(idsInOrder(
          std::get<std::vector<Node>>(argument), document, manifest.needsNamespaceNodes));
      cells_.push_back({ids.data(), ids.size()});
    }
  }
}

} // namespace xpathc::detail
