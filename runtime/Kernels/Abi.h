// The functions that generated code calls. It derives their LLVM signatures from these prototypes.
// They may throw Error or std::bad_alloc through the generated code, which owns nothing.
#pragma once

#include "runtime/Kernels/Frame.h"

namespace xpathc {

class MemoTable;
class NestingIndex;
class RegexCache;
class RunningFold;
class SiblingIndex;
class ValueTable;

/// Where another node lies, seen from a kept one.
enum class OrderRelation : uint8_t {
  Following,
  Preceding,
  FollowingSibling,
  PrecedingSibling,
  StartsLater,
  StartsEarlier
};

/// The columns of a NodeList.
enum ListColumn : uint8_t { StartColumn = 1, EndColumn = 2, ParentColumn = 4, AllColumns = 7 };
using ColumnSet = uint32_t;

enum class Fold : uint8_t { Sum, Least, Greatest };

/// A node's position among its siblings in a list, and how many of those there are.
struct SiblingRanks {
  const uint32_t *position;
  const uint32_t *size;
};

extern "C" {

// Scratch objects. Each call gives another, empty, which lasts until the run ends.
NodeList *xpathc_new_list(Frame *frame);
RecordList *xpathc_new_records(Frame *frame, uint32_t width);
LevelLists *xpathc_new_levels(Frame *frame);
MemoTable *xpathc_new_memo(Frame *frame);
NestingIndex *xpathc_new_nesting_index(Frame *frame);
RegexCache *xpathc_new_regex(Frame *frame);
RunningFold *xpathc_new_fold(Frame *frame);
SiblingIndex *xpathc_new_sibling_index(Frame *frame);
ValueTable *xpathc_new_table(Frame *frame);

/// Bitmaps with a bit for each node. The first is cleared by the call. The second is clear already,
/// and its user leaves it so.
uint8_t *xpathc_cleared_marks(Frame *frame, uint32_t slot);
uint8_t *xpathc_clean_marks(Frame *frame, uint32_t slot);

/// A word for each node, of any value, until the next call. Only older objects call this.
uint32_t *xpathc_node_words(Frame *frame);

// Output. Each returns 0 when no more is wanted.
uint32_t xpathc_flush_results(Frame *frame, uint32_t count);
uint32_t xpathc_emit_nodes(Frame *frame, const NodeId *nodes, uint32_t count);
uint32_t xpathc_emit_cells(Frame *frame);

// Lists.
/// How many of the sorted `values` are less than `key`, by exponential search from `guess`.
uint32_t xpathc_count_less(const NodeId *values, uint32_t size, NodeId key, uint32_t guess);
/// The same, and it adds to `reads` the number of values that it looks at.
uint32_t xpathc_count_less_tallied(const NodeId *values, uint32_t size, NodeId key, uint32_t guess,
                                   uint64_t *reads);
uint32_t xpathc_is_sorted(const NodeId *values, uint32_t size);
void xpathc_grow_list(NodeList *list);
/// Puts distinct nodes in document order, and clears their bits in `marks`.
void xpathc_order_list(Frame *frame, NodeList *list, uint8_t *marks);
/// The arrays live in `scratch`.
SiblingRanks xpathc_rank_siblings(const NodeId *parents, uint32_t count, NodeList *scratch);
void xpathc_find_ids(Frame *frame, NodeList *list, Text ids);
void xpathc_look_up_value(Frame *frame, uint32_t slot, Text value, NodeList *list);
void xpathc_load_nodes(Frame *frame, NodeList *list, const Cell *variable);

// Dense selections. The frame has one RowMask.
uint32_t *xpathc_clear_mask(Frame *frame, uint32_t rows);
void xpathc_keep_masked(Frame *frame, const NodeList *rows, ColumnSet columns, NodeList *kept);

// The tables of partial and holistic joins. An entry counts if it misses none of the `needs`.
void xpathc_grow_records(RecordList *list);
void xpathc_add_level(LevelLists *levels);
void xpathc_clear_levels(LevelLists *levels);
void xpathc_order_indexes(RecordList *indexes);
/// `order` is an OrderRelation. It leaves `marks` clear.
void xpathc_filter_by_order(RecordList *kept, RecordList *others, uint32_t order, uint32_t needs,
                            uint8_t *marks);
/// The position UINT32_MAX is the last.
void xpathc_filter_by_position(RecordList *entries, uint32_t needs, uint32_t position,
                               NodeList *scratch);
/// Each pair is the index of an upper entry and of a lower one. Lists in `links`, in order and once
/// each, the lower ones of each upper entry, and stores their interval at `field` of that entry.
void xpathc_link_pairs(RecordList *pairs, RecordList *uppers, uint32_t field, uint32_t lowerCount,
                       RecordList *links);

// Searching the order axes and the ancestor axes.
const NodeList *xpathc_index_siblings(SiblingIndex *index, const NodeId *start, const NodeId *end,
                                      const NodeId *parent, uint32_t size);
RowRange xpathc_find_siblings(SiblingIndex *index, uint32_t axis, NodeId node, NodeId parent);
void xpathc_index_nesting(NestingIndex *index, const NodeId *start, const NodeId *end,
                          const NodeId *parent, uint32_t size);
uint32_t xpathc_count_before(NestingIndex *index, uint32_t axis, NodeId node);
void xpathc_append_before(NestingIndex *index, uint32_t axis, NodeId node, uint32_t skip,
                          uint32_t count, NodeList *list);
void xpathc_append_ancestors(NestingIndex *index, uint32_t axis, NodeId node, NodeId floor,
                             NodeList *list);

// Sums and extremes along those axes. `kind` is a Fold.
void xpathc_clear_fold(RunningFold *fold);
void xpathc_add_to_fold(RunningFold *fold, uint32_t row, NodeId source, double value);
void xpathc_build_fold(RunningFold *fold, const NodeList *nodes, uint32_t axis, uint32_t kind);
double xpathc_fold_at(RunningFold *fold, NodeId node, NodeId parent);

// Tables of values. A group is a table within the table.
void xpathc_clear_table(ValueTable *table);
uint32_t xpathc_new_group(ValueTable *table);
/// Returns 1 if the value is new to its group.
uint32_t xpathc_table_add(ValueTable *table, uint32_t group, Text value);
uint32_t xpathc_table_has(const ValueTable *table, uint32_t group, Text value);
uint32_t xpathc_table_has_other(const ValueTable *table, uint32_t group, Text value);
void xpathc_table_add_node(ValueTable *table, uint32_t group, Text key, NodeId node, NodeId end);
/// The least `end` and the greatest id of the nodes with this key, or `noNode` and 0.
RowRange xpathc_table_extent(const ValueTable *table, uint32_t group, Text key);
void xpathc_table_nodes(Frame *frame, const ValueTable *table, Text key, NodeList *list);
/// Null if nothing is stored for the node.
const double *xpathc_memo_find(const MemoTable *memo, NodeId node);
void xpathc_memo_store(MemoTable *memo, NodeId node, double value);

// Nodes.
Text xpathc_string_value(Frame *frame, NodeId node);
Text xpathc_local_name(Frame *frame, NodeId node);
Text xpathc_qualified_name(Frame *frame, NodeId node);
Text xpathc_namespace_uri(Frame *frame, NodeId node);

// Numbers.
double xpathc_parse_number(Text text);
Text xpathc_format_number(Frame *frame, double number);
double xpathc_modulo(double dividend, double divisor);
double xpathc_round(double number);

// Strings. New ones are made in the arena.
uint32_t xpathc_same_bytes(const char *left, const char *right, size_t size);
/// The offset of the first occurrence, or SIZE_MAX.
size_t xpathc_find(Text text, Text pattern);
size_t xpathc_count_characters(Text text);
/// `length` may be infinite.
Text xpathc_substring(Text text, double start, double length);
Text xpathc_substring_from(Text text, double start);
Text xpathc_concat(Frame *frame, const Text *parts, uint32_t count);
Text xpathc_string_join(Frame *frame, const NodeId *nodes, uint32_t count, Text separator);
Text xpathc_normalize_space(Frame *frame, Text text);
Text xpathc_lower_case(Frame *frame, Text text);
Text xpathc_upper_case(Frame *frame, Text text);
uint32_t xpathc_is_language(Text declared, Text wanted);
/// `arguments` are those of the XPath function.
Text xpathc_translate(Frame *frame, const Text *arguments);
uint32_t xpathc_matches(RegexCache *cache, const Text *arguments);
Text xpathc_replace(Frame *frame, RegexCache *cache, const Text *arguments);

} // extern "C"

} // namespace xpathc
