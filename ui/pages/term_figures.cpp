#include "pages/term_figures.h"

#include "pages/figure_parts.h"

#include <QObject>

#include <algorithm>
#include <numeric>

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
            edges.push_back(bandOf(term, i, level));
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
    const QString id = QString::fromStdString(term.chartId);
    const auto found = std::ranges::find(figures, id, &Figure::id);
    if (found != figures.end()) {
        return *found;
    }
    return figures.emplace_back(
        Figure{.id = id,
               .title = QString::fromStdString(term.chartTitle),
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

std::vector<Figure> termFigures(const SeriesFit& fit, const std::vector<Term>& forecasts,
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
        for (const Term& future : forecasts) {
            if (future.name == term.name && future.component == term.component) {
                line.kind = QObject::tr("forecast");
                line.mark = term.label.empty() ? line.mark : Mark::DashedLine;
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

void addHeldOut(std::vector<Figure>& figures, const Term& heldOut) {
    const auto figure =
        std::ranges::find(figures, QString::fromStdString(heldOut.chartId), &Figure::id);
    if (heldOut.index.empty() || figure == figures.end()) {
        return;
    }
    const QString name = QObject::tr("κ of the later years");
    figure->curves.push_back({name,
                              QObject::tr("observed"),
                              name,
                              Mark::HollowPoints,
                              inkColour,
                              {heldOut.index.begin(), heldOut.index.end()},
                              heldOut.estimate});
    figure->note +=
        ' ' +
        QObject::tr("Open circles: the κ that best fits each year that the model did not see.");
}

std::vector<Figure> traceFigures(const std::vector<Trace>& traces) {
    std::vector<Figure> figures;
    QStringList labels;
    for (const Trace& trace : traces) {
        const QString title = QString::fromStdString(trace.title);
        const QString step =
            trace.step.empty() ? QObject::tr("Iteration") : QString::fromStdString(trace.step);
        if (figures.empty() || figures.back().id != QString::fromStdString(trace.chartId)) {
            labels.clear();
            figures.push_back(
                {.id = QString::fromStdString(trace.chartId),
                 .title = QObject::tr("%1 by %2").arg(title, step.toLower()),
                 .note =
                     trace.step.empty() ? QObject::tr("Iteration 0 is the starting point.") : "",
                 .x = {.title = step, .key = step.toLower().toStdString(), .wholeNumbers = true},
                 .y = {QString::fromStdString(trace.axisTitle), "value", trace.logarithmic}});
        }
        const QString label = trace.label.empty() ? title : QString::fromStdString(trace.label);
        labels.append(label);
        const auto repeats = labels.count(label);
        QStringList distinct = labels;
        distinct.removeDuplicates();
        Curve line{.series = repeats > 1 ? QString("%1 %2").arg(label).arg(repeats) : label,
                   .kind = QObject::tr("value"),
                   .legend = label,
                   .mark = std::ranges::count(traces, trace.label, &Trace::label) > 4
                               ? Mark::FaintLine
                               : Mark::Line,
                   .colour = static_cast<int>(distinct.indexOf(label)),
                   .y = trace.values};
        line.x.resize(line.y.size());
        std::iota(line.x.begin(), line.x.end(), trace.step.empty() ? 0 : 1);
        figures.back().curves.push_back(std::move(line));
    }
    return figures;
}

} // namespace graunt::ui
