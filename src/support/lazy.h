#pragma once

#include <mutex>
#include <optional>

namespace stpaths {

// A value that is made when it is first asked for, by whichever thread that is. If making it
// throws, the next call tries again.
template <class Value>
class Lazy {
 public:
  template <class Make>
  const Value& get(Make make) const {
    const std::scoped_lock lock(mutex_);
    if (!value_) value_.emplace(make());
    return *value_;
  }

  [[nodiscard]] const Value* if_made() const {
    const std::scoped_lock lock(mutex_);
    return value_ ? &*value_ : nullptr;
  }

 private:
  mutable std::mutex mutex_;
  mutable std::optional<Value> value_;
};

}  // namespace stpaths
