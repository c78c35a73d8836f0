find_library(XPATHC_RE2 NAMES libre2.a re2 REQUIRED)
find_library(XPATHC_UTF8PROC NAMES libutf8proc.a utf8proc REQUIRED)

xpathc_library(Kernels
  SOURCES
    AxisIndexes.cpp
    BatchSinks.cpp
    Compact.cpp
    Lists.cpp
    NamespaceHints.cpp
    Numbers.cpp
    ObjectQuery.cpp
    RecordLists.cpp
    Regex.cpp
    RowMask.cpp
    Runner.cpp
    RunningFold.cpp
    Search.cpp
    SiblingRanks.cpp
    Strings.cpp
    Tables.cpp
  USES xpathcStore
  HIDES ${XPATHC_RE2} ${XPATHC_UTF8PROC})
