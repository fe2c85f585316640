#pragma once

#include "project/analysis.h"

namespace graunt::ui {

using DataHandle = std::shared_ptr<const LoadedData>;

/// The loaded data and the fits.
class Project : public QObject {
    Q_OBJECT

public:
    const std::vector<DataHandle>& data() const { return data_; }
    const std::vector<std::unique_ptr<Analysis>>& analyses() const { return analyses_; }
    Jobs& jobs() { return jobs_; }

    /// Adds each population in order of name, unless the same numbers are already loaded, and
    /// returns the first.
    DataHandle addData(const Dataset& dataset);
    /// Starts its fit too.
    Analysis& addAnalysis(const Choices& choices);
    void remove(const Analysis& analysis);
    /// Also removes the fits that use it.
    void remove(const DataHandle& data);

Q_SIGNALS:
    /// Something was added or removed. What was removed lives until this has been handled.
    void changed();
    void analysisChanged(const graunt::ui::Analysis& analysis);

private:
    DataHandle addPopulation(LoadedData population);

    int lastNumber_ = 0;
    Jobs jobs_;
    std::vector<DataHandle> data_;
    std::vector<std::unique_ptr<Analysis>> analyses_;
};

} // namespace graunt::ui
