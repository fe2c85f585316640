#include "numeric/maximise.h"

#include <graunt/error.h>

#include <nlopt.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <exception>
#include <limits>
#include <memory>
#include <new>
#include <optional>

namespace graunt {
namespace {

struct SearchState {
    const SmoothFunction* function = nullptr;
    nlopt_opt optimiser = nullptr;
    std::vector<double> best;
    double bestValue = -std::numeric_limits<double>::infinity();
    std::vector<double> gradient;
    std::exception_ptr failure;
    int evaluations = 0;
};

double evaluate(unsigned size, const double* point, double* gradient, void* data) {
    constexpr double hopeless = -1e30;
    auto& state = *static_cast<SearchState*>(data);
    double value = hopeless;
    ++state.evaluations;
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

/// Empty if NLopt does not run the algorithm.
std::optional<std::vector<double>>
searchBy(nlopt_algorithm algorithm, const SmoothFunction& function, const BoundedSearch& search) {
    std::vector<double> point = search.start;
    for (std::size_t at = 0; at < point.size(); ++at) {
        point[at] = std::clamp(point[at], search.lower[at], search.upper[at]);
    }
    const std::unique_ptr<nlopt_opt_s, decltype(&nlopt_destroy)> optimiser(
        nlopt_create(algorithm, static_cast<unsigned>(point.size())), nlopt_destroy);
    if (!optimiser) {
        throw std::bad_alloc();
    }
    SearchState state{.function = &function,
                      .optimiser = optimiser.get(),
                      .best = point,
                      .gradient = std::vector<double>(search.start.size())};
    nlopt_set_max_objective(optimiser.get(), evaluate, &state);
    nlopt_set_lower_bounds(optimiser.get(), search.lower.data());
    nlopt_set_upper_bounds(optimiser.get(), search.upper.data());
    nlopt_set_maxeval(optimiser.get(), search.maximumEvaluations);
    nlopt_set_ftol_abs(optimiser.get(), search.tolerance);
    nlopt_set_vector_storage(optimiser.get(), 40);

    double value = 0;
    const nlopt_result status = nlopt_optimize(optimiser.get(), point.data(), &value);
    if (state.failure) {
        std::rethrow_exception(state.failure);
    }
    if (status == NLOPT_OUT_OF_MEMORY) {
        throw std::bad_alloc();
    }
    // A line search that stalls near the optimum is a failure to NLopt, but its best point stands.
    const bool hasRun = status != NLOPT_INVALID_ARGS && state.evaluations > 0;
    return hasRun ? std::optional(state.best) : std::nullopt;
}

} // namespace

std::vector<double> maximise(const SmoothFunction& function, const BoundedSearch& search) {
    // Some builds of NLopt leave out L-BFGS because of its licence. All have SLSQP.
    return maximiseBy(std::array<int, 2>{NLOPT_LD_LBFGS, NLOPT_LD_SLSQP}, function, search);
}

std::vector<double> maximiseBy(std::span<const int> algorithms, const SmoothFunction& function,
                               const BoundedSearch& search) {
    if (search.start.empty()) {
        return {};
    }
    for (const int algorithm : algorithms) {
        if (auto best = searchBy(static_cast<nlopt_algorithm>(algorithm), function, search)) {
            return std::move(*best);
        }
    }
    throw FitError("The optimiser did not run. The NLopt library on this computer has neither of "
                   "the algorithms L-BFGS and SLSQP. Install a complete build of NLopt.");
}

} // namespace graunt
