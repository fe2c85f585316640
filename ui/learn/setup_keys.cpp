#include "learn/setup_keys.h"

#include "base/strings.h"
#include "pages/controls.h"

#include <graunt/backtest.h>
#include <graunt/error.h>
#include <graunt/graph.h>

#include <QMap>
#include <QObject>

#include <functional>

namespace graunt::ui {
namespace {

using Setter = std::function<void(LessonSetup&, const QString&)>;

int wholeIn(const QString& text, Range limits) {
    bool isNumber = false;
    const int number = text.toInt(&isNumber);
    if (!isNumber || !limits.contains(number)) {
        throw InputError(QObject::tr("'%1' is not a whole number from %2 to %3.")
                             .arg(text, QString::number(limits.first), QString::number(limits.last))
                             .toStdString());
    }
    return number;
}

/// Its place among the words.
int oneOf(const QString& text, const QStringList& words) {
    const auto place = static_cast<int>(words.indexOf(text.toLower()));
    if (place < 0) {
        throw InputError(
            QObject::tr("'%1' is not one of: %2.").arg(text, words.join(", ")).toStdString());
    }
    return place;
}

bool isYes(const QString& text) {
    return oneOf(text, {"no", "yes"}) == 1;
}

Setter textAt(QString LessonSetup::* member) {
    return [member](LessonSetup& setup, const QString& text) { setup.*member = text; };
}

Setter rangeAt(std::optional<Range> LessonSetup::* member) {
    return [member](LessonSetup& setup, const QString& text) {
        setup.*member = parseRange(text.toStdString());
    };
}

template <typename Member>
Setter wholeAt(Member LessonSetup::* member, Range limits) {
    return [=](LessonSetup& setup, const QString& text) { setup.*member = wholeIn(text, limits); };
}

QMap<QString, Setter> analysisKeys() {
    using S = LessonSetup;
    return {
        {"button", textAt(&S::button)},
        {"data", textAt(&S::dataPath)},
        {"population",
         [](S& setup, const QString& text) { setup.population = text.toStdString(); }},
        {"sex",
         [](S& setup, const QString& text) {
             const int place = oneOf(text, {"female", "male", "total", "both"});
             setup.sexes = place == 3 ? std::vector{Sex::Female, Sex::Male}
                                      : std::vector{static_cast<Sex>(place)};
         }},
        {"ages", rangeAt(&S::ages)},
        {"years", rangeAt(&S::years)},
        {"exclude-years",
         [](S& setup, const QString& text) {
             setup.excludedYears =
                 QString::fromStdString(formatYearList(parseYearList(text.toStdString())));
         }},
        {"model",
         [](S& setup, const QString& text) { setup.model = parseModelSpec(text.toStdString()); }},
        {"compare",
         [](S& setup, const QString& text) {
             setup.compared.push_back(parseModelSpec(text.toStdString()));
         }},
        {"sandbox",
         [](S& setup, const QString& text) {
             setup.sandbox = static_cast<SandboxKind>(oneOf(text, {"lee-carter", "dysm"}));
         }},
        {"horizon", wholeAt(&S::horizon, {1, ForecastSettings::maximumHorizon})},
        {"train", wholeAt(&S::trainingYears, {3, 1000})},
        {"step", wholeAt(&S::step, {1, 100})},
        {"seed", wholeAt(&S::seed, {0, largestProjectSeed})},
        {"simulate", wholeAt(&S::simulated, {static_cast<int>(SimulatedPopulation::fewestPeople),
                                             static_cast<int>(SimulatedPopulation::mostPeople)})}};
}

QMap<QString, Setter> viewKeys() {
    using S = LessonSetup;
    constexpr Range ages{0, 130};
    return {
        {"tab",
         [](S& setup, const QString& text) {
             // This is the one tab whose id is not made from its name.
             setup.tab = slugOf(text) == "lifespan" ? "life-tables" : slugOf(text);
         }},
        {"chart", textAt(&S::chart)},
        {"table", textAt(&S::table)},
        {"show-year",
         [](S& setup, const QString& text) { setup.view["year"] = wholeIn(text, {0, 9999}); }},
        {"show-ages",
         [=](S& setup, QString text) {
             std::vector<int> shown;
             for (const QString& word : text.replace(',', ' ').split(' ', Qt::SkipEmptyParts)) {
                 shown.push_back(wholeIn(word, ages));
             }
             setup.view["ages"] = valueOfAges(shown);
         }},
        {"life-age",
         [=](S& setup, const QString& text) { setup.view["life_age"] = wholeIn(text, ages); }},
        {"basis",
         [](S& setup, const QString& text) {
             setup.view["basis"] = oneOf(text, {"period", "cohort"}) == 0 ? "period" : "cohort";
         }},
        {"poisson-noise",
         [](S& setup, const QString& text) { setup.view["poisson_noise"] = isYes(text); }},
        {"log-scale", [](S& setup, const QString& text) { setup.view["log_scale"] = isYes(text); }},
        {"score", [](S& setup, const QString& text) {
             setup.view["metric"] = metrics().at(metricIndex(text.toStdString())).key;
         }}};
}

} // namespace

void setKey(LessonSetup& setup, const QString& key, const QString& value) {
    QMap<QString, Setter> keys = analysisKeys();
    keys.insert(viewKeys());
    if (!keys.contains(key)) {
        throw InputError(QObject::tr("There is no key '%1'. The keys are: %2.")
                             .arg(key, keys.keys().join(", "))
                             .toStdString());
    }
    keys[key](setup, value);
}

void checkSetup(const LessonSetup& setup) {
    if (std::ranges::count(
            std::array{setup.model.has_value(), !setup.compared.empty(), setup.sandbox.has_value()},
            true) > 1) {
        throw InputError(
            QObject::tr("A setup can have only one of model, compare and sandbox.").toStdString());
    }
    if (setup.simulated && !setup.model) {
        throw InputError(QObject::tr("A setup with simulate needs a model.").toStdString());
    }
}

} // namespace graunt::ui
