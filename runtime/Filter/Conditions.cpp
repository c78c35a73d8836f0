// Compares an attribute's value as XPath does.
#include "runtime/Filter/Conditions.h"

#include "runtime/Kernels/Numbers.h"

namespace xpathc::filter {
namespace {

using enum Condition::Relation;

bool isMet(const Condition &condition, std::string_view text, double number) {
  const double *limit = std::get_if<double>(&condition.value);
  switch (condition.relation) {
  case NotEqual:
    return limit ? number != *limit : text != std::get<std::string>(condition.value);
  case Less:
    return number < *limit;
  case LessEqual:
    return number <= *limit;
  case Greater:
    return number > *limit;
  case GreaterEqual:
    return number >= *limit;
  default:
    return true;
  }
}

} // namespace

ConditionId ConditionSet::add(TestId name, const Condition &condition) {
  auto [entry, isNew] = ids_.try_emplace({name, condition.relation, condition.value}, ids_.size());
  ConditionId id = entry->second;
  if (!isNew)
    return id;

  groups_.resize(std::max<size_t>(groups_.size(), name + 1));
  if (!groups_[name])
    groups_[name] = std::make_unique<Group>();
  Group &group = *groups_[name];
  const double *number = std::get_if<double>(&condition.value);
  group.readsNumber |= number != nullptr;
  if (condition.relation != Equal)
    group.others.emplace_back(condition, id);
  else if (number)
    group.equalNumbers[*number] = id;
  else
    group.equalStrings[std::get<std::string>(condition.value)] = id;
  return id;
}

void ConditionSet::findMet(TestId name, std::string_view value,
                           std::vector<ConditionId> &met) const {
  const Group &group = *groups_[name];
  double number = group.readsNumber ? parseNumber(value) : 0;
  if (auto found = group.equalStrings.find(value); found != group.equalStrings.end())
    met.push_back(found->second);
  if (auto found = group.equalNumbers.find(number); found != group.equalNumbers.end())
    met.push_back(found->second);
  for (const auto &[condition, id] : group.others)
    if (isMet(condition, value, number))
      met.push_back(id);
}

} // namespace xpathc::filter
