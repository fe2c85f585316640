#include "numeric/instruction_set.h"

#include <graunt/version.h>

namespace graunt {

InstructionSet bestInstructionSet() {
#if defined(__x86_64__) && defined(__GNUC__)
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
        __builtin_cpu_supports("bmi2")) {
        const bool hasAvx512 =
            __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
            __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
        return hasAvx512 ? InstructionSet::Avx512 : InstructionSet::Avx2;
    }
#endif
    return InstructionSet::Baseline;
}

std::string_view vectorInstructions() {
    return std::array{"baseline", "AVX2", "AVX-512"}.at(
        static_cast<std::size_t>(bestInstructionSet()));
}

} // namespace graunt
