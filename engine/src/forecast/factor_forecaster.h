#pragma once

#include "forecast/cohort_pace.h"
#include "forecast/forecaster.h"
#include "timeseries/index_process.h"

#include <optional>

namespace graunt {

/// Period indices that move together, and what each adds to every age.
struct FactorGroup {
    MatrixXd loadings;
    IndexProcess process;
    /// Name the first of the indices; their numbers are not used.
    std::vector<Term> terms;
    /// Series whose groups have the same one get the same shocks, path by path.
    std::optional<std::uint64_t> sharedSeed;
};

/// For single ages and years.
struct CohortFactor {
    /// From the cohort of the oldest age in the first forecast year, to the last one estimated.
    VectorXd known;
    /// Of the cohorts that follow.
    IndexProcess process;
    /// Its index ends with the last cohort estimated.
    Term term;
    /// Unset if every cohort keeps its effect for life.
    std::optional<CohortPace> pace;
};

/// Turns a predictor into log rates by age and year.
class RateLink : public Storable {
public:
    using OfCell = double (*)(double predictor);

    virtual MatrixXd ofPath(const MatrixXd& predictor) const = 0;
    /// Null unless each log rate is a rising function of its own cell's predictor.
    virtual OfCell ofCell() const { return nullptr; }
    /// The rows of the predictor, for so many ages.
    virtual Index predictors(int ages) const { return ages; }
};

/// predictor = intercept + the groups' loadings * indices + the cohort effect.
struct FactorModel {
    VectorXd intercept;
    std::vector<FactorGroup> groups;
    std::optional<CohortFactor> cohort;
};

struct FactorFit {
    int ages = 0;
    FactorModel model;
    /// Null if the predictor is the log rate.
    std::shared_ptr<const RateLink> link;
    /// Bootstrap refits of the same shape. If there are any, the paths take them in turn.
    std::vector<FactorModel> replicates;
};

/// What it reads must suit a series with so many ages.
void transferFactors(Record& record, FactorFit& fit, int ages);

std::shared_ptr<const Forecaster> factorForecaster(FactorFit fit);
std::shared_ptr<Storable> blankFactorForecaster();

} // namespace graunt
