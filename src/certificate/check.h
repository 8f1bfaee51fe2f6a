// The checker. It must stay free of the solvers' code, so that their mistakes cannot be its own.
#pragma once

#include "certificate/certificate.h"
#include "stpaths/graph.h"
#include "support/meter.h"

namespace stpaths {

// Returns only if the certificate proves its claim about this graph. Throws InvalidCertificate.
void check_certificate(const Certificate& certificate, const Graph& graph, const VertexNames& names,
                       Meter& meter);

}  // namespace stpaths
