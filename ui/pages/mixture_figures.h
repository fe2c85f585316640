#pragma once

#include "pages/result_pages.h"

namespace graunt::ui {

/// The components of the age at death and their sum, over the observed shares, in any year.
class MixtureFigures {
public:
    /// Of a mode, before there are draws or a forecast.
    explicit MixtureFigures(std::shared_ptr<const MixturePath> fitted);
    /// The series must have a mixture.
    MixtureFigures(const std::shared_ptr<const Results>& results, int series);

    Figure at(const ViewSettings& view) const;

private:
    void includePeaksOf(const MixturePath& path);
    Curve observedIn(int year) const;

    std::shared_ptr<const MixturePath> fitted_;
    std::shared_ptr<const MixturePath> future_;
    /// Of all the years of the data, also those that the fit did not see.
    Axis tableYears_;
    std::vector<LifeTable> tables_;
    /// The highest share in any year, so that the axis stays still.
    double peak_ = 0;
};

} // namespace graunt::ui
