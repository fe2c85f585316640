#pragma once

#include "project/choices.h"
#include "project/latest_job.h"

#include <QTimer>

namespace graunt::ui {

/// One fit of the project: its choices, and the last results that it had. Results stay until
/// newer ones replace them, whatever goes wrong in between.
class Analysis : public QObject {
    Q_OBJECT

public:
    enum class Status : std::uint8_t { Current, Edited, Fitting, Cancelled, Failed };

    struct State {
        Choices choices;
        /// Those that the results were made from.
        Choices ran;
        std::shared_ptr<const Results> results;
    };

    Analysis(int number, State state, Jobs& jobs);
    ~Analysis() override;
    Q_DISABLE_COPY_MOVE(Analysis)

    /// Tells it from the other fits of its project.
    int number() const { return number_; }
    const Choices& choices() const { return choices_; }
    State state() const { return {choices_, fitted_, results_}; }
    Status status() const { return status_; }
    /// Why it failed.
    const QString& error() const { return error_; }
    /// Null before the first success.
    const std::shared_ptr<const Results>& results() const { return results_; }
    /// What the fit that is running has to show already.
    const Progress& preview() const { return preview_; }
    bool hasPreview() const { return preview_.traces || preview_.mode; }
    /// Whether the results were made from other choices than the present ones.
    bool isStale() const { return results_ && fitted_ != choices_; }
    /// "State space".
    QString modelTitle() const;
    /// "Sweden, male".
    QString dataTitle() const { return choices_.title(); }

    /// Stops a fit of the old choices. With `refit`, a new one starts once the edits pause.
    void setChoices(const Choices& choices, bool refit);
    void fit();
    /// Without a signal.
    void cancel();

Q_SIGNALS:
    void changed();

private:
    void abandonFit();
    void collectPreview();
    void finish(Outcome<Results> outcome);

    int number_;
    LatestJob job_;
    Choices choices_;
    Choices fitted_;
    Status status_ = Status::Edited;
    QString error_;
    std::shared_ptr<const Results> results_;
    Progress preview_;
    QTimer pause_;
    QTimer poll_;
};

} // namespace graunt::ui
