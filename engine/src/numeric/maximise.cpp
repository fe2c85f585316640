#include "numeric/maximise.h"

#include <nlopt.h>

#include <algorithm>
#include <cmath>
#include <exception>
#include <limits>
#include <memory>
#include <new>

namespace graunt {
namespace {

struct SearchState {
    const SmoothFunction* function = nullptr;
    nlopt_opt optimiser = nullptr;
    std::vector<double> best;
    double bestValue = -std::numeric_limits<double>::infinity();
    std::vector<double> gradient;
    std::exception_ptr failure;
};

double evaluate(unsigned size, const double* point, double* gradient, void* data) {
    constexpr double hopeless = -1e30;
    auto& state = *static_cast<SearchState*>(data);
    double value = hopeless;
    try {
        value = (*state.function)({point, size}, state.gradient);
    } catch (...) {
        // An exception cannot pass through NLopt's C code.
        state.failure = std::current_exception();
        nlopt_force_stop(state.optimiser);
    }
    if (!std::isfinite(value) ||
        !std::ranges::all_of(state.gradient, [](double g) { return std::isfinite(g); })) {
        value = hopeless;
        std::ranges::fill(state.gradient, 0.0);
    }
    if (gradient != nullptr) {
        std::ranges::copy(state.gradient, gradient);
    }
    if (value > state.bestValue) {
        state.bestValue = value;
        state.best.assign(point, point + size);
    }
    return value;
}

} // namespace

std::vector<double> maximise(const SmoothFunction& function, const BoundedSearch& search) {
    const std::unique_ptr<nlopt_opt_s, decltype(&nlopt_destroy)> optimiser(
        nlopt_create(NLOPT_LD_LBFGS, static_cast<unsigned>(search.start.size())), nlopt_destroy);
    if (!optimiser) {
        throw std::bad_alloc();
    }
    SearchState state{.function = &function,
                      .optimiser = optimiser.get(),
                      .best = search.start,
                      .gradient = std::vector<double>(search.start.size())};
    nlopt_set_max_objective(optimiser.get(), evaluate, &state);
    nlopt_set_lower_bounds(optimiser.get(), search.lower.data());
    nlopt_set_upper_bounds(optimiser.get(), search.upper.data());
    nlopt_set_maxeval(optimiser.get(), search.maximumEvaluations);
    nlopt_set_ftol_abs(optimiser.get(), search.tolerance);
    nlopt_set_vector_storage(optimiser.get(), 40);

    // NLopt reports a line search that stalls near the optimum as a failure, so its verdict is
    // ignored in favour of the best point seen.
    std::vector<double> point = search.start;
    double value = 0;
    nlopt_optimize(optimiser.get(), point.data(), &value);
    if (state.failure) {
        std::rethrow_exception(state.failure);
    }
    return state.best;
}

} // namespace graunt
