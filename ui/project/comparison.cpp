#include "project/comparison.h"

#include <graunt/error.h>

#include <algorithm>
#include <mutex>

namespace graunt::ui {

SavedChoices ComparisonChoices::plain() const {
    SavedChoices saved = data.plain();
    saved.models = models;
    saved.trainingYears = trainingYears;
    saved.step = step;
    return saved;
}

BacktestSettings ComparisonChoices::settings() const {
    BacktestSettings settings = backtestSettingsOf(plain());
    settings.keepForecasts = true;
    return settings;
}

ComparisonChoices ComparisonChoices::narrowedTo(int series) const {
    auto sources = data.sources();
    const std::vector<Sex> sexes = data.sexes();
    if (series < 1 || series > std::ssize(sources) * std::ssize(sexes)) {
        return *this;
    }
    ComparisonChoices narrowed = *this;
    narrowed.data.sex = sexes[(series - 1) % sexes.size()];
    narrowed.data.source = sources[(series - 1) / sexes.size()];
    std::erase(sources, narrowed.data.source);
    narrowed.data.partners = sources;
    return narrowed;
}

Choices ComparisonChoices::fitOf(int model) const {
    Choices choices = data.withModel(models.at(model));
    choices.years.last =
        std::min(choices.years.last, data.source->seriesOr(data.sex)->years.range().last);
    choices.years.first = std::max(choices.years.first, choices.years.last - trainingYears + 1);
    choices.horizon = std::max(choices.horizon, ForecastSettings{}.horizon);
    return choices;
}

ComparisonChoices suggestComparison(Choices choices) {
    constexpr int horizon = 10;
    constexpr int windows = 20;
    constexpr int longestTraining = 50;
    const Series& series = *choices.source->seriesOr(choices.sex);
    ComparisonChoices suggested;
    try {
        withDefaults(choices.model);
        suggested.models.push_back(choices.model);
    } catch (const InputError&) {
        suggested.models.push_back({choices.model.id});
    }
    for (const char* id : {"lee-carter", "plat", "lee-carter-svd", "hyndman-ullah"}) {
        if (suggested.models.size() < 3 && !whyUnusable(modelInfo(id), series) &&
            std::ranges::count(suggested.models, ModelSpec{id}) == 0) {
            suggested.models.push_back({id});
        }
    }
    const int available = choices.years.last - series.years[0] + 1;
    choices.horizon = std::clamp(available / 3, 1, horizon);
    suggested.trainingYears = std::clamp((available - choices.horizon) * 2 / 3, 3, longestTraining);
    choices.years.first = std::max(series.years[0], choices.years.last - suggested.trainingYears -
                                                        choices.horizon - windows + 2);
    choices.model = {};
    choices.paths = ForecastSettings{}.paths;
    suggested.data = std::move(choices);
    return suggested;
}

QString comparisonTitle(std::size_t models) {
    return models == 1 ? QObject::tr("Test of 1 model")
                       : QObject::tr("Test of %1 models").arg(models);
}

struct Comparison::Mailbox {
    std::mutex mutex;
    std::vector<std::pair<std::size_t, std::shared_ptr<const WindowScore>>> scores;
};

Comparison::Comparison(int number, State state, Jobs& jobs)
    : number_(number), job_(jobs, this), choices_(std::move(state.choices)),
      ran_(std::move(state.ran)), results_(std::move(state.results)) {
    poll_.setInterval(700);
    connect(&poll_, &QTimer::timeout, this, [this] {
        if (collect()) {
            Q_EMIT changed();
        }
    });
}

Comparison::~Comparison() {
    job_.abandon();
}

Comparison::Status Comparison::status() const {
    if (!error_.isEmpty()) {
        return Status::Failed;
    }
    if (job_.isRunning()) {
        return Status::Fitting;
    }
    if (!results_ || isStale()) {
        return Status::Edited;
    }
    return results_->isComplete() ? Status::Current : Status::Cancelled;
}

void Comparison::setChoices(const ComparisonChoices& choices) {
    if (choices != choices_) {
        choices_ = choices;
        error_.clear();
        Q_EMIT changed();
    }
}

void Comparison::run() {
    Backtest plan;
    try {
        plan = planBacktest(choices_.data.data(), choices_.settings());
    } catch (const InputError& error) {
        error_ = error.what();
        Q_EMIT changed();
        return;
    }
    plan.seed = choices_.data.seed;
    error_.clear();
    ran_ = choices_;
    results_ = std::make_shared<const Backtest>(plan);
    mailbox_ = std::make_shared<Mailbox>();
    job_.start<bool>(
        tr("Comparing models on %1").arg(choices_.data.title()),
        [plan, mailbox = mailbox_](FitControl control) {
            control.seed = plan.seed;
            runBacktest(plan, control,
                        [&](std::size_t slot, std::shared_ptr<const WindowScore> score) {
                            const std::scoped_lock lock(mailbox->mutex);
                            mailbox->scores.emplace_back(slot, std::move(score));
                        });
            return true;
        },
        [this](const Outcome<bool>& outcome) {
            poll_.stop();
            collect();
            error_ = outcome.error;
            Q_EMIT changed();
        });
    poll_.start();
    Q_EMIT changed();
}

void Comparison::cancel() {
    if (job_.isRunning()) {
        job_.abandon();
        poll_.stop();
        collect();
    }
}

bool Comparison::collect() {
    const std::scoped_lock lock(mailbox_->mutex);
    if (mailbox_->scores.empty()) {
        return false;
    }
    Backtest grown = *results_;
    for (auto& [slot, score] : mailbox_->scores) {
        grown.scores[slot] = std::move(score);
    }
    mailbox_->scores.clear();
    results_ = std::make_shared<const Backtest>(std::move(grown));
    return true;
}

} // namespace graunt::ui
