#pragma once

#include "numeric/eigen_grid.h"

#include <graunt/fit.h>

namespace graunt {

/// A term without its numbers.
struct TermName {
    std::string name;
    std::string chartId;
    std::string chartTitle;
    std::string axisTitle;
    std::string label;
    int component = 0;
};

inline Term termAlong(IndexKind kind, const Axis& axis, TermName name, const VectorXd& values) {
    return {.name = std::move(name.name),
            .component = name.component,
            .indexKind = kind,
            .index = axis.starts(),
            .estimate = toVector(values),
            .chartTitle = std::move(name.chartTitle),
            .axisTitle = std::move(name.axisTitle),
            .label = std::move(name.label),
            .chartId = std::move(name.chartId)};
}

inline Term ageTerm(const Series& series, TermName name, const VectorXd& values) {
    return termAlong(IndexKind::Age, series.ages, std::move(name), values);
}

inline Term yearTerm(const Series& series, TermName name, const VectorXd& values) {
    return termAlong(IndexKind::Year, series.years, std::move(name), values);
}

inline TermName alphaName() {
    return {"alpha", "age-pattern", "Age pattern α", "Mean log death rate", "α"};
}

inline TermName betaName() {
    return {"beta", "age-response", "Age response β", "Change in log rate per unit of κ", "β"};
}

inline TermName kappaName() {
    return {"kappa", "period-index", "Period index κ", "κ (sums to 0)", "κ"};
}

} // namespace graunt
