#pragma once

#include <boost/random/mersenne_twister.hpp>

#include <cstdint>

namespace graunt {

/// Boost's engines and distributions give the same draws on every platform.
using RandomEngine = boost::random::mt19937_64;

/// The seed of task `index`, so that results do not depend on which thread runs which task.
/// The constants are those of the SplitMix64 finaliser.
constexpr std::uint64_t deriveSeed(std::uint64_t seed, std::uint64_t index) {
    const auto mix = [](std::uint64_t z) {
        z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9U;
        z = (z ^ (z >> 27U)) * 0x94D049BB133111EBU;
        return z ^ (z >> 31U);
    };
    return mix(mix(seed) + (index + 1) * 0x9E3779B97F4A7C15U);
}

} // namespace graunt
