#include "models/gapc/solver.h"

#include "models/gapc/newton_system.h"

#include <graunt/error.h>

#include <cmath>

namespace graunt::gapc {
namespace {

constexpr int mostIterations = 200;
constexpr int mostRefitIterations = 60;
constexpr int mostHalvings = 30;
/// In log-likelihood. Newton's method converges quadratically, so a tight limit costs one step.
constexpr double tolerance = 1e-7;
/// Makes the equations solvable along the directions that the constraints settle later.
constexpr double leastDamping = 1e-12;

struct Point {
    Parameters parameters;
    MatrixXd predictor;
    CellDerivatives cells;
    /// Less a constant.
    double logLikelihood = 0;
};

class Solver {
public:
    Solver(const Counts& counts, Structure structure)
        : counts_(counts), structure_(std::move(structure)),
          lives_(counts.deaths.binaryExpr(counts.exposure, &initialExposure)) {}

    /// Of a model with fixed loadings: the weighted least-squares fit to the observed predictor.
    Parameters linearStart() const {
        const ArrayXXd deaths = counts_.deaths.array() + 0.1;
        const ArrayXXd weight = (counts_.exposure.array() > 0).select(deaths, 0);
        const ArrayXXd observed = (deaths / (counts_.exposure.array() + 0.1)).log();
        const Parameters zero{VectorXd::Zero(counts_.ages()), structure_.ageFunctions,
                              MatrixXd::Zero(structure_.indices(), counts_.years()), noCohorts()};
        return moved(zero, scoringStep(slotsAt(zero, false), {weight * observed, weight}), 1);
    }

    Parameters leeCarterStart() const {
        const LowRankStart start = lowRankStart(counts_, 1);
        return {start.intercept, start.loadings, start.factors, noCohorts()};
    }

    Solution run(const Parameters& start, int iterations, const FitContext& context) const {
        Point point = evaluate(start);
        Solution solution;
        while (solution.iterations < iterations) {
            context.throwIfStopped();
            context.report({1 - 1.0 / ++solution.iterations, "Maximising the likelihood"});
            const NewtonStep step = stepFrom(point);
            std::optional<Point> next = climb(point, step);
            if (!next) {
                break;
            }
            const bool settled = hasSettled(point, *next);
            point = std::move(*next);
            if (step.gain < tolerance) {
                solution.converged = settled;
                break;
            }
        }
        solution.parameters = std::move(point.parameters);
        return solution;
    }

    /// Where beta is exponential in age, kappa and gamma can trade any amount of trend, and a climb
    /// towards such a beta sends both to infinity. The likelihood goes on rising on its far side,
    /// where the trends have the other sign; this is the mirror image there.
    std::optional<Parameters> beyondTheRidge(const Parameters& runaway) const {
        const VectorXd beta = runaway.loadings / runaway.loadings.mean();
        if (structure_.levelCohorts || !(beta.minCoeff() > 0)) {
            return std::nullopt;
        }
        const VectorXd z = VectorXd::LinSpaced(beta.size(), -1, 1).normalized();
        const VectorXd logBeta = beta.array().log();
        const VectorXd line = (z * z.dot(logBeta)).array() + logBeta.mean();
        const Solver linear(counts_, {.ageFunctions = (2 * line - logBeta).array().exp(),
                                      .cohortConstraints = 1,
                                      .link = structure_.link});
        return linear.linearStart();
    }

    double logLikelihoodOf(const Solution& solution) const {
        return evaluate(solution.parameters).logLikelihood;
    }

    Solution finished(Solution solution) const {
        Parameters& parameters = solution.parameters;
        for (Index year = 0; year < counts_.years(); ++year) {
            if (!counts_.hasYear(year)) {
                parameters.kappa.col(year).setConstant(missing);
            }
        }
        if (structure_.hasCohorts()) {
            parameters.gamma =
                (cohortSums(counts_.exposure).array() > 0).select(parameters.gamma, missing);
        }
        parameters = constrained(std::move(parameters), structure_);
        return solution;
    }

private:
    VectorXd noCohorts() const { return VectorXd::Zero(counts_.ages() + counts_.years() - 1); }

    Point evaluate(Parameters parameters) const {
        // The cap keeps an overflow in a cell without weight from turning into NaN.
        Point point{.predictor = parameters.predictor().cwiseMin(100)};
        point.parameters = std::move(parameters);
        const ArrayXXd odds = point.predictor.array().exp();
        point.logLikelihood = counts_.deaths.cwiseProduct(point.predictor).sum();
        if (structure_.link == Link::Log) {
            point.cells.weight = counts_.exposure.array() * odds;
            point.cells.score = counts_.deaths - point.cells.weight;
            point.logLikelihood -= point.cells.weight.sum();
        } else {
            const ArrayXXd expected = lives_.array() * odds / (1 + odds);
            point.cells = {counts_.deaths.array() - expected, expected / (1 + odds)};
            point.logLikelihood -= (lives_.array() * odds.log1p()).sum();
        }
        return point;
    }

    /// In the order that `moved` reads them: beta, the kappas, alpha, gamma.
    std::vector<Slot> slotsAt(const Parameters& parameters, bool withBeta) const {
        const VectorXd everyAge = VectorXd::Ones(counts_.ages());
        const VectorXd everyYear = VectorXd::Ones(counts_.years());
        std::vector<Slot> slots;
        if (withBeta) {
            slots.push_back({IndexKind::Age, everyAge, parameters.kappa.transpose()});
        }
        for (Index index = 0; index < parameters.loadings.cols(); ++index) {
            slots.push_back({IndexKind::Year, parameters.loadings.col(index), everyYear});
        }
        if (withBeta) {
            slots.back().held = extremeYears(parameters.kappa);
        }
        if (structure_.hasAlpha) {
            slots.push_back({IndexKind::Age, everyAge, everyYear});
        }
        if (structure_.hasCohorts()) {
            slots.push_back({IndexKind::Cohort,
                             everyAge,
                             everyYear,
                             {},
                             structure_.levelCohorts ? cohortLines() : MatrixXd()});
        }
        return slots;
    }

    /// The level and the slope of the cohorts that have data.
    MatrixXd cohortLines() const {
        const VectorXd level = (cohortSums(counts_.exposure).array() > 0).cast<double>();
        const VectorXd slope = VectorXd::LinSpaced(level.size(), -1, 1).cwiseProduct(level);
        MatrixXd lines(level.size(), 2);
        lines << level, slope - level * slope.sum() / level.sum();
        return lines.colwise().normalized();
    }

    /// Holding its highest and lowest values pins the level and the scale of kappa.
    std::vector<Index> extremeYears(const MatrixXd& kappa) const {
        std::vector<Index> years;
        for (Index year = 0; year < counts_.years(); ++year) {
            if (counts_.hasYear(year)) {
                years.push_back(year);
            }
        }
        const auto [low, high] =
            std::ranges::minmax(years, {}, [&](Index year) { return kappa(0, year); });
        return {low, high};
    }

    Parameters moved(Parameters parameters, const NewtonStep& step, double share) const {
        auto move = step.moves.rbegin();
        if (structure_.hasCohorts()) {
            parameters.gamma += share * *move++;
        }
        if (structure_.hasAlpha) {
            parameters.alpha += share * *move++;
        }
        for (Index index = parameters.kappa.rows() - 1; index >= 0; --index) {
            parameters.kappa.row(index) += share * (move++)->transpose();
        }
        if (move != step.moves.rend()) {
            parameters.loadings += share * *move;
        }
        return parameters;
    }

    static NewtonStep scoringStep(const std::vector<Slot>& slots, const CellDerivatives& cells) {
        for (const double damping : {leastDamping, 1e-9, 1e-6, 1e-3}) {
            if (auto step = newtonStep(slots, cells, {.damping = damping})) {
                return std::move(*step);
            }
        }
        throw FitError("The data do not determine all the terms. Choose more ages or years.");
    }

    NewtonStep stepFrom(const Point& point) const {
        const std::vector<Slot> slots = slotsAt(point.parameters, structure_.hasBeta());
        if (structure_.hasBeta()) {
            if (auto step = newtonStep(slots, point.cells, {true, leastDamping})) {
                return std::move(*step);
            }
        }
        return scoringStep(slots, point.cells);
    }

    /// Halves the step until the likelihood does not fall.
    std::optional<Point> climb(const Point& from, const NewtonStep& step) const {
        // Close to the top, rounding in the sum outweighs what a full step gains.
        const double enough = from.logLikelihood - 1e-14 * std::abs(from.logLikelihood);
        for (int halving = 0; halving < mostHalvings; ++halving) {
            Point next = evaluate(moved(from.parameters, step, std::ldexp(1.0, -halving)));
            if (structure_.hasBeta() && structure_.hasCohorts() && next.logLikelihood < enough &&
                (next.predictor - from.predictor).cwiseAbs().maxCoeff() < 1) {
                next = backOntoRidge(next);
            }
            if (next.logLikelihood >= enough) {
                return next;
            }
        }
        return std::nullopt;
    }

    /// Beta and the cohort trend trade off along a curved ridge, which a straight step soon leaves.
    /// Refitting the other terms to the new beta lets the steps be many times longer.
    Point backOntoRidge(const Point& point) const {
        return evaluate(
            moved(point.parameters, scoringStep(slotsAt(point.parameters, false), point.cells), 1));
    }

    /// Where the likelihood has no maximum, its gains dwindle while the estimates march on.
    bool hasSettled(const Point& before, const Point& after) const {
        constexpr double stillMoving = 0.05;
        const auto hasWeight = counts_.exposure.array() > 0;
        const VectorXd cohortMove = after.parameters.gamma - before.parameters.gamma;
        return hasWeight.select((after.predictor - before.predictor).array().abs(), 0).maxCoeff() <
                   stillMoving &&
               (!structure_.hasBeta() || cohortMove.cwiseAbs().maxCoeff() < stillMoving);
    }

    const Counts& counts_;
    Structure structure_;
    /// The binomial trials of a logit link.
    MatrixXd lives_;
};

Solution solveWithBetaAndCohorts(const Solver& solver, const Counts& counts, Link link,
                                 const FitContext& context) {
    constexpr int beforeTurning = 25;
    const Solution leeCarter =
        Solver(counts, {.link = link})
            .run(solver.leeCarterStart(), mostIterations, context.part(0, 0));
    Solution first = solver.run(leeCarter.parameters, beforeTurning, context.part(0, 0.3));
    if (first.converged) {
        return first;
    }
    const auto goOn = [&](const Parameters& from, const FitContext& part) {
        Solution next = solver.run(from, mostIterations - first.iterations, part);
        next.iterations += first.iterations;
        return next;
    };
    if (const auto mirror = solver.beyondTheRidge(first.parameters)) {
        Solution turned = goOn(*mirror, context.part(0.3, 0.6));
        if (turned.converged && solver.logLikelihoodOf(turned) > solver.logLikelihoodOf(first)) {
            return turned;
        }
    }
    return goOn(first.parameters, context.part(0.6, 1));
}

} // namespace

Solution solve(const Counts& counts, const Structure& structure, const FitContext& context) {
    const Solver solver(counts, structure);
    if (!structure.hasBeta()) {
        return solver.finished(solver.run(solver.linearStart(), mostIterations, context));
    }
    return solver.finished(structure.hasCohorts()
                               ? solveWithBetaAndCohorts(solver, counts, structure.link, context)
                               : solver.run(solver.leeCarterStart(), mostIterations, context));
}

Solution solveFrom(const Parameters& start, const Counts& counts, const Structure& structure,
                   const FitContext& context) {
    const auto orZero = [](double value) { return std::isnan(value) ? 0 : value; };
    const Solver solver(counts, structure);
    return solver.finished(solver.run(
        {start.alpha, start.loadings, start.kappa.unaryExpr(orZero), start.gamma.unaryExpr(orZero)},
        mostRefitIterations, context));
}

} // namespace graunt::gapc
