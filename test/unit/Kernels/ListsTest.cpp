// Searching and ranking lists.
#include "runtime/Kernels/Lists.h"
#include "runtime/Kernels/Abi.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

using namespace xpathc;

namespace {

std::vector<NodeId> sortedIds(std::mt19937 &random) {
  std::vector<NodeId> ids(random() % 60);
  for (NodeId &id : ids)
    id = random() % 40;
  std::ranges::sort(ids);
  return ids;
}

TEST(Lists, ASearchGivesTheSameFromEveryGuess) {
  std::mt19937 random(1);
  for (int round = 0; round < 2000; ++round) {
    std::vector<NodeId> ids = sortedIds(random);
    NodeId key = random() % 42;
    uint32_t expected = std::ranges::lower_bound(ids, key) - ids.begin();
    for (uint32_t guess = 0; guess <= ids.size(); ++guess)
      ASSERT_EQ(xpathc_count_less(ids.data(), ids.size(), key, guess), expected);
  }
}

TEST(Lists, SiblingsInRunsAreRanked) {
  std::mt19937 random(1);
  for (int round = 0; round < 500; ++round) {
    std::vector<NodeId> parents = sortedIds(random);
    OwnedList scratch;
    SiblingRanks ranks = xpathc_rank_siblings(parents.data(), parents.size(), &scratch);
    for (uint32_t row = 0; row < parents.size(); ++row) {
      ASSERT_EQ(ranks.position[row], std::count(&parents[0], &parents[row] + 1, parents[row]));
      ASSERT_EQ(ranks.size[row], std::ranges::count(parents, parents[row]));
    }
  }
}

} // namespace
