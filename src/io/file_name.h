#pragma once

#include <string>
#include <string_view>

namespace stpaths {

// The parts of a path, in lower case and without the endings of compression.
struct FileName {
  explicit FileName(std::string_view path);

  std::string folder;  // The innermost one.
  std::string name;
  std::string stem;
  std::string extension;  // Without the dot.
};

}  // namespace stpaths
