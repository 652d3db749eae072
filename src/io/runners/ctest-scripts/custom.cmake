# Written by Groundwork. CTest reads custom settings only where it starts, so this reads the
# build's as CTest would have.
include("${CMAKE_CURRENT_LIST_DIR}/locate.cmake")
if(EXISTS "${groundwork_build}/CTestCustom.cmake")
  include("${groundwork_build}/CTestCustom.cmake")
elseif(EXISTS "${groundwork_build}/CTestCustom.ctest")
  file(GLOB_RECURSE groundwork_files RELATIVE "${groundwork_build}"
       "${groundwork_build}/CTestCustom.ctest")
  foreach(groundwork_file IN LISTS groundwork_files)
    include("${groundwork_build}/${groundwork_file}")
  endforeach()
endif()

foreach(groundwork_hook PRE_TEST POST_TEST PRE_MEMCHECK POST_MEMCHECK)
  if(NOT "${CTEST_CUSTOM_${groundwork_hook}}" STREQUAL "")
    list(TRANSFORM CTEST_CUSTOM_${groundwork_hook}
         PREPEND "cmake -E chdir \"${groundwork_build}\" ")
  endif()
endforeach()
