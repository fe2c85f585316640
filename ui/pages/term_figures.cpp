#include "pages/term_figures.h"

#include "export/files.h"
#include "pages/figure_parts.h"

#include <QObject>

#include <algorithm>

namespace graunt::ui {
namespace {

void addTerm(Figure& figure, const Term& term, Curve line, std::vector<Curve>& bands,
             const std::vector<double>& levels) {
    line.x.assign(term.index.begin(), term.index.end());
    line.y = term.estimate;
    addCurves(figure, {line});
    for (std::size_t i = 0; i < term.sd.size(); ++i) {
        std::vector<Band> edges;
        edges.reserve(levels.size());
        for (const double level : levels) {
            edges.push_back(normalBand(term.estimate[i], term.sd[i], level));
        }
        extendBands(bands, term.index[i], edges);
    }
}

Curve lineFor(const Term& term) {
    if (term.label.empty()) {
        return {QString::fromStdString(term.name), QObject::tr("estimate"), QObject::tr("Parts"),
                Mark::FaintLine, inkColour};
    }
    const QString label = QString::fromStdString(term.label);
    return {label, QObject::tr("estimate"), label, Mark::Line, std::max(0, term.component - 1)};
}

Figure& figureFor(const Term& term, std::vector<Figure>& figures) {
    const QString title = QString::fromStdString(term.chartTitle);
    const auto found = std::ranges::find(figures, title, &Figure::title);
    if (found != figures.end()) {
        return *found;
    }
    return figures.emplace_back(
        Figure{.id = slugOf(title),
               .title = title,
               .x = indexAxis(term.indexKind),
               .y = {.title = QString::fromStdString(term.axisTitle), .key = "estimate"}});
}

void finish(Figure& figure, const std::vector<double>& levels) {
    QStringList notes;
    if (figure.divider) {
        notes.append(QObject::tr("Dashed: forecast."));
    }
    if (std::ranges::count(figure.curves, Mark::Band, &Curve::mark) > 0) {
        notes.append(QObject::tr("Shaded: %1.").arg(listOfLevels(levels)));
    }
    figure.note = notes.join(' ');
    const auto reaches = [&](double sign) {
        return std::ranges::any_of(figure.curves, [sign](const Curve& curve) {
            return std::ranges::any_of(curve.y, [sign](double y) { return sign * y > 0; });
        });
    };
    figure.zeroLine = reaches(1) && reaches(-1);
}

} // namespace

std::vector<Figure> termFigures(const SeriesFit& fit, const Forecast& forecast,
                                const std::vector<double>& levels) {
    std::vector<Figure> figures;
    for (const Term& term : fit.terms) {
        if (term.chartTitle.empty() || term.index.empty()) {
            continue;
        }
        Figure& figure = figureFor(term, figures);
        Curve line = lineFor(term);
        std::vector<Curve> bands = emptyBands(line, levels);
        addTerm(figure, term, line, bands, levels);
        for (const Term& future : forecast.terms()) {
            if (future.name == term.name && future.component == term.component) {
                line.kind = QObject::tr("forecast");
                line.mark = Mark::DashedLine;
                addTerm(figure, future, line, bands, levels);
                figure.divider = term.index.back() + 0.5;
            }
        }
        addCurves(figure, bands);
    }
    for (Figure& figure : figures) {
        finish(figure, levels);
    }
    return figures;
}

Figure traceFigure(const Trace& trace) {
    const QString title = QString::fromStdString(trace.title);
    Curve line{.series = title, .kind = QObject::tr("value"), .legend = title, .y = trace.values};
    for (std::size_t iteration = 0; iteration < trace.values.size(); ++iteration) {
        line.x.push_back(static_cast<double>(iteration));
    }
    return {.id = slugOf(title),
            .title = QObject::tr("%1 by iteration").arg(title),
            .note = QObject::tr("Iteration 0 is the starting point."),
            .x = {.title = QObject::tr("Iteration"), .key = "iteration", .wholeNumbers = true},
            .y = {.title = QString::fromStdString(trace.axisTitle), .key = "value"},
            .curves = {line}};
}

} // namespace graunt::ui
