#pragma once

#include "project/comparison.h"

namespace graunt::ui {

using DataHandle = std::shared_ptr<const LoadedData>;

/// The loaded data, the fits and the comparisons.
class Project : public QObject {
    Q_OBJECT

public:
    const std::vector<DataHandle>& data() const { return data_; }
    const std::vector<std::unique_ptr<Analysis>>& analyses() const { return analyses_; }
    const std::vector<std::unique_ptr<Comparison>>& comparisons() const { return comparisons_; }
    Jobs& jobs() { return jobs_; }

    /// Adds each population in order of name, unless the same numbers are already loaded, and
    /// returns the first.
    DataHandle addData(const Dataset& dataset);
    /// Starts its fit too.
    Analysis& addAnalysis(const Choices& choices);
    /// Likewise.
    Comparison& addComparison(const ComparisonChoices& choices);
    void remove(const Analysis& analysis);
    void remove(const Comparison& comparison);
    /// Whether a fit or a comparison has it.
    bool uses(const DataHandle& data) const;
    /// Also removes those.
    void remove(const DataHandle& data);

Q_SIGNALS:
    /// Something was added or removed. What was removed lives until this has been handled.
    void changed();
    void analysisChanged(const graunt::ui::Analysis& analysis);
    void comparisonChanged(const graunt::ui::Comparison& comparison);

private:
    DataHandle addPopulation(LoadedData population);

    int lastNumber_ = 0;
    Jobs jobs_;
    std::vector<DataHandle> data_;
    std::vector<std::unique_ptr<Analysis>> analyses_;
    std::vector<std::unique_ptr<Comparison>> comparisons_;
};

} // namespace graunt::ui
