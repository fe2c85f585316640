#pragma once

#include "pages/result_pages.h"

namespace graunt::ui {

/// What the charts of a comparison show.
struct ScoreChoice {
    /// Its place among the metrics.
    int metric = 0;
    /// The model that the others are set against.
    std::optional<int> reference;
    bool quartiles = false;
};

/// A backtest's standings, of all its series or of one, with the words that describe them.
class ComparisonView {
public:
    ComparisonView(std::shared_ptr<const Backtest> backtest, std::optional<int> series);

    const Backtest& backtest() const { return *backtest_; }
    const Standings& standings() const { return standings_; }
    /// The one that is chosen, else the first.
    int series() const { return series_.value_or(0); }
    const std::vector<ModelSpec>& specs() const { return specs_; }
    const QStringList& names() const { return names_; }
    /// The models that have been scored.
    std::vector<int> ranked() const;

    /// The data and the windows.
    QString subject() const;
    /// With no points yet.
    Curve curveOf(int model, const QString& kind) const;
    /// Of the chosen metric, against the chosen reference.
    /// As the controls metric, relative_to and quartiles stand.
    ScoreChoice choiceIn(const ViewSettings& view) const;
    ScoreSummary summary(int model, const ViewSettings& view, ScoreSlice slice = {}) const;

private:
    std::shared_ptr<const Backtest> backtest_;
    std::optional<int> series_;
    Standings standings_;
    std::vector<ModelSpec> specs_;
    QStringList names_;
};

/// "RMSE", or against a reference "RMSE, ratio".
QString titleOf(int metric, bool isRelative);

/// One row for each model, the best by the chosen metric first. A short ranking has only the main
/// scores.
Ranking rankingOf(const ComparisonView& comparison, const ViewSettings& view, bool isShort = false);

} // namespace graunt::ui
