#pragma once

#include "pages/noise_cache.h"
#include "pages/result_pages.h"

namespace graunt::ui {

/// Charts of the fitted and forecast rates of one series, beside the observed ones.
class RateFigures {
public:
    RateFigures(const Results& results, int series, const ViewSettings& view,
                NoiseCache* noise = nullptr);

    /// The chosen ages together.
    Figure fan() const;
    Figure fanAt(int age) const;
    /// The chosen ages, over the fitted years alone.
    Figure fitByYear() const;
    /// In a fitted year or a forecast one.
    Figure byAge(int year) const;
    /// The median rates of all ages and years, as a heat map.
    Figure surface() const;

private:
    /// `cells` run along `axis`. Without a `legend`, each kind of curve has its own entry.
    std::vector<Curve> curves(const std::vector<AgeYear>& cells, int AgeYear::* axis,
                              const Curve& like) const;
    void addAge(Figure& figure, int age, const std::vector<int>& years, int colour,
                bool legendByAge) const;
    bool hasNoise() const { return view_.bands.poissonNoise && fit_.data->hasCounts(); }
    bool wasFitted(AgeYear cell) const;
    Grid medianRates() const;
    QString bandNote() const;
    Figure emptyFan(QString id, QString title) const;

    const Results& results_;
    int series_;
    const SeriesFit& fit_;
    const ViewSettings& view_;
    /// It may be null.
    NoiseCache* noise_;
};

} // namespace graunt::ui
