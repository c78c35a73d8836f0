// The simple attribute tests of many queries, and which of them an attribute meets.
#pragma once

#include "runtime/Filter/Alphabet.h"

#include <variant>

namespace xpathc::filter {

/// `[@name]`, or `[@name relation value]`.
struct Condition {
  enum class Relation : uint8_t { Exists, Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual };

  NodeTest name;
  Relation relation = Relation::Exists;
  std::variant<std::string, double> value; ///< Only Equal and NotEqual take a string. Never NaN.
};

using ConditionId = uint32_t;

/// Numbers distinct conditions. Equalities are hashed, so thousands cost as much as one.
class ConditionSet {
public:
  /// `name` stands for the condition's.
  ConditionId add(TestId name, const Condition &condition);

  size_t size() const { return ids_.size(); }
  bool concerns(TestId name) const { return name < groups_.size() && groups_[name]; }

  /// Appends the conditions on `name` that this value meets.
  void findMet(TestId name, std::string_view value, std::vector<ConditionId> &met) const;

private:
  using Key = std::tuple<TestId, Condition::Relation, std::variant<std::string, double>>;

  /// The conditions on one name.
  struct Group {
    StringMap<ConditionId> equalStrings;
    std::unordered_map<double, ConditionId> equalNumbers;
    std::vector<std::pair<Condition, ConditionId>> others;
    bool readsNumber = false;
  };

  std::map<Key, ConditionId> ids_;
  std::vector<std::unique_ptr<Group>> groups_;
};

} // namespace xpathc::filter
