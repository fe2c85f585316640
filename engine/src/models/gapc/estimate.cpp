#include "models/gapc/estimate.h"

#include <cmath>

namespace graunt::gapc {

Estimate::Estimate(Parameters parameters, const Structure& structure,
                   const TimeSeriesMethods& methods, const FitContext& context)
    : parameters_(std::move(parameters)), link_(structure.link),
      period_(parameters_.kappa, methods.period, context), completeGamma_(parameters_.gamma) {
    if (!structure.hasCohorts()) {
        return;
    }
    const VectorXd& gamma = parameters_.gamma;
    const std::vector<Index> known = knownColumns(gamma.transpose());
    estimatedCohorts_ = known.back() + 1;
    cohort_.emplace(gamma.segment(known.front(), estimatedCohorts_ - known.front()).transpose(),
                    methods.cohort, context, "cohorts");
    const Index recent = gamma.size() - estimatedCohorts_;
    completeGamma_.tail(recent) = cohort_->process().mean(recent).transpose();
    for (Index cohort = estimatedCohorts_ - 2; cohort >= 0; --cohort) {
        if (std::isnan(gamma(cohort))) {
            completeGamma_(cohort) = completeGamma_(cohort + 1);
        }
    }
}

TimeSeriesMethods Estimate::methods() const {
    return {period_.method(), cohort_ ? cohort_->method() : IndexMethod{}};
}

MatrixXd Estimate::logRates() const {
    const Parameters complete{parameters_.alpha, parameters_.loadings, parameters_.kappa,
                              completeGamma_};
    return logRatesOf(complete.predictor(), link_);
}

FactorModel Estimate::future(const std::vector<Term>& kappas, const Term& gamma) const {
    FactorModel model{parameters_.alpha, period_.groups(parameters_.loadings, kappas)};
    if (cohort_) {
        const Index years = parameters_.kappa.cols();
        model.cohort = {completeGamma_.segment(years, estimatedCohorts_ - years),
                        cohort_->process(), gamma};
    }
    return model;
}

void supportSparseCounts(Counts& counts, const Series& series, const Structure& structure,
                         Notices& notices) {
    supportSparseAges(counts, series.ages, notices);
    supportEmptyYears(counts, series.years, notices);
    if (structure.hasCohorts()) {
        supportEmptyCohorts(counts, firstCohortOf(series), notices);
    }
}

} // namespace graunt::gapc
