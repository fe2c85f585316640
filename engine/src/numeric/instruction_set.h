#pragma once

#include <cstdint>

namespace graunt {

/// What the vector kernels are compiled for. Each includes those before it.
enum class InstructionSet : std::uint8_t { Baseline, Avx2, Avx512 };

/// Highway's own choice needs its library, which on loading times the processor with an instruction
/// that some virtual machines and Valgrind lack. So only its headers are used.
InstructionSet bestInstructionSet();

} // namespace graunt
