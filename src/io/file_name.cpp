#include "io/file_name.h"

#include "support/text.h"

namespace stpaths {

FileName::FileName(std::string_view path) : name(lower_case(path.substr(path.rfind('/') + 1))) {
  if (contains(path, '/')) {
    path = path.substr(0, path.rfind('/'));
    folder = lower_case(path.substr(path.rfind('/') + 1));
  }
  for (const std::string_view ending : {".gz", ".xz", ".bz2", ".zst"}) {
    if (name.ends_with(ending)) name.resize(name.size() - ending.size());
  }
  stem = name.substr(0, name.rfind('.'));
  if (stem.size() < name.size()) extension = name.substr(stem.size() + 1);
}

}  // namespace stpaths
