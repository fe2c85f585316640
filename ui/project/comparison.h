#pragma once

#include "project/analysis.h"

#include <graunt/backtest.h>

namespace graunt::ui {

/// What the form holds for one comparison. It may be invalid: running it then says why.
struct ComparisonChoices {
    /// Without a model. Its years hold all the windows.
    Choices data;
    std::vector<ModelSpec> models;
    int trainingYears = 0;
    int step = 1;

    std::vector<DataHandle> sources() const { return data.sources(); }
    /// Without its data.
    SavedChoices plain() const;
    /// Throws as Choices::settings does.
    BacktestSettings settings() const;
    /// With one series first, by its place in the backtest counted from 1. 0 changes nothing.
    ComparisonChoices narrowedTo(int series) const;
    /// One of the models, on the latest years.
    Choices fitOf(int model) const;

    bool operator==(const ComparisonChoices&) const = default;
};

/// The choices' model and two classics, on up to 20 windows that end with its years.
ComparisonChoices suggestComparison(Choices choices);

/// "Test of 3 models".
QString comparisonTitle(std::size_t models);

/// One comparison of the project. Its results grow while it runs, and stay if it is cancelled.
class Comparison : public QObject {
    Q_OBJECT

public:
    using Status = Analysis::Status;

    struct State {
        ComparisonChoices choices;
        ComparisonChoices ran;
        std::shared_ptr<const Backtest> results;
    };

    Comparison(int number, State state, Jobs& jobs);
    ~Comparison() override;
    Q_DISABLE_COPY_MOVE(Comparison)

    int number() const { return number_; }
    const ComparisonChoices& choices() const { return choices_; }
    /// Those that the results were made from.
    const ComparisonChoices& ran() const { return ran_; }
    State state() const { return {choices_, ran_, results_}; }
    Status status() const;
    const QString& error() const { return error_; }
    /// Null before the first run.
    const std::shared_ptr<const Backtest>& results() const { return results_; }
    bool isStale() const { return results_ && ran_ != choices_; }

    /// A run goes on, as it may have taken long.
    void setChoices(const ComparisonChoices& choices);
    void run();
    /// Without a signal.
    void cancel();

Q_SIGNALS:
    void changed();

private:
    struct Mailbox;

    /// Takes in the scores that have been finished since the last call; false if there are none.
    bool collect();

    int number_;
    LatestJob job_;
    ComparisonChoices choices_;
    ComparisonChoices ran_;
    QString error_;
    std::shared_ptr<const Backtest> results_;
    std::shared_ptr<Mailbox> mailbox_;
    QTimer poll_;
};

} // namespace graunt::ui
