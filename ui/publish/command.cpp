#include "publish/command.h"

#include "project/choices.h"

#include <graunt/error.h>

#include <QDir>
#include <QLocale>
#include <QRegularExpression>

#include <algorithm>

namespace graunt::ui {
namespace {

QString quoted(QString word) {
#ifdef Q_OS_WIN
    static const QRegularExpression plain(R"(\A[A-Za-z0-9_=:./\\-]+\z)");
    // PowerShell takes curly quotes for straight ones.
    static const QRegularExpression quote("(['\u2018-\u201B])");
    return plain.match(word).hasMatch() ? word : '\'' + word.replace(quote, "\\1\\1") + '\'';
#else
    static const QRegularExpression plain(R"(\A[A-Za-z0-9_=:.,/+-]+\z)");
    return plain.match(word).hasMatch() ? word : '\'' + word.replace('\'', R"('\'')") + '\'';
#endif
}

/// A value that starts with a dash would be taken for a flag.
QStringList flag(const QString& name, const std::string& value) {
    const QString text = QString::fromStdString(value);
    return text.startsWith('-') ? QStringList{name + '=' + text} : QStringList{name, text};
}

QStringList flag(const QString& name, double value) {
    return flag(name, QString::number(value, 'f', QLocale::FloatingPointShortest).toStdString());
}

QStringList argumentsOf(const Source& source) {
    constexpr std::array flags{"", "--deaths", "--exposures", "--rates", "--january-counts"};
    const QString path = QDir::toNativeSeparators(QFileInfo(source.path).absoluteFilePath());
    return source.statistic == Statistic::Unknown
               ? QStringList{path}
               : QStringList{flags.at(static_cast<std::size_t>(source.statistic)), path};
}

QStringList selectionFlags(const SavedChoices& choices) {
    QStringList words;
    for (const Sex sex : choices.sexes) {
        words += flag("--sex", std::string(toString(sex)));
    }
    for (const auto& [name, range] :
         {std::pair{"--ages", choices.ages}, {"--years", choices.years}}) {
        words += range ? flag(name, toString(*range)) : QStringList();
    }
    return choices.excludedYears.empty() ? words
                                         : words + flag("--exclude-years", choices.excludedYears);
}

QStringList tableFlags(const ResultChoice& tables) {
    QStringList words;
    for (const auto& [name, isOn] : {std::pair{"--poisson-noise", tables.poissonNoise},
                                     {"--life-tables", tables.lifeTables},
                                     {"--draws", tables.draws}}) {
        words += isOn ? QStringList{name} : QStringList();
    }
    words += tables.cohorts ? flag("--cohorts", toString(*tables.cohorts)) : QStringList();
    return tables.life.interest == defaultInterest
               ? words
               : words + flag("--interest", tables.life.interest);
}

} // namespace

QStringList argumentsForFiles(const SavedProject& project, const SavedAnalysis& analysis,
                              const std::stop_token& stop) {
    const SavedChoices& choices = analysis.choices;
    if (choices.data.size() == 1 && project.data.at(choices.data[0]).origin.isSample) {
        return haveSameNumbers(sampleData(), dataOf(project, choices.data))
                   ? QStringList{"--sample"}
                   : QStringList();
    }
    ImportRequest request{.sex = choices.sexes.size() == 1 ? std::optional(choices.sexes[0])
                                                           : std::nullopt,
                          .preferPlainPairs = true};
    QStringList files;
    QStringList populations;
    for (const int place : choices.data) {
        const SavedData& data = project.data.at(place);
        for (const Source& source : data.origin.sources) {
            if (std::ranges::count(request.sources, source.path, &Source::path) == 0) {
                request.sources.push_back(source);
                files += argumentsOf(source);
            }
        }
        request.populations.push_back(data.data.series.at(0)->population.code);
        populations += flag("--population", request.populations.back());
    }
    // The order in which the command line takes them.
    std::ranges::stable_sort(request.sources, {}, &Source::statistic);
    try {
        const bool areSame =
            !request.sources.empty() &&
            haveSameNumbers(select(importData(request, stop), {.populations = request.populations}),
                            dataOf(project, choices.data));
        return areSame ? files + populations : QStringList();
    } catch (const InputError&) {
        return {};
    }
}

QStringList argumentsForProject(const SavedProject& project, const SavedAnalysis& analysis,
                                const QString& path) {
    const std::vector<Population> all = dataOf(project).populations();
    QStringList words{QDir::toNativeSeparators(path)};
    for (const int place : analysis.choices.data) {
        const auto listed = std::count_if(project.data.begin(), project.data.begin() + place,
                                          [](const SavedData& data) { return data.listed; });
        words += flag("--population", all.at(listed).code);
    }
    return words;
}

QString commandOf(const SavedProject& project, const SavedAnalysis& analysis,
                  const QStringList& dataArguments) {
    const SavedChoices& choices = analysis.choices;
    QStringList words = QStringList{"graunt-cli", analysis.isComparison ? "backtest" : "fit"} +
                        dataArguments + selectionFlags(choices);
    for (const ModelSpec& model : choices.models) {
        words += flag("--model", toString(model));
    }
    words += flag("--horizon", choices.forecast.horizon);
    if (choices.forecast.paths != ForecastSettings().paths) {
        words += flag("--paths", choices.forecast.paths);
    }
    if (analysis.isComparison) {
        words += flag("--train", choices.trainingYears) + flag("--step", choices.step);
        if (std::ranges::count(choices.models, project.view.reference,
                               [](const ModelSpec& model) { return toString(model); }) > 0) {
            words += flag("--relative-to", project.view.reference);
        }
    } else if (analysis.results && !analysis.earlierChoices) {
        words += tableFlags(tablesFor(*analysis.results, project.view));
    }
    words += flag("--seed", choices.seed) + flag("--out", folderNameOf(analysis));
    std::ranges::transform(words, words.begin(), [](const QString& word) { return quoted(word); });
    return words.join(' ');
}

} // namespace graunt::ui
