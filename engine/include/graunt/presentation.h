#pragma once

#include <graunt/life_table.h>

#include <map>
#include <optional>
#include <string>
#include <vector>

// How results are shown. None of it changes a fit.

namespace graunt {

enum class LegendPlace { Top, Bottom, Right, Nowhere };

/// Whatever is unset stays as the chart would have it.
struct AxisEdit {
    std::optional<std::string> title;
    std::optional<double> minimum;
    std::optional<double> maximum;

    bool operator==(const AxisEdit&) const = default;
};

/// Automatic shades the bands, but draws outlines where bands of several colours overlap.
enum class BandStyle { Automatic, Shaded, Outlined, Hidden };

/// The changes to one entry of a legend.
struct SeriesEdit {
    std::optional<std::string> label;
    /// As in "#0072b2".
    std::optional<std::string> colour;

    bool operator==(const SeriesEdit&) const = default;
};

/// The changes to a heat map's colours.
struct MapEdit {
    static constexpr int widestSmoothing = 10;

    /// The id of a palette; empty for the usual one.
    std::string palette;
    /// The title of the colour bar, and the values at its ends.
    AxisEdit scale;
    /// Each cell shows the mean of the cells within so many ages and so many years.
    int smoothAges = 0;
    int smoothYears = 0;

    bool operator==(const MapEdit&) const = default;
};

struct ChartEdit {
    static constexpr Range fontSizes{5, 24};

    std::optional<std::string> title;
    AxisEdit x;
    AxisEdit y;
    /// Of the vertical axis, or of a heat map's colours.
    std::optional<bool> logScale;
    /// In points, in an exported picture.
    std::optional<int> fontSize;
    LegendPlace legend = LegendPlace::Top;
    /// Legend entries.
    std::vector<std::string> hidden;
    /// The line that names the data and the model, and the one that explains the marks.
    bool subject = true;
    bool note = true;
    /// The user's own words for those two lines.
    std::optional<std::string> subjectText;
    std::optional<std::string> noteText;
    /// By the legend entry.
    std::map<std::string, SeriesEdit> series;
    /// Whether lines are named at their ends, in place of a legend, where there is room.
    std::optional<bool> labelsLines;
    BandStyle bands = BandStyle::Automatic;
    /// Death rates are shown per so many person-years.
    int ratesPer = 1;
    MapEdit map;
    /// The controls under the charts, and the series shown, when the edit was made. Its words and
    /// limits apply only while the chart shows what it showed then. If it is unset, they always
    /// apply.
    std::optional<Options> madeWith;

    bool operator==(const ChartEdit&) const = default;
};

/// By the chart's id.
using ChartEdits = std::map<std::string, ChartEdit>;

/// What the controls under the charts ask for. Each chart has as much of it as its data allow.
struct ViewChoice {
    /// Unset, the last year with data.
    std::optional<int> year;
    std::vector<int> ages{20, 40, 60, 80};
    BandSettings bands;
    int lifeAge = 0;
    int annuityAge = 65;
    LifeBasis basis = LifeBasis::Period;
    double interest = defaultInterest;
    /// Of a comparison: a metric's key, and the specification of the model to set others against.
    std::string metric;
    std::string reference;
    bool quartiles = false;
    /// Of a mixture.
    bool logScale = false;
    /// The sampled quantity to trace; empty for the least converged.
    std::string quantity;
};

} // namespace graunt
