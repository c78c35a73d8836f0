// Fills and probes the tables of values.
#include "runtime/Kernels/Tables.h"

#include "runtime/Kernels/Abi.h"
#include "runtime/Kernels/Lists.h"
#include "runtime/Support/Hash.h"

namespace xpathc {
namespace {

uint32_t hashOf(uint32_t group, std::string_view value) {
  constexpr uint32_t goldenRatio = 0x9E3779B9;
  return hashBytes(value) + group * goldenRatio;
}

} // namespace

void ValueTable::clear() {
  size_t mask = slots_.size() - 1;
  for (const Entry &entry : entries_)
    for (size_t slot = entry.hash & mask; slots_[slot] != none; slot = (slot + 1) & mask)
      slots_[slot] = none;
  entries_.clear();
  members_.clear();
  groupSizes_.clear();
}

uint32_t ValueTable::newGroup() {
  groupSizes_.push_back(0);
  return groupSizes_.size() - 1;
}

size_t ValueTable::slotOf(uint32_t group, std::string_view value, uint32_t hash) const {
  size_t mask = slots_.size() - 1;
  for (size_t slot = hash & mask;; slot = (slot + 1) & mask) {
    if (slots_[slot] == none)
      return slot;
    const Entry &entry = entries_[slots_[slot]];
    if (entry.hash == hash && entry.group == group && entry.value == value)
      return slot;
  }
}

ValueTable::Entry &ValueTable::findOrAdd(uint32_t group, std::string_view value) {
  if (entries_.size() >= slots_.size() / 2) {
    slots_.assign(slots_.size() * 4, none);
    for (uint32_t index = 0; const Entry &entry : entries_)
      slots_[slotOf(entry.group, entry.value, entry.hash)] = index++;
  }
  uint32_t hash = hashOf(group, value);
  uint32_t &index = slots_[slotOf(group, value, hash)];
  if (index == none) {
    entries_.push_back({value, group, hash});
    index = entries_.size() - 1;
  }
  return entries_[index];
}

bool ValueTable::add(uint32_t group, std::string_view value) {
  size_t before = entries_.size();
  findOrAdd(group, value);
  bool isNew = entries_.size() > before;
  groupSizes_[group] += isNew;
  return isNew;
}

void ValueTable::addNode(uint32_t group, std::string_view key, NodeId node, NodeId end) {
  Entry &entry = findOrAdd(group, key);
  if (entry.lastMember != none && members_[entry.lastMember].node == node)
    return;
  members_.push_back({node, entry.lastMember});
  entry.lastMember = members_.size() - 1;
  entry.leastEnd = std::min(entry.leastEnd, end);
}

const ValueTable::Entry *ValueTable::find(uint32_t group, std::string_view value) const {
  uint32_t index = slots_[slotOf(group, value, hashOf(group, value))];
  return index == none ? nullptr : &entries_[index];
}

void xpathc_clear_table(ValueTable *table) { table->clear(); }

uint32_t xpathc_new_group(ValueTable *table) { return table->newGroup(); }

uint32_t xpathc_table_add(ValueTable *table, uint32_t group, Text value) {
  return table->add(group, value);
}

uint32_t xpathc_table_has(const ValueTable *table, uint32_t group, Text value) {
  return table->find(group, value) != nullptr;
}

uint32_t xpathc_table_has_other(const ValueTable *table, uint32_t group, Text value) {
  uint32_t size = table->groupSize(group);
  return size > 1 || (size == 1 && !table->find(group, value));
}

void xpathc_table_add_node(ValueTable *table, uint32_t group, Text key, NodeId node, NodeId end) {
  table->addNode(group, key, node, end);
}

RowRange xpathc_table_extent(const ValueTable *table, uint32_t group, Text key) {
  const ValueTable::Entry *entry = table->find(group, key);
  if (!entry)
    return {noNode, 0};
  return {entry->leastEnd, table->member(entry->lastMember).node};
}

void xpathc_table_nodes(Frame *frame, const ValueTable *table, Text key, NodeList *list) {
  OwnedList &nodes = OwnedList::of(list);
  nodes.clear();
  const ValueTable::Entry *entry = table->find(0, key);
  for (uint32_t index = entry ? entry->lastMember : ValueTable::none; index != ValueTable::none;
       index = table->member(index).previous)
    nodes.push(*frame, table->member(index).node);
  nodes.reverse(0);
}

const double *xpathc_memo_find(const MemoTable *memo, NodeId node) { return memo->find(node); }

void xpathc_memo_store(MemoTable *memo, NodeId node, double value) { memo->store(node, value); }

} // namespace xpathc
