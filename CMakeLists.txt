cmake_minimum_required(VERSION 3.25)
project(stpaths VERSION 0.1.0 LANGUAGES CXX)

option(STPATHS_TESTS "Build the tests" OFF)
option(STPATHS_WERROR "Treat warnings as errors" OFF)
option(STPATHS_FUZZ "Build the libFuzzer targets; needs clang" OFF)
set(STPATHS_SANITIZE "" CACHE STRING "Sanitizers to build with, as in address,undefined")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(STPATHS_SANITIZE)
  add_compile_options(-fsanitize=${STPATHS_SANITIZE} -fno-sanitize-recover=all)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${STPATHS_SANITIZE})
endif()

find_package(Boost 1.74 REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(gmp REQUIRED IMPORTED_TARGET gmpxx)

# Each shared library adds to the time of every start, so static ones are preferred. libarchive's
# zip reader needs the five that follow it.
foreach(name IN ITEMS archive z bz2 lzma zstd nettle expat isal)
  find_library(STPATHS_LIB_${name} NAMES lib${name}.a ${name} REQUIRED)
  list(APPEND unpackers ${STPATHS_LIB_${name}})
endforeach()

find_library(STPATHS_LIB_nauty NAMES libnautyL1.a nautyL1 REQUIRED)

# Adds the sources in each folder, and compiles each folder as one unit: the libraries' headers take
# most of the time of the compiler and of clang-tidy.
function(stpaths_add_modules target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  foreach(module IN LISTS ARGN)
    file(GLOB sources CONFIGURE_DEPENDS ${module}/*.cpp)
    string(MAKE_C_IDENTIFIER ${module} group)
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
    target_sources(${target} PRIVATE ${sources})
  endforeach()
endfunction()

add_subdirectory(src)
if(STPATHS_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(STPATHS_TESTS OR STPATHS_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
