// Shows what the reader made of a document, as text that tests can compare.
#pragma once

#include "runtime/Xml/Reader.h"

#include <optional>
#include <random>
#include <string>
#include <vector>

namespace xpathc::test {

/// The tree, with an element as `(name @attribute=value 'text' !comment! ?target content?)` and a
/// name in a namespace as `{uri}local`. Also checks that the columns agree with each other.
std::string describeTree(const NodeTable &table);

/// The tree of `xml`, or the summary of its error.
std::string describe(std::string_view xml, const ReadOptions &options = {});

/// Every column and every tag of the table for `xml`, or the whole report of its error.
std::string describeExactly(std::string_view xml, const ReadOptions &options);

/// The tree that Expat reads, in the same form. Nothing if it refuses the document.
std::optional<std::string> describeWithExpat(std::string_view xml);

/// The report of each warning about `xml`.
std::string warningsOf(std::string_view xml, ReadOptions options = {});

bool contains(std::string_view text, std::string_view part);

std::string repeat(std::string_view text, size_t count);

/// Well-formed documents that hold every construct, with markup wherever it may hide.
const std::vector<std::string> &sampleDocuments();

/// One of the samples, with a few random changes after its XML declaration.
std::string mutatedDocument(std::mt19937 &random);

} // namespace xpathc::test
