// The five strategies of Punzi et al., section 4, for choosing the source to expand.
#pragma once

#include <memory>

#include "assess/source_tree.h"
#include "stpaths/assess.h"

namespace stpaths {

class Agenda {
 public:
  virtual ~Agenda() = default;

  // Parents are announced before their children.
  virtual void node_added(NodeId /*id*/) {}
  virtual void source_opened(SourceId /*id*/) {}

  // An open source, which the caller then closes. The tree must not be finished.
  virtual SourceId take() = 0;

  // Whether all that came from one expansion is done before its block is expanded again. If so,
  // new blocks can be ranges of the old one's vertices rather than copies.
  [[nodiscard]] virtual bool depth_first() const { return false; }
};

std::unique_ptr<Agenda> make_agenda(Strategy strategy, const SourceTree& tree, std::uint64_t seed);

}  // namespace stpaths
