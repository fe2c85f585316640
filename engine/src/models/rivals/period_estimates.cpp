#include "models/rivals/period_estimates.h"

#include "models/estimates.h"
#include "record/matrices.h"

namespace graunt {

void transfer(Record& record, TermName& name) {
    record("name", name.name)("chart_id", name.chartId)("chart_title", name.chartTitle);
    record("axis_title", name.axisTitle)("label", name.label);
}

namespace {

class PeriodEstimates final : public Estimates {
public:
    PeriodEstimates() = default;
    PeriodEstimates(PeriodComponents period, std::vector<Term> otherTerms, FactorFit rest)
        : period_(std::move(period)), otherTerms_(std::move(otherTerms)), rest_(std::move(rest)) {}

    void finish(SeriesFit& fit, const Series& data, const Options& options,
                const FitContext& context) const override {
        const Factors factors = factorsOf(data, period_.loadings, period_.indices,
                                          IndexFit(period_.indices, periodMethod(options), context),
                                          period_.names, period_.sharedSeed);
        fit.terms = factors.terms;
        fit.terms.insert(fit.terms.end(), otherTerms_.begin(), otherTerms_.end());
        FactorFit future = rest_;
        std::vector<FactorGroup>& groups = future.model.groups;
        groups.insert(groups.begin(), factors.groups.begin(), factors.groups.end());
        fit.forecaster = factorForecaster(std::move(future));
    }

    bool suit(const Series& data, const Options& options) const override {
        return options.contains("period") && period_.indices.cols() == data.years.size() &&
               endsWithValues(period_.indices);
    }

    std::string_view kind() const override { return "period_components"; }

    void store(Record& record, int ages) override {
        record("loadings", period_.loadings)("indices", period_.indices);
        record("index_name", period_.names.index)("loading_name", period_.names.loading);
        record("prefix", period_.names.prefix)("shared_seed", period_.sharedSeed);
        record("other_terms", otherTerms_);
        Record rest = record.member("rest");
        transferFactors(rest, rest_, ages);
        record.require(
            hasShape(period_.loadings, rest_.model.intercept.size(), period_.indices.rows()) &&
            rest_.replicates.empty() && std::ranges::all_of(otherTerms_, isWhole));
    }

private:
    PeriodComponents period_;
    std::vector<Term> otherTerms_;
    FactorFit rest_;
};

} // namespace

void finishWithPeriod(SeriesFit& fit, const Series& series, PeriodComponents period, FactorFit rest,
                      const Options& options, const FitContext& context) {
    fit.estimates =
        std::make_shared<PeriodEstimates>(std::move(period), fit.terms, std::move(rest));
    fit.estimates->finish(fit, series, options, context);
}

std::shared_ptr<Storable> blankPeriodEstimates() {
    return std::make_shared<PeriodEstimates>();
}

} // namespace graunt
