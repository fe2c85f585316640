#pragma once

#include "numeric/instruction_set.h"

#include <cstddef>

namespace graunt {

/// result += factor * left * right, for matrices that are stored by column.
struct ProductJob {
    using Size = std::ptrdiff_t;

    Size rows = 0;
    Size columns = 0;
    Size depth = 0;
    double factor = 1;
    const double* left = nullptr;
    Size leftStride = 0;
    const double* right = nullptr;
    /// From one of its rows to the next, and from one column to the next.
    Size rightStep = 1;
    Size rightStride = 0;
    double* result = nullptr;
    Size resultStride = 0;
};

void runProduct(const ProductJob& job, InstructionSet set = bestInstructionSet());

} // namespace graunt
