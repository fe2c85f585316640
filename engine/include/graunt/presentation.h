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
