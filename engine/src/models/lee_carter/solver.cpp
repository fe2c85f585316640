#include "models/lee_carter/solver.h"

#include "numeric/linear_algebra.h"

#include <graunt/error.h>

#include <cmath>
#include <optional>

namespace graunt {
namespace {

constexpr int maximumIterations = 200;
constexpr int maximumHalvings = 30;
/// In log-likelihood. Newton's method converges quadratically, so a tight limit costs one step.
constexpr double tolerance = 1e-7;

struct Point {
    LeeCarterParameters parameters;
    MatrixXd expected;
    double logLikelihood = 0;
};

/// Centres kappa and gives it unit variance, which keeps the equations well scaled.
Point evaluate(const Counts& counts, LeeCarterParameters parameters) {
    const double mean = parameters.kappa.mean();
    parameters.alpha += mean * parameters.beta;
    parameters.kappa.array() -= mean;
    if (const double sd = std::sqrt(parameters.kappa.squaredNorm() / counts.years()); sd > 0) {
        parameters.kappa /= sd;
        parameters.beta *= sd;
    }
    // The cap keeps an overflow in a cell without weight from turning into NaN.
    const MatrixXd logRates = parameters.logRates().cwiseMin(100);
    MatrixXd expected = counts.exposure.array() * logRates.array().exp();
    const double logLikelihood = (counts.deaths.cwiseProduct(logRates) - expected).sum();
    return {std::move(parameters), std::move(expected), logLikelihood};
}

/// Each age's (alpha, beta) block is eliminated by its Cholesky factor, which leaves a dense system
/// in kappa alone. `observedShare` is 1 for Newton's method and 0 for Fisher scoring. Empty where
/// the likelihood is not concave.
std::optional<LeeCarterParameters> newtonStep(const Counts& counts, const Point& point,
                                              double observedShare) {
    const VectorXd& beta = point.parameters.beta;
    const VectorXd& kappa = point.parameters.kappa;
    const MatrixXd& expected = point.expected;
    const MatrixXd residual = counts.deaths - expected;

    const ArrayXd root11 = expected.rowwise().sum().array().sqrt();
    const ArrayXd root21 = (expected * kappa).array() / root11;
    // The floor holds beta still at an age that is seen in one year only.
    const ArrayXd root22 = ((expected * kappa.cwiseAbs2()).array() - root21.square())
                               .max(1e-9 * root11.square())
                               .sqrt();

    const Index ages = counts.ages();
    MatrixXd cross(2 * ages, counts.years());
    const MatrixXd alphaKappa = beta.asDiagonal() * expected;
    cross.topRows(ages) = root11.inverse().matrix().asDiagonal() * alphaKappa;
    cross.bottomRows(ages) = root22.inverse().matrix().asDiagonal() *
                             (alphaKappa * kappa.asDiagonal() - observedShare * residual -
                              root21.matrix().asDiagonal() * cross.topRows(ages));
    VectorXd ageScore(2 * ages);
    ageScore.head(ages) = residual.rowwise().sum().array() / root11;
    ageScore.tail(ages) =
        ((residual * kappa).array() - root21 * ageScore.head(ages).array()) / root22;

    const VectorXd information = alphaKappa.transpose() * beta;
    MatrixXd reduced = -cross.transpose() * cross;
    reduced.diagonal() += information;
    // The likelihood is flat along shifts and rescalings of kappa; this pins both.
    const double stiffness = information.mean() + 1e-6;
    reduced += stiffness * ((kappa * kappa.transpose()).array() + 1).matrix();
    reduced.diagonal().array() += 1e-10 * stiffness;
    const auto kappaStep =
        solvePositiveDefinite(reduced, residual.transpose() * beta - cross.transpose() * ageScore);
    if (!kappaStep) {
        return std::nullopt;
    }
    ageScore -= cross * *kappaStep;
    const ArrayXd betaStep = ageScore.tail(ages).array() / root22;
    return LeeCarterParameters{(ageScore.head(ages).array() - root21 * betaStep) / root11, betaStep,
                               *kappaStep};
}

/// Halves the step until the likelihood does not fall; stays put if none is found.
Point climb(const Counts& counts, const Point& from, const LeeCarterParameters& step) {
    const LeeCarterParameters& now = from.parameters;
    // Close to the top, rounding in the sum outweighs what a full step gains.
    const double rounding = 1e-14 * std::abs(from.logLikelihood);
    for (int halving = 0; halving < maximumHalvings; ++halving) {
        const double share = std::ldexp(1.0, -halving);
        Point next = evaluate(counts, {now.alpha + share * step.alpha, now.beta + share * step.beta,
                                       now.kappa + share * step.kappa});
        if (next.logLikelihood >= from.logLikelihood - rounding) {
            return next;
        }
    }
    return from;
}

LeeCarterSolution solveWithoutGaps(const Counts& counts, const FitContext& context) {
    const LowRankStart start = lowRankStart(counts, 1);
    Point point = evaluate(counts, {start.intercept, start.loadings, start.factors.transpose()});
    LeeCarterSolution solution{.logLikelihoods = {point.logLikelihood}};
    for (int iteration = 1; iteration <= maximumIterations && !solution.converged; ++iteration) {
        context.throwIfStopped();
        context.report({1 - 1.0 / iteration, "Maximising the likelihood"});
        auto step = newtonStep(counts, point, 1);
        if (!step) {
            step = newtonStep(counts, point, 0);
        }
        if (!step) {
            throw FitError("The data do not determine a common trend. Choose more ages or years.");
        }
        point = climb(counts, point, *step);
        solution.converged = point.logLikelihood - solution.logLikelihoods.back() < tolerance;
        solution.logLikelihoods.push_back(point.logLikelihood);
    }
    solution.parameters = point.parameters;
    return solution;
}

} // namespace

LeeCarterSolution solveLeeCarter(const Counts& counts, const FitContext& context) {
    std::vector<Index> years;
    for (Index year = 0; year < counts.years(); ++year) {
        if (counts.hasYear(year)) {
            years.push_back(year);
        }
    }
    LeeCarterSolution solution = solveWithoutGaps(
        {counts.deaths(Eigen::all, years), counts.exposure(Eigen::all, years)}, context);

    LeeCarterParameters& parameters = solution.parameters;
    const double scale = parameters.beta.sum();
    VectorXd kappa = VectorXd::Constant(counts.years(), missing);
    kappa(years) = scale * parameters.kappa;
    parameters.kappa = kappa;
    if (scale != 0) {
        parameters.beta /= scale;
    } else {
        parameters.beta.setConstant(1.0 / counts.ages());
    }
    return solution;
}

} // namespace graunt
