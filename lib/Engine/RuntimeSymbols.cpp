// Lists the symbols of Abi.h, for the JIT's linker.
#include "lib/Engine/Jit.h"
#include "runtime/Kernels/Abi.h"
#include "runtime/Kernels/ObjectQuery.h"

#include <cmath>

namespace xpathc {
namespace {

using Rounding = double (*)(double);

#define SYMBOL(name) {"xpathc_" #name, reinterpret_cast<const void *>(&xpathc_##name)}
const RuntimeSymbol symbols[] = {
    // What LLVM calls where the processor has no instruction to round with.
    {"floor", reinterpret_cast<const void *>(static_cast<Rounding>(::floor))},
    {"ceil", reinterpret_cast<const void *>(static_cast<Rounding>(::ceil))},
    SYMBOL(abi_1),
    SYMBOL(add_level),
    SYMBOL(add_to_fold),
    SYMBOL(append_ancestors),
    SYMBOL(append_before),
    SYMBOL(build_fold),
    SYMBOL(clean_marks),
    SYMBOL(clear_fold),
    SYMBOL(clear_levels),
    SYMBOL(clear_mask),
    SYMBOL(clear_table),
    SYMBOL(cleared_marks),
    SYMBOL(concat),
    SYMBOL(count_before),
    SYMBOL(count_characters),
    SYMBOL(count_less),
    SYMBOL(count_less_tallied),
    SYMBOL(emit_cells),
    SYMBOL(emit_nodes),
    SYMBOL(filter_by_order),
    SYMBOL(filter_by_position),
    SYMBOL(find),
    SYMBOL(find_ids),
    SYMBOL(find_siblings),
    SYMBOL(flush_results),
    SYMBOL(fold_at),
    SYMBOL(format_number),
    SYMBOL(grow_list),
    SYMBOL(grow_records),
    SYMBOL(index_nesting),
    SYMBOL(index_siblings),
    SYMBOL(is_language),
    SYMBOL(is_sorted),
    SYMBOL(keep_masked),
    SYMBOL(link_pairs),
    SYMBOL(load_nodes),
    SYMBOL(local_name),
    SYMBOL(look_up_value),
    SYMBOL(lower_case),
    SYMBOL(matches),
    SYMBOL(memo_find),
    SYMBOL(memo_store),
    SYMBOL(modulo),
    SYMBOL(namespace_uri),
    SYMBOL(new_fold),
    SYMBOL(new_group),
    SYMBOL(new_levels),
    SYMBOL(new_list),
    SYMBOL(new_memo),
    SYMBOL(new_nesting_index),
    SYMBOL(new_records),
    SYMBOL(new_regex),
    SYMBOL(new_sibling_index),
    SYMBOL(new_table),
    SYMBOL(node_words),
    SYMBOL(normalize_space),
    SYMBOL(order_indexes),
    SYMBOL(order_list),
    SYMBOL(parse_number),
    SYMBOL(qualified_name),
    SYMBOL(rank_siblings),
    SYMBOL(replace),
    SYMBOL(round),
    SYMBOL(same_bytes),
    SYMBOL(string_join),
    SYMBOL(string_value),
    SYMBOL(substring),
    SYMBOL(substring_from),
    SYMBOL(table_add),
    SYMBOL(table_add_node),
    SYMBOL(table_extent),
    SYMBOL(table_has),
    SYMBOL(table_has_other),
    SYMBOL(table_nodes),
    SYMBOL(translate),
    SYMBOL(upper_case),
};
#undef SYMBOL

} // namespace

std::span<const RuntimeSymbol> runtimeSymbols() { return symbols; }

} // namespace xpathc
