# What find_package(stpaths) reads. It gives the target stpaths::stpaths.
include("${CMAKE_CURRENT_LIST_DIR}/stpaths-dependencies.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/stpaths-targets.cmake")
