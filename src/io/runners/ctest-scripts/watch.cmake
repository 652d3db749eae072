# Written by Groundwork. Notes which tests the build declares, and how they depend on each other.
#
# A name may hold any character, so tests, fixtures and locks go by their names in hex. Facts are
# global properties: gw_tests, and gw_PROPERTY_TEST for each property of interest.

set(groundwork_lists DEPENDS FIXTURES_REQUIRED FIXTURES_SETUP FIXTURES_CLEANUP RESOURCE_LOCK)

# Code that passes on a function's arguments as they are. ${ARGV} would split some and drop others.
function(groundwork_arguments count result)
  set(code "")
  math(EXPR last "${count} - 1")
  foreach(index RANGE ${last})
    string(APPEND code " \"\${ARGV${index}}\"")
  endforeach()
  set(${result} "${code}" PARENT_SCOPE)
endfunction()

function(groundwork_note_test name)
  string(HEX "${name}" test)
  set_property(GLOBAL APPEND PROPERTY gw_tests "x${test}")
  set_property(GLOBAL PROPERTY gw_name_x${test} "${name}")
endfunction()

function(add_test)
  groundwork_arguments(${ARGC} code)
  cmake_language(EVAL CODE "_add_test(${code})")
  groundwork_note_test("${ARGV0}")
endfunction()

function(groundwork_note test key value)
  if(key STREQUAL "DISABLED")
    set_property(GLOBAL PROPERTY gw_DISABLED_${test} "${value}")
  elseif(key IN_LIST groundwork_lists)
    foreach(name IN LISTS value)
      string(HEX "${name}" name)
      set_property(GLOBAL APPEND PROPERTY gw_${key}_${test} "x${name}")
    endforeach()
  endif()
endfunction()

function(set_tests_properties)
  groundwork_arguments(${ARGC} code)
  cmake_language(EVAL CODE "_set_tests_properties(${code})")

  set(tests "")
  set(index 0)
  while(index LESS ARGC AND NOT "${ARGV${index}}" STREQUAL "PROPERTIES")
    string(HEX "${ARGV${index}}" test)
    list(APPEND tests "x${test}")
    math(EXPR index "${index} + 1")
  endwhile()
  math(EXPR value "${index} + 2")
  while(value LESS ARGC)
    math(EXPR key "${value} - 1")
    foreach(test IN LISTS tests)
      groundwork_note(${test} "${ARGV${key}}" "${ARGV${value}}")
    endforeach()
    math(EXPR value "${value} + 2")
  endwhile()
endfunction()
