#include "numeric/instruction_set.h"

#include <graunt/version.h>

namespace graunt {

std::string_view version() {
    return GRAUNT_VERSION;
}

std::string_view vectorInstructions() {
    return std::array{"baseline", "AVX2", "AVX-512"}.at(
        static_cast<std::size_t>(bestInstructionSet()));
}

} // namespace graunt
