// Highway compiles this file once for each instruction set, and one is chosen at run time.

#include "numeric/product_kernel.h"

// clang-format off
#include "numeric/kernel_targets.h"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "numeric/product_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace graunt::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Size = ProductJob::Size;

/// A part of the result that stays in the registers.
template <typename Tag, int Vectors, int Columns>
HWY_INLINE void addTile(const ProductJob& job, Size row, Size column) {
    const auto lanes = static_cast<Size>(hn::Lanes(Tag()));
    hn::Vec<Tag> sums[Vectors * Columns];
    HWY_UNROLL(12)
    for (int at = 0; at < Vectors * Columns; ++at) {
        sums[at] = hn::Zero(Tag());
    }
    const double* left = job.left + row;
    const double* right = job.right + column * job.rightStride;
    for (Size step = 0; step < job.depth; ++step) {
        HWY_UNROLL(12)
        for (int at = 0; at < Vectors * Columns; ++at) {
            sums[at] = hn::MulAdd(hn::LoadU(Tag(), left + at % Vectors * lanes),
                                  hn::Set(Tag(), right[at / Vectors * job.rightStride]), sums[at]);
        }
        left += job.leftStride;
        right += job.rightStep;
    }
    HWY_UNROLL(12)
    for (int at = 0; at < Vectors * Columns; ++at) {
        double* to =
            job.result + row + at % Vectors * lanes + (column + at / Vectors) * job.resultStride;
        hn::StoreU(hn::MulAdd(sums[at], hn::Set(Tag(), job.factor), hn::LoadU(Tag(), to)), Tag(),
                   to);
    }
}

/// As many strips of that height as there is room for. Returns the first row that is left.
template <std::size_t Lanes, int Vectors, int Columns>
HWY_INLINE Size addStrips(const ProductJob& job, Size row) {
    using Tag = hn::CappedTag<double, Lanes>;
    const auto height = static_cast<Size>(Vectors * hn::Lanes(Tag()));
    for (; row + height <= job.rows; row += height) {
        Size column = 0;
        for (; column + Columns <= job.columns; column += Columns) {
            addTile<Tag, Vectors, Columns>(job, row, column);
        }
        for (; column < job.columns; ++column) {
            addTile<Tag, Vectors, 1>(job, row, column);
        }
    }
    return row;
}

void productKernel(const ProductJob& job) {
    Size row = addStrips<8, 3, 4>(job, 0);
    row = addStrips<8, 1, 8>(job, row);
    row = addStrips<4, 1, 8>(job, row);
    row = addStrips<2, 1, 8>(job, row);
    addStrips<1, 1, 8>(job, row);
}

} // namespace graunt::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace graunt {

void runProduct(const ProductJob& job, InstructionSet set) {
    chooseKernel(set, &HWY_STATIC_DISPATCH(productKernel), HWY_CHOOSE_AVX2(productKernel),
                 HWY_CHOOSE_AVX3(productKernel))(job);
}

} // namespace graunt
#endif
