// Highway compiles this file once for each instruction set, and one is chosen at run time.

#include "models/dysm/kernels.h"

#include <cmath>
#include <numbers>

// clang-format off
#include "numeric/kernel_targets.h"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "models/dysm/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
#include <hwy/contrib/math/math-inl.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace graunt::dysm::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
/// Vectors run along the ages.
using Tag = hn::CappedTag<double, 8>;
using Vec = hn::Vec<Tag>;

constexpr double normalPeak = std::numbers::inv_sqrtpi / std::numbers::sqrt2;

HWY_INLINE Vec load(const ByAge& values, std::size_t age) {
    return hn::LoadU(Tag(), values.data() + age);
}

HWY_INLINE void store(Vec value, ByAge& values, std::size_t age) {
    hn::StoreU(value, Tag(), values.data() + age);
}

HWY_INLINE Vec all(double value) {
    return hn::Set(Tag(), value);
}

HWY_INLINE double sumOf(Vec value) {
    return hn::GetLane(hn::SumOfLanes(Tag(), value));
}

/// exp(-z² / 2). Its floor keeps every age possible, and products from turning subnormal.
HWY_INLINE Vec bell(Vec z) {
    return hn::Exp(Tag(), hn::Max(hn::Mul(hn::Mul(z, z), all(-0.5)), all(-200)));
}

HWY_INLINE Vec normalCdf(Vec z, Vec bellOfZ, const TailSeries& series) {
    const Vec inverse = hn::Div(all(1), hn::Add(hn::Abs(z), all(TailSeries::pivot)));
    const Vec twiceY = hn::NegMulAdd(inverse, all(4 * TailSeries::pivot), all(2));
    // Clenshaw's recurrence.
    Vec next = all(0);
    Vec after = all(0);
    for (std::size_t order = series.coefficients.size() - 1; order > 0; --order) {
        const Vec now = hn::MulAdd(twiceY, next, hn::Sub(all(series.coefficients[order]), after));
        after = next;
        next = now;
    }
    const Vec smooth =
        hn::MulAdd(hn::Mul(twiceY, all(0.5)), next, hn::Sub(all(series.coefficients[0]), after));
    const Vec tail = hn::Mul(hn::Mul(smooth, inverse), bellOfZ);
    return hn::IfThenElse(hn::Lt(z, all(0)), tail, hn::Sub(all(1), tail));
}

HWY_INLINE void integrateAdults(const MixtureParameters& p, const Quadrature& rule,
                                Density& density, std::size_t age) {
    const Vec fromMean = hn::Sub(hn::Iota(Tag(), static_cast<double>(age)), all(p.mu));
    const Vec precision = all(1 / p.sigma);
    Vec mass = all(0);
    Vec first = all(0);
    Vec second = all(0);
    for (std::size_t node = 0; node < rule.offsets.size(); ++node) {
        const Vec z = hn::Mul(hn::Add(fromMean, all(rule.offsets[node])), precision);
        const Vec height = hn::Mul(bell(z), all(rule.weights[node]));
        mass = hn::Add(mass, height);
        first = hn::MulAdd(height, z, first);
        second = hn::MulAdd(hn::Mul(height, z), z, second);
    }
    const Vec scale = hn::Mul(all(p.pi1 * normalPeak), precision);
    store(hn::Mul(scale, mass), density.adult, age);
    store(hn::Mul(hn::Mul(scale, precision), first), density.slopes[Mu], age);
    store(hn::Mul(scale, hn::Sub(second, mass)), density.slopes[LogSigma], age);
}

HWY_INLINE void integrateOldAge(const MixtureParameters& p, const Quadrature& rule,
                                const TailSeries& series, Density& density, std::size_t age) {
    const Vec fromLocation = hn::Sub(hn::Iota(Tag(), static_cast<double>(age)), all(p.xi));
    const Vec precision = all(1 / p.omega);
    const Vec alpha = all(p.alpha);
    Vec mass = all(0);
    Vec byLocation = all(0);
    Vec byScale = all(0);
    Vec byShape = all(0);
    for (std::size_t node = 0; node < rule.offsets.size(); ++node) {
        const Vec z = hn::Mul(hn::Add(fromLocation, all(rule.offsets[node])), precision);
        const Vec slant = hn::Mul(alpha, z);
        const Vec symmetric = hn::Mul(bell(z), all(rule.weights[node]));
        const Vec slantBell = bell(slant);
        const Vec height = hn::Mul(symmetric, normalCdf(slant, slantBell, series));
        const Vec tilt = hn::Mul(hn::Mul(symmetric, slantBell), all(normalPeak));
        const Vec fall = hn::NegMulAdd(alpha, tilt, hn::Mul(height, z));
        mass = hn::Add(mass, height);
        byLocation = hn::Add(byLocation, fall);
        byScale = hn::MulAdd(fall, z, byScale);
        byShape = hn::MulAdd(tilt, z, byShape);
    }
    const Vec scale = hn::Mul(all(2 * p.pi2 * normalPeak), precision);
    store(hn::Mul(scale, mass), density.oldAge, age);
    store(hn::Mul(hn::Mul(scale, precision), byLocation), density.slopes[Xi], age);
    store(hn::Mul(scale, hn::Sub(byScale, mass)), density.slopes[LogOmega], age);
    store(hn::Mul(scale, byShape), density.slopes[Alpha], age);
}

void integrateKernel(const MixtureParameters& p, const Quadrature& rule, const TailSeries& series,
                     Density& density) {
    const Vec pi1 = all(p.pi1);
    const Vec oldShare = all(p.pi1 < 1 ? p.pi2 / (1 - p.pi1) : 0);
    for (std::size_t age = 0; age < ageCount; age += hn::Lanes(Tag())) {
        integrateAdults(p, rule, density, age);
        integrateOldAge(p, rule, series, density, age);
        const Vec adult = load(density.adult, age);
        const Vec oldAge = load(density.oldAge, age);
        const Vec others = hn::Add(load(density.infant, age), oldAge);
        store(hn::NegMulAdd(pi1, hn::Add(adult, others), adult), density.slopes[LogitPi1], age);
        store(hn::NegMulAdd(oldShare, others, oldAge), density.slopes[LogPi2OverPi0], age);
    }
    density.adult.back() = density.oldAge.back() = 0;
    for (ByAge& slope : density.slopes) {
        slope.back() = 0;
    }
}

double multinomialKernel(const Density& density, const ByAge& deaths, std::span<double> gradient) {
    ByAge ratios;
    Vec logs = all(0);
    Vec masses = all(0);
    Vec counts = all(0);
    for (std::size_t age = 0; age < ageCount; age += hn::Lanes(Tag())) {
        const Vec mass = hn::Add(hn::Add(load(density.infant, age), load(density.adult, age)),
                                 hn::Add(load(density.oldAge, age), all(1e-200)));
        const Vec count = load(deaths, age);
        logs = hn::MulAdd(count, hn::Log(Tag(), mass), logs);
        masses = hn::Add(masses, mass);
        counts = hn::Add(counts, count);
        store(hn::Div(count, mass), ratios, age);
    }
    const Vec meanRatio = all(sumOf(counts) / sumOf(masses));
    for (std::size_t place = 0; place < gradient.size(); ++place) {
        Vec sum = all(0);
        for (std::size_t age = 0; age < ageCount; age += hn::Lanes(Tag())) {
            sum = hn::MulAdd(hn::Sub(load(ratios, age), meanRatio),
                             load(density.slopes[place], age), sum);
        }
        gradient[place] = sumOf(sum);
    }
    return sumOf(logs) - sumOf(counts) * std::log(sumOf(masses));
}

} // namespace graunt::dysm::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace graunt::dysm {

void integrateComponents(const MixtureParameters& parameters, const Quadrature& rule,
                         const TailSeries& tail, Density& density, InstructionSet set) {
    chooseKernel(set, &HWY_STATIC_DISPATCH(integrateKernel), HWY_CHOOSE_AVX2(integrateKernel),
                 HWY_CHOOSE_AVX3(integrateKernel))(parameters, rule, tail, density);
}

double multinomial(const Density& density, const ByAge& deaths, std::span<double> gradient,
                   InstructionSet set) {
    return chooseKernel(set, &HWY_STATIC_DISPATCH(multinomialKernel),
                        HWY_CHOOSE_AVX2(multinomialKernel),
                        HWY_CHOOSE_AVX3(multinomialKernel))(density, deaths, gradient);
}

} // namespace graunt::dysm
#endif
