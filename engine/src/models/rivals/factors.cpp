#include "models/rivals/factors.h"

namespace graunt {

void Factors::addTo(SeriesFit& fit, FactorModel& future) const {
    fit.terms.insert(fit.terms.end(), terms.begin(), terms.end());
    future.groups.insert(future.groups.end(), groups.begin(), groups.end());
}

Factors factorsOf(const Series& series, const MatrixXd& loadings, const MatrixXd& indices,
                  const IndexFit& model, const FactorNames& names,
                  std::optional<std::uint64_t> sharedSeed) {
    const auto numbered = [&](TermName name, int index) {
        if (indices.rows() > 1) {
            name.component = index + 1;
            name.label += std::to_string(name.component);
            name.chartId += names.beforeNumber + std::to_string(name.component);
            name.chartTitle += std::to_string(name.component);
        }
        return name;
    };
    Factors factors;
    std::vector<Term> forecast;
    for (int index = 0; index < indices.rows(); ++index) {
        TermName name = numbered(names.index, index);
        name.label = model.labelled(index, name.label);
        forecast.push_back(yearTerm(series, name, indices.row(index)));
        factors.terms.push_back(forecast.back());
        factors.terms.push_back(ageTerm(series, numbered(names.loading, index),
                                        loadings.col(index).head(series.ages.size())));
    }
    factors.groups = model.groups(loadings, forecast, sharedSeed);
    model.addParameters(factors.terms, names.prefix);
    return factors;
}

} // namespace graunt
