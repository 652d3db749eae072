# Written by Groundwork. Sets groundwork_build to the build folder, wherever that is today.
include("${CMAKE_CURRENT_LIST_DIR}/paths.cmake")
get_filename_component(groundwork_build "${CMAKE_CURRENT_LIST_DIR}/.." REALPATH)
get_filename_component(groundwork_build "${groundwork_build}/${groundwork_relative_build}" ABSOLUTE)

if(NOT "$ENV{GROUNDWORK_CTEST_BUILD}" STREQUAL "")
  set(groundwork_build "$ENV{GROUNDWORK_CTEST_BUILD}")
elseif(NOT EXISTS "${groundwork_build}/CTestTestfile.cmake"
       AND EXISTS "${groundwork_absolute_build}/CTestTestfile.cmake")
  message(NOTICE "groundwork: ${groundwork_build} has no tests; using ${groundwork_absolute_build}")
  set(groundwork_build "${groundwork_absolute_build}")
endif()
if(NOT EXISTS "${groundwork_build}/CTestTestfile.cmake")
  message(FATAL_ERROR "groundwork: ${groundwork_build} is no build folder with tests. "
                      "Set GROUNDWORK_CTEST_BUILD to the full path of one.")
endif()
