// Which file of an archive is the graph.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace stpaths {

// Sees the members one by one, because a stream cannot be listed first. Whichever is the choice in
// the end was the choice when it was added, so a reader need parse only those.
class MemberChoice {
 public:
  // `wanted` is a path, or a path's last part.
  explicit MemberChoice(std::optional<std::string> wanted) : wanted_(std::move(wanted)) {}

  // Returns whether this member is the choice so far.
  bool add(const std::string& path);

  // Throws InputError unless exactly one member fits.
  [[nodiscard]] std::string choice() const;

 private:
  [[nodiscard]] std::vector<std::string> candidates() const;
  [[nodiscard]] bool is_wanted(const std::string& path) const;

  std::optional<std::string> wanted_;
  std::vector<std::string> paths_;
};

}  // namespace stpaths
