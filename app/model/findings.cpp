#include "model/findings.h"

#include "model/camera_faults.h"

namespace frusta {

std::vector<Finding> findProblems(const Document& document, const std::vector<Vec4>& /*points*/) {
    return cameraFaults(document);
}

bool explainsEmptyPicture(const Finding& finding) {
    return !finding.code.empty();
}

}  // namespace frusta
