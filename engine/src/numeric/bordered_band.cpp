#include "numeric/bordered_band.h"

#include "numeric/linear_algebra.h"

#include <Eigen/Cholesky>

#include <algorithm>

namespace graunt {

BorderedBand::BorderedBand(Index bandRows, Index bandWidth, Index fullRows)
    : bandRows_(bandRows), bandWidth_(bandWidth), fullRows_(fullRows),
      lower_(MatrixXd::Zero(bandRows + fullRows, bandRows + fullRows)) {}

void BorderedBand::subtractProducts(const Eigen::Ref<const MatrixXd>& columns, Index first,
                                    Index count) {
    const auto inBand = columns.middleRows(first, count);
    const auto full = columns.middleRows(bandRows_, fullRows_);
    // Eigen's rank update divides by the size.
    if (count > 0) {
        lower_.block(first, first, count, count)
            .selfadjointView<Eigen::Lower>()
            .rankUpdate(inBand, -1);
    }
    if (fullRows_ > 0) {
        lower_.block(bandRows_, first, fullRows_, count).noalias() -= full * inBand.transpose();
        lower_.block(bandRows_, bandRows_, fullRows_, fullRows_)
            .selfadjointView<Eigen::Lower>()
            .rankUpdate(full, -1);
    }
}

bool BorderedBand::factorBand() {
    constexpr Index panel = 24;
    for (Index first = 0; first < bandRows_; first += panel) {
        const Index size = std::min(panel, bandRows_ - first);
        const Index next = first + size;
        const Index reach = std::min(bandWidth_, bandRows_ - next);
        const Eigen::LLT<MatrixXd> pivot(lower_.block(first, first, size, size));
        if (pivot.info() != Eigen::Success) {
            return false;
        }
        lower_.block(first, first, size, size) = pivot.matrixLLT();
        for (const auto& [row, rows] : {std::pair{next, reach}, {bandRows_, fullRows_}}) {
            if (rows > 0) {
                pivot.matrixU().solveInPlace<Eigen::OnTheRight>(
                    lower_.block(row, first, rows, size));
            }
        }
        subtractProducts(lower_.middleCols(first, size), next, reach);
    }
    return true;
}

std::optional<VectorXd> BorderedBand::solve(const VectorXd& right, const MatrixXd& barred) {
    if (!factorBand()) {
        return std::nullopt;
    }
    const auto factor = lower_.topLeftCorner(bandRows_, bandRows_).triangularView<Eigen::Lower>();
    const auto border = lower_.bottomLeftCorner(fullRows_, bandRows_);
    MatrixXd rest = lower_.bottomRightCorner(fullRows_, fullRows_);

    // In the factor's coordinates, barring a direction is projecting it out.
    std::vector<VectorXd> directions;
    const auto allowed = [&](VectorXd vector) {
        for (const VectorXd& direction : directions) {
            vector -= direction.dot(vector) * direction;
        }
        return vector;
    };
    for (Index column = 0; column < barred.cols(); ++column) {
        directions.emplace_back(allowed(factor.solve(VectorXd(barred.col(column)))).normalized());
        const VectorXd regained = border * directions.back();
        rest.noalias() += regained * regained.transpose();
    }

    const VectorXd reduced = allowed(factor.solve(VectorXd(right.head(bandRows_))));
    const auto ofBorder = solvePositiveDefinite(rest, right.tail(fullRows_) - border * reduced);
    if (!ofBorder) {
        return std::nullopt;
    }
    VectorXd solution(right.size());
    solution.head(bandRows_) =
        factor.transpose().solve(allowed(reduced - border.transpose() * ofBorder->col(0)));
    solution.tail(fullRows_) = ofBorder->col(0);
    return solution;
}

} // namespace graunt
