#include "models/rivals/factors.h"

namespace graunt {

void Factors::addTo(SeriesFit& fit, FactorModel& future) const {
    fit.terms.insert(fit.terms.end(), terms.begin(), terms.end());
    future.groups.insert(future.groups.end(), groups.begin(), groups.end());
}

Factors factorsOf(const Series& series, const MatrixXd& loadings, const MatrixXd& indices,
                  const IndexFit& model, const FactorNames& names,
                  std::optional<std::uint64_t> sharedSeed) {
    // More lines than this cannot be told apart, so the minor components get charts of their own.
    constexpr int major = 2;
    const auto numbered = [&](TermName name, int index) {
        if (indices.rows() > 1) {
            name.component = index + 1;
            name.label += std::to_string(name.component);
        }
        if (index >= major) {
            name.chartTitle += ", minor";
        }
        return name;
    };
    Factors factors;
    for (int index = 0; index < indices.rows(); ++index) {
        TermName name = numbered(names.index, index);
        name.label = model.labelled(index, name.label);
        factors.terms.push_back(yearTerm(series, name, indices.row(index)));
    }
    factors.groups = model.groups(loadings, factors.terms, sharedSeed);
    for (int index = 0; index < indices.rows(); ++index) {
        factors.terms.push_back(ageTerm(series, numbered(names.loading, index),
                                        loadings.col(index).head(series.ages.size())));
    }
    model.addParameters(factors.terms, names.prefix);
    return factors;
}

} // namespace graunt
