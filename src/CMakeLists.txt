add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow
                    $<$<BOOL:${STPATHS_WERROR}>:-Werror>)

set(modules support graph io reduce bound enumerate count assess)
list(TRANSFORM modules APPEND "/*.cpp")
file(GLOB library_sources CONFIGURE_DEPENDS ${modules})
add_library(stpaths ${library_sources})
add_library(stpaths::stpaths ALIAS stpaths)
target_compile_features(stpaths PUBLIC cxx_std_20)
target_include_directories(stpaths PUBLIC ${PROJECT_SOURCE_DIR}/include PRIVATE .)
target_link_libraries(stpaths
  PUBLIC PkgConfig::gmp
  PRIVATE Boost::headers fmt::fmt PkgConfig::compression Threads::Threads)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(stpaths_cli ${cli_sources})
set_target_properties(stpaths_cli PROPERTIES OUTPUT_NAME stpaths)
target_compile_definitions(stpaths_cli PRIVATE STPATHS_VERSION="${PROJECT_VERSION}")
target_include_directories(stpaths_cli PRIVATE .)
target_link_libraries(stpaths_cli PRIVATE stpaths CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
