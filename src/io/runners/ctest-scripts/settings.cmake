# Written by Groundwork. Copies the build's time-out and other settings into groundwork_folder,
# all but those that would send CTest to the build folder and so past the plan.
include("${CMAKE_CURRENT_LIST_DIR}/locate.cmake")
set(settings "")
foreach(name DartConfiguration.tcl CTestConfiguration.ini)
  if(EXISTS "${groundwork_build}/${name}")
    file(READ "${groundwork_build}/${name}" settings)
  endif()
endforeach()
string(REGEX REPLACE "\n(BuildDirectory|CostDataFile):[^\n]*" "" settings "\n${settings}")
file(WRITE "${groundwork_folder}/DartConfiguration.tcl" "# Written by Groundwork.${settings}")
