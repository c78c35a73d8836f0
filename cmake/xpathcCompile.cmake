# xpathc_compile(target [QUERIES file...] [LISTS file...] [OPTIONS option...])
#
# Compiles query files at build time, and links them and the runtime into the target. Each of
# QUERIES holds one query, and each of LISTS one on every line. `titles.xpath` gives `titles.h`,
# which declares `titles_query`. OPTIONS are those of `xpathc compile`.
function(xpathc_compile target)
  cmake_parse_arguments(PARSE_ARGV 1 ARG "" "" "QUERIES;LISTS;OPTIONS")
  if(ARG_UNPARSED_ARGUMENTS OR NOT (ARG_QUERIES OR ARG_LISTS))
    message(FATAL_ERROR "xpathc_compile(${target}): name the files after QUERIES or LISTS")
  endif()

  set(folder ${CMAKE_CURRENT_BINARY_DIR}/${target}.xpathc)
  file(MAKE_DIRECTORY ${folder})
  foreach(file IN LISTS ARG_QUERIES ARG_LISTS)
    set(option --file)
    if(file IN_LIST ARG_LISTS)
      set(option --queries)
    endif()
    get_filename_component(source ${file} ABSOLUTE)
    get_filename_component(name ${file} NAME_WLE)
    get_target_property(sources ${target} SOURCES)
    if("${folder}/${name}.o" IN_LIST sources)
      message(FATAL_ERROR "xpathc_compile(${target}): two of its files are called ${name}")
    endif()
    add_custom_command(OUTPUT ${folder}/${name}.o ${folder}/${name}.h
      COMMAND xpathc::compiler compile ${ARG_OPTIONS} ${option} ${source}
              -o ${folder}/${name}.o --header ${folder}/${name}.h
      DEPENDS ${source} xpathc::compiler
      VERBATIM)
    target_sources(${target} PRIVATE ${folder}/${name}.o ${folder}/${name}.h)
  endforeach()

  # Only for #include "...", so that features.xpath does not hide <features.h>.
  target_compile_options(${target} PRIVATE -iquote${folder})
  # Unlike target_link_libraries, this suits a target that uses either of its signatures.
  set_property(TARGET ${target} APPEND PROPERTY LINK_LIBRARIES xpathc::runtime)
  set_property(TARGET ${target} APPEND PROPERTY INTERFACE_LINK_LIBRARIES $<LINK_ONLY:xpathc::runtime>)
  if("--main" IN_LIST ARG_OPTIONS)
    set_property(TARGET ${target} PROPERTY LINKER_LANGUAGE CXX)
  endif()
endfunction()
