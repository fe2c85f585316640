#include "models/surface/forecaster.h"

#include "numeric/linear_algebra.h"
#include "numeric/normals.h"
#include "timeseries/stored_processes.h"

#include <numeric>

namespace graunt::surface {
namespace {

/// The outlook, and the roots of its covariances.
struct Source {
    Source() = default;
    explicit Source(Outlook given) : outlook(std::move(given)) {
        constexpr double negligible = 1e-10;
        const Index bases = outlook.structure->bases();
        MatrixXd& covariance = outlook.lastState.covariance;
        longRun =
            covariance.rightCols(bases) * inverseRoot(covariance.bottomRightCorner(bases, bases));
        const MatrixXd givenLongRun = covariance - product(longRun, longRun.transpose());
        if (!outlook.driftUncertainty) {
            covariance = givenLongRun;
            longRun.setZero();
        }
        start = leadingRoot(givenLongRun, negligible);
        shock = leadingRoot(outlook.noise.shock, negligible);
        for (const auto part : {&Noise::level, &Noise::cohort, &Noise::departure}) {
            changes.push_back(leadingRoot(outlook.noise.*part, negligible));
        }
    }

    Outlook outlook;
    /// Of the last state: the part that goes with the long-run trend, and the rest.
    MatrixXd longRun;
    MatrixXd start;
    MatrixXd shock;
    /// In the order of the state.
    std::vector<MatrixXd> changes;
    int firstBlock = 0;
};

/// The roots are stored too: another processor might give them other signs, and so other paths.
void transfer(Record& record, Source& source) {
    Outlook& outlook = source.outlook;
    Noise& noise = outlook.noise;
    record("structure", outlook.structure)("last_state", outlook.lastState);
    record("level_noise", noise.level)("cohort_noise", noise.cohort);
    record("departure_noise", noise.departure)("shock_noise", noise.shock);
    record("lasting_rates", outlook.lastingRates);
    record("long_run_seed", outlook.longRunSeed)("long_run_root", source.longRun);
    record("start_root", source.start)("shock_root", source.shock)("change_roots", source.changes);
    record.ifPresent("first_block", source.firstBlock);
    record.require(outlook.structure && source.changes.size() == 3 &&
                   possibleFirstBlocks.contains(source.firstBlock));
    const Index ages = outlook.structure->ages();
    const Index bases = outlook.structure->bases();
    const Index size = outlook.structure->size();
    record.require(outlook.lastState.mean.size() == size && hasShape(noise.level, ages, ages) &&
                   hasShape(noise.cohort, ages, ages) && hasShape(noise.shock, ages, ages) &&
                   hasShape(noise.departure, bases, bases) && source.longRun.rows() == size &&
                   source.start.rows() == size && source.shock.rows() == ages &&
                   source.changes[0].rows() == ages && source.changes[1].rows() == ages &&
                   source.changes[2].rows() == bases);
}

/// A column for each year: the normals of the changes, then those of the shock.
MatrixXd yearlyNormals(const Source& source, Index years, RandomEngine& engine) {
    const std::array sizes{source.changes[0].cols(), source.changes[1].cols(),
                           source.changes[2].cols(), source.shock.cols()};
    const Index block = source.firstBlock;
    MatrixXd normals(std::reduce(sizes.begin(), sizes.end()), std::max(years, block));
    for (Index at = 0; const Index size : sizes) {
        normals.block(at, 0, size, block) = standardNormals(size, block, engine);
        at += size;
    }
    normals.rightCols(normals.cols() - block) =
        standardNormals(normals.rows(), normals.cols() - block, engine);
    normals.conservativeResize(Eigen::NoChange, years);
    return normals;
}

class SurfaceForecast final : public ModelForecast {
public:
    SurfaceForecast(std::shared_ptr<const Source> source, const Axis& future, int paths,
                    std::uint64_t seed, const FitContext& context)
        : ModelForecast(static_cast<int>(source->outlook.structure->ages()), future, paths),
          source_(std::move(source)), seed_(seed) {
        const Outlook& outlook = source_->outlook;
        const Structure& structure = *outlook.structure;
        const Index ages = structure.ages();
        const VectorXd meanImprovement = improvementMap(structure).colwise().mean();
        Term improvement = meanImprovementTerm();
        improvement.index = future.starts();
        MatrixXd means(ages, future.size());
        MatrixXd variances(ages, future.size());
        auto [mean, covariance] = outlook.lastState;
        for (Index year = 0; year < future.size(); ++year) {
            context.throwIfStopped();
            structure.advance(mean);
            structure.advanceCovariance(covariance);
            outlook.noise.addTo(covariance);
            means.col(year) = mean.head(ages) + mean.segment(ages, ages);
            variances.col(year) =
                covariance.diagonal().head(ages) + covariance.diagonal().segment(ages, ages) +
                2 * covariance.diagonal(ages).head(ages) + outlook.noise.shock.diagonal();
            improvement.estimate.push_back(meanImprovement.dot(mean));
            improvement.sd.push_back(std::sqrt(meanImprovement.dot(covariance * meanImprovement)));
        }
        setMarginals({toGrid(means), toGrid(variances.cwiseSqrt())});
        addTerm(std::move(improvement));
    }

private:
    Grid drawPath(int index) const override {
        const Source& source = *source_;
        const Structure& structure = *source.outlook.structure;
        const Index count = years().size();
        RandomEngine shared(deriveSeed(source.outlook.longRunSeed, index));
        RandomEngine engine(deriveSeed(seed_, index));
        MatrixXd state = source.outlook.lastState.mean;
        addProduct(state, source.longRun, standardNormals(source.longRun.cols(), 1, shared));
        addProduct(state, source.start, standardNormals(source.start.cols(), 1, engine));
        MatrixXd changes = MatrixXd::Zero(structure.size(), count);
        const MatrixXd normals = yearlyNormals(source, count, engine);
        Index drawn = 0;
        for (Index at = 0; const MatrixXd& root : source.changes) {
            addProduct(changes.middleRows(at, root.rows()), root,
                       normals.middleRows(drawn, root.cols()));
            at += root.rows();
            drawn += root.cols();
        }
        MatrixXd logRates = product(source.shock, normals.bottomRows(source.shock.cols()));
        for (Index year = 0; year < count; ++year) {
            structure.advance(state);
            state += changes.col(year);
            logRates.col(year) += state.topRows(structure.ages()) +
                                  state.middleRows(structure.cohortAt(), structure.ages());
        }
        return toGrid(logRates);
    }

    std::shared_ptr<const Source> source_;
    std::uint64_t seed_;
};

class SurfaceForecaster final : public Forecaster {
public:
    SurfaceForecaster() = default;
    explicit SurfaceForecaster(Outlook outlook)
        : source_(std::make_shared<Source>(std::move(outlook))) {}

    std::unique_ptr<ModelForecast> forecast(const Axis& years, int paths, std::uint64_t seed,
                                            const FitContext& context) const override {
        return std::make_unique<SurfaceForecast>(source_, years, paths, seed, context);
    }

    Grid startingRates(const SeriesFit& fit) const override {
        const Grid& kept = source_->outlook.lastingRates;
        if (hasShape(kept, fit.logRate.ages(), fit.logRate.years())) {
            return kept;
        }
        // A project of format 1 has the shocks only as a layer, in per cent.
        const auto shocks = std::ranges::find(fit.layers, "shock", &Layer::name);
        return shocks == fit.layers.end()
                   ? fit.logRate
                   : toGrid(toMatrix(fit.logRate).array() -
                            (toMatrix(shocks->values).array() / 100).log1p());
    }

    std::string_view kind() const override { return "surface"; }

    void store(Record& record, int ages) override {
        record("source", source_);
        record.require(source_ && source_->outlook.structure->ages() == ages);
    }

private:
    std::shared_ptr<const Source> source_;
};

} // namespace

std::shared_ptr<const Forecaster> forecasterOf(Outlook outlook) {
    return std::make_shared<SurfaceForecaster>(std::move(outlook));
}

MatrixXd improvementMap(const Structure& structure) {
    MatrixXd map = MatrixXd::Zero(structure.ages(), structure.size());
    map.rightCols(2 * structure.bases()) = -100 * structure.basis().replicate(1, 2);
    return map;
}

Term meanImprovementTerm() {
    return {.name = "mean_improvement",
            .indexKind = IndexKind::Year,
            .chartTitle = "Pace of improvement",
            .axisTitle = "Fall in a year, %",
            .label = "Mean over the ages",
            .chartId = "pace-of-improvement"};
}

std::shared_ptr<Storable> blankSurfaceForecaster() {
    return std::make_shared<SurfaceForecaster>();
}

} // namespace graunt::surface
