#include "models/gapc/newton_system.h"

#include "numeric/bordered_band.h"

#include <algorithm>
#include <cmath>

namespace graunt::gapc {
namespace {

/// A position in memory that is linear in age and year.
struct Place {
    Index start = 0;
    Index perAge = 0;
    Index perYear = 0;

    /// Of the matrix element with this row and that column.
    Place inColumn(const Place& column, Index rows) const {
        return {start + rows * column.start, perAge + rows * column.perAge,
                perYear + rows * column.perYear};
    }
};

/// Adds byAge(age) * byYear(year) * cells(age, year) at each cell's place.
void scatter(const MatrixXd& cells, const VectorXd& byAge, const VectorXd& byYear,
             const Place& place, double* target) {
    for (Index year = 0; year < cells.cols(); ++year) {
        const double factor = byYear(year);
        const Index first = place.start + year * place.perYear;
        if (place.perAge == 0) {
            target[first] += factor * byAge.dot(cells.col(year));
            continue;
        }
        for (Index age = 0; age < cells.rows(); ++age) {
            target[first + age * place.perAge] += factor * byAge(age) * cells(age, year);
        }
    }
}

class NewtonSystem {
public:
    NewtonSystem(const std::vector<Slot>& slots, const CellDerivatives& cells)
        : slots_(slots), ages_(cells.score.rows()), years_(cells.score.cols()),
          blocked_(parametersOn(IndexKind::Age) > parametersOn(IndexKind::Year) ? IndexKind::Age
                                                                                : IndexKind::Year),
          cohorts_(parametersOn(IndexKind::Cohort)),
          dense_(cohorts_, sizeOf(unblocked()) - 1, parametersOn(unblocked())) {
        layOut();
        for (std::size_t one = 0; one < slots.size(); ++one) {
            scatter(cells.score, slots[one].byAge, slots[one].byYear, places_[one],
                    (isBlocked(one) ? blockScore_ : denseScore_).data());
            for (std::size_t other = 0; other <= one; ++other) {
                addPair(one, other, cells.weight, slots[one].byAge.cwiseProduct(slots[other].byAge),
                        slots[one].byYear.cwiseProduct(slots[other].byYear));
            }
        }
    }

    void addCrossTerm(const MatrixXd& score) {
        addPair(1, 0, score, -VectorXd::Ones(ages_), VectorXd::Ones(years_));
    }

    void damp(double share) {
        for (std::size_t slot = 0; slot < slots_.size(); ++slot) {
            for (Index at = 0; at < sizeOf(slots_[slot].axis); ++at) {
                // A parameter without data has an empty row, and stays where it is.
                double& diagonal = diagonalAt(slot, at);
                diagonal = diagonal > 0 ? diagonal * (1 + share) : 1;
            }
            for (const Index at : slots_[slot].held) {
                diagonalAt(slot, at) = 1e100;
            }
        }
    }

    std::optional<NewtonStep> solve() {
        if (!eliminateBlocks()) {
            return std::nullopt;
        }
        subtractBlocks();
        const VectorXd score = denseScore_ - cross_ * blockScore_;
        const auto solution = dense_.solve(score, slots_.back().barred);
        if (!solution) {
            return std::nullopt;
        }
        const VectorXd& denseMove = *solution;
        const double gain = blockScore_.squaredNorm() + score.dot(denseMove);
        const VectorXd blockMove = backSubstitute(blockScore_ - cross_.transpose() * denseMove);

        NewtonStep step{.gain = gain / 2};
        for (std::size_t slot = 0; slot < slots_.size(); ++slot) {
            VectorXd& move = step.moves.emplace_back(sizeOf(slots_[slot].axis));
            for (Index at = 0; at < move.size(); ++at) {
                move(at) = (isBlocked(slot) ? blockMove : denseMove)(positionOf(slot, at));
            }
        }
        return std::isfinite(gain) ? std::optional(step) : std::nullopt;
    }

private:
    Index sizeOf(IndexKind axis) const {
        if (axis == IndexKind::Cohort) {
            return ages_ + years_ - 1;
        }
        return axis == IndexKind::Age ? ages_ : years_;
    }

    Index parametersOn(IndexKind axis) const {
        return std::ranges::count(slots_, axis, &Slot::axis) * sizeOf(axis);
    }

    IndexKind unblocked() const {
        return blocked_ == IndexKind::Age ? IndexKind::Year : IndexKind::Age;
    }

    bool isBlocked(std::size_t slot) const { return slots_[slot].axis == blocked_; }

    Index positionOf(std::size_t slot, Index at) const {
        return firsts_[slot] + at * (isBlocked(slot) ? blocks_.rows() : 1);
    }

    double& diagonalAt(std::size_t slot, Index at) {
        const Index position = positionOf(slot, at);
        return isBlocked(slot) ? blocks_(firsts_[slot], position)
                               : dense_.lower()(position, position);
    }

    void layOut() {
        const Index width = parametersOn(blocked_) / sizeOf(blocked_);
        Index denseSize = cohorts_;
        for (Index inBlock = 0; const Slot& slot : slots_) {
            if (slot.axis == IndexKind::Cohort) {
                firsts_.push_back(0);
                places_.push_back({ages_ - 1, -1, 1});
                continue;
            }
            const bool blocked = slot.axis == blocked_;
            const Index first = firsts_.emplace_back(blocked ? inBlock++ : denseSize);
            const Index stride = blocked ? width : 1;
            denseSize += blocked ? 0 : sizeOf(slot.axis);
            places_.push_back(slot.axis == IndexKind::Age ? Place{first, stride, 0}
                                                          : Place{first, 0, stride});
        }
        blocks_.setZero(width, width * sizeOf(blocked_));
        cross_.setZero(denseSize, blocks_.cols());
        blockScore_.setZero(blocks_.cols());
        denseScore_.setZero(denseSize);
    }

    /// Fills only lower triangles.
    void addPair(std::size_t one, std::size_t other, const MatrixXd& cells, const VectorXd& byAge,
                 const VectorXd& byYear) {
        if (isBlocked(one) == isBlocked(other) ? firsts_[one] < firsts_[other] : isBlocked(one)) {
            std::swap(one, other);
        }
        MatrixXd& target = isBlocked(one) ? blocks_ : isBlocked(other) ? cross_ : dense_.lower();
        const Place row = isBlocked(one) ? Place{firsts_[one]} : places_[one];
        scatter(cells, byAge, byYear, row.inColumn(places_[other], target.rows()), target.data());
    }

    /// Replaces each block by its Cholesky factor, and divides the rest of its rows by that.
    bool eliminateBlocks() {
        const Index width = blocks_.rows();
        for (Index column = 0; column < blocks_.cols(); ++column) {
            const Index own = column % width;
            for (Index earlier = column - own; earlier < column; ++earlier) {
                const double factor = blocks_(own, earlier);
                blocks_.col(column) -= factor * blocks_.col(earlier);
                cross_.col(column) -= factor * cross_.col(earlier);
                blockScore_(column) -= factor * blockScore_(earlier);
            }
            if (!(blocks_(own, column) > 0)) {
                return false;
            }
            const double inverse = 1 / std::sqrt(blocks_(own, column));
            blocks_.col(column) *= inverse;
            cross_.col(column) *= inverse;
            blockScore_(column) *= inverse;
        }
        return true;
    }

    /// A few blocks at a time, so that each product has only the cohorts that those meet.
    void subtractBlocks() {
        constexpr Index together = 24;
        const Index blocks = sizeOf(blocked_);
        for (Index first = 0; first < blocks; first += together) {
            const Index count = std::min(together, blocks - first);
            const auto columns = cross_.middleCols(first * blocks_.rows(), count * blocks_.rows());
            if (cohorts_ == 0) {
                dense_.subtractProducts(columns, 0, 0);
            } else {
                const Index oldest = blocked_ == IndexKind::Year ? first : blocks - first - count;
                dense_.subtractProducts(columns, oldest, count + sizeOf(unblocked()) - 1);
            }
        }
    }

    VectorXd backSubstitute(VectorXd move) const {
        const Index width = blocks_.rows();
        for (Index column = blocks_.cols() - 1; column >= 0; --column) {
            const Index own = column % width;
            const Index later = width - 1 - own;
            move(column) -= blocks_.col(column).tail(later).dot(move.segment(column + 1, later));
            move(column) /= blocks_(own, column);
        }
        return move;
    }

    const std::vector<Slot>& slots_;
    Index ages_;
    Index years_;
    IndexKind blocked_;
    Index cohorts_;
    /// The parameters that are not blocked, with the cohorts first.
    BorderedBand dense_;
    /// By slot: the position of its first parameter, and of each cell's.
    std::vector<Index> firsts_;
    std::vector<Place> places_;
    /// The blocks, side by side.
    MatrixXd blocks_;
    /// The dense parameters by the blocked ones.
    MatrixXd cross_;
    VectorXd blockScore_;
    VectorXd denseScore_;
};

} // namespace

std::optional<NewtonStep> newtonStep(const std::vector<Slot>& slots, const CellDerivatives& cells,
                                     const NewtonSettings& settings) {
    NewtonSystem system(slots, cells);
    if (settings.crossTerm) {
        system.addCrossTerm(cells.score);
    }
    system.damp(settings.damping);
    return system.solve();
}

} // namespace graunt::gapc
