#include "project/analysis.h"

#include "text/manual.h"

namespace graunt::ui {

Analysis::Analysis(int number, State state, Jobs& jobs)
    : number_(number), job_(jobs, this), choices_(std::move(state.choices)),
      fitted_(std::move(state.ran)), results_(std::move(state.results)) {
    status_ = results_ && !isStale() ? Status::Current : Status::Edited;
    pause_.setSingleShot(true);
    pause_.setInterval(150);
    connect(&pause_, &QTimer::timeout, this, &Analysis::fit);
    poll_.setInterval(200);
    connect(&poll_, &QTimer::timeout, this, &Analysis::collectPreview);
}

Analysis::~Analysis() {
    abandonFit();
}

QString Analysis::modelTitle() const {
    return declared(modelInfo(choices_.model.id).title);
}

void Analysis::abandonFit() {
    pause_.stop();
    poll_.stop();
    job_.abandon();
    preview_ = {};
}

void Analysis::cancel() {
    abandonFit();
    status_ = status_ == Status::Fitting ? Status::Cancelled : status_;
}

void Analysis::collectPreview() {
    if (Progress now = job_.progress();
        now.traces != preview_.traces || now.mode != preview_.mode) {
        preview_ = std::move(now);
        Q_EMIT changed();
    }
}

void Analysis::setChoices(const Choices& choices, bool refit) {
    if (choices == choices_ && !(refit && status_ == Status::Edited)) {
        return;
    }
    abandonFit();
    choices_ = choices;
    error_.clear();
    if (results_ && !isStale()) {
        status_ = Status::Current;
    } else if (refit) {
        status_ = Status::Fitting;
        pause_.start();
    } else {
        status_ = Status::Edited;
    }
    Q_EMIT changed();
}

void Analysis::fit() {
    abandonFit();
    status_ = Status::Fitting;
    error_.clear();
    job_.start<Results>(
        tr("Fitting %1 to %2").arg(modelTitle(), dataTitle()),
        [choices = choices_](FitControl control) {
            control.seed = choices.seed;
            return analyse(choices.data(), choices.settings(), control);
        },
        [this](Outcome<Results> outcome) { finish(std::move(outcome)); });
    poll_.start();
    Q_EMIT changed();
}

void Analysis::finish(Outcome<Results> outcome) {
    poll_.stop();
    preview_ = {};
    error_ = outcome.error;
    if (outcome.value) {
        results_ = std::make_shared<const Results>(std::move(*outcome.value));
        fitted_ = choices_;
        status_ = Status::Current;
    } else {
        status_ = error_.isEmpty() ? Status::Cancelled : Status::Failed;
    }
    Q_EMIT changed();
}

} // namespace graunt::ui
