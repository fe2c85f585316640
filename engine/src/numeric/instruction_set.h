#pragma once

#include <array>
#include <cstdint>
#include <type_traits>

namespace graunt {

/// What the vector kernels are compiled for. Each includes those before it.
enum class InstructionSet : std::uint8_t { Baseline, Avx2, Avx512 };

/// Highway's own choice needs its library, which on loading times the processor with an instruction
/// that some virtual machines and Valgrind lack. So only its headers are used.
InstructionSet bestInstructionSet();

/// A kernel that was not compiled is null.
template <typename Kernel>
Kernel chooseKernel(InstructionSet set, Kernel baseline, std::type_identity_t<Kernel> avx2,
                    std::type_identity_t<Kernel> avx512) {
    const std::array kernels{baseline, avx2, avx512};
    const Kernel chosen = kernels.at(static_cast<std::size_t>(set));
    return chosen != nullptr ? chosen : baseline;
}

} // namespace graunt
