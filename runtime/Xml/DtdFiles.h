// Decides which files a DTD may be read from, and reads them.
#pragma once

#include <optional>
#include <string>

namespace xpathc {

/// Where a document's external declarations may come from.
struct DtdAccess {
  std::string folder;    ///< The document's own, or empty if nothing may be read from it.
  std::string givenPath; ///< Stands in for the external subset, if not empty.
  bool strict = false;

  bool operator==(const DtdAccess &) const = default;
};

/// A file that a DTD asks for.
struct DtdFile {
  std::string folder;
  std::string name;     ///< A system identifier, which comes from the document and is not trusted.
  bool isGiven = false; ///< Whether the user chose it, so that it may be any file.

  static DtdFile given(const std::string &path);

  std::string path() const;

  /// Nothing unless it is given, or is a regular .dtd, .ent or .mod file that lies right in
  /// `folder` once links are followed. Throws Error.
  std::optional<std::string> read() const;
};

/// The folder that holds the file at `path`. It is never empty.
std::string folderOf(const std::string &path);

} // namespace xpathc
