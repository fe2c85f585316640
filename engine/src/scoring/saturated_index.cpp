#include "scoring/saturated_index.h"

#include <graunt/results.h>

#include <algorithm>

namespace graunt {
namespace {

const Term* singleTerm(const std::vector<Term>& terms, std::string_view name) {
    const auto found = std::ranges::find(terms, name, &Term::name);
    return found != terms.end() && found->component == 0 ? &*found : nullptr;
}

ArrayXd estimatesOf(const Term& term) {
    return Eigen::Map<const ArrayXd>(term.estimate.data(), std::ssize(term.estimate));
}

} // namespace

double SingleIndexForm::saturated(const ArrayXd& deaths, const ArrayXd& exposure,
                                  double start) const {
    const auto sumOfKnown = [](const ArrayXd& values) {
        return values.isNaN().select(0, values).sum();
    };
    const double longestStep = 1 / response.abs().maxCoeff();
    double value = start;
    for (int round = 0; round < 100; ++round) {
        const ArrayXd expected = exposure * (level + response * value).exp();
        const double move =
            sumOfKnown(response * (deaths - expected)) / sumOfKnown(response.square() * expected);
        value += std::clamp(move, -longestStep, longestStep);
        if (!(std::abs(move) > 1e-10 * longestStep)) {
            return value;
        }
    }
    return missing;
}

std::optional<SingleIndexForm> singleIndexFormOf(const SeriesFit& fit, const Forecast& forecast) {
    const Term* alpha = singleTerm(fit.terms, "alpha");
    const Term* beta = singleTerm(fit.terms, "beta");
    const Term* past = singleTerm(fit.terms, "kappa");
    const Term* future = singleTerm(forecast.terms(), "kappa");
    const Term* shift = singleTerm(fit.terms, "jump_off_shift");
    const auto isByAge = [&](const Term* term) {
        return term != nullptr && std::ssize(term->estimate) == fit.logRate.ages();
    };
    if (!isByAge(alpha) || !isByAge(beta) || past == nullptr || past->estimate.empty() ||
        future == nullptr || future->index != forecast.years().starts()) {
        return std::nullopt;
    }
    SingleIndexForm form{estimatesOf(*alpha), estimatesOf(*beta), future};
    const ArrayXd last = toMatrix(fit.logRate).rightCols(1);
    if (!((form.level + form.response * past->estimate.back() - last).abs() < 1e-9).all()) {
        return std::nullopt;
    }
    if (isByAge(shift)) {
        form.level += estimatesOf(*shift);
    }
    return form;
}

Term heldOutIndex(const Results& results, int series) {
    const SeriesFit& fit = results.fit.series.at(series);
    const Series& whole = *results.observed.at(series);
    const auto form = results.forecasts.empty()
                          ? std::nullopt
                          : singleIndexFormOf(fit, *results.forecasts.at(series));
    const auto firstAge = whole.ages.indexOf(fit.data->ages[0]);
    const int ages = fit.data->ages.size();
    if (!form || !firstAge || *firstAge + ages > whole.ages.size() || !whole.hasCounts()) {
        return {};
    }
    Term held{
        .name = form->kappa->name, .indexKind = IndexKind::Year, .chartId = form->kappa->chartId};
    for (std::size_t step = 0; step < form->kappa->index.size(); ++step) {
        const auto year = whole.years.indexOf(form->kappa->index[step]);
        if (!year) {
            continue;
        }
        const auto cellsOf = [&](const Grid& grid) -> ArrayXd {
            return toMatrix(grid).col(*year).segment(*firstAge, ages);
        };
        const double value = form->saturated(cellsOf(whole.deaths), cellsOf(whole.exposure),
                                             form->kappa->estimate[step]);
        if (!std::isnan(value)) {
            held.index.push_back(whole.years[*year]);
            held.estimate.push_back(value);
        }
    }
    return held;
}

} // namespace graunt
