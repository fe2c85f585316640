#pragma once

// Has Highway compile a kernel for each InstructionSet, and no others. Include it before Highway.

#if defined(__x86_64__) && defined(__GNUC__)
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3_DL)
#else
#define HWY_COMPILE_ONLY_STATIC
#endif
