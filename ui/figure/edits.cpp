#include "figure/edits.h"

#include <QObject>

#include <algorithm>

namespace graunt::ui {
namespace {

void setLogScale(Figure& figure, bool logarithmic) {
    FigureAxis& axis = figure.heatMap ? figure.heatMap->scale : figure.y;
    axis = {axis.title, axis.key, logarithmic, axis.wholeNumbers};
    if (figure.heatMap) {
        figure.heatMap->range.reset();
    }
    const QString sign = QObject::tr("Log scale.");
    if (!logarithmic) {
        figure.note =
            figure.note.remove(sign).remove(QObject::tr("Triangles: no deaths.")).simplified();
        return;
    }
    figure.note = (sign + ' ' + figure.note).trimmed();
    figure.zeroLine = false;
    // A band that reaches below 0 runs off the foot of the chart.
    for (Curve& curve : figure.curves) {
        for (std::vector<double>* edge : {&curve.y, &curve.upper}) {
            std::ranges::replace_if(*edge, [](double value) { return value < 0; }, 0);
        }
    }
}

void editAxis(FigureAxis& axis, const AxisEdit& edit) {
    if (edit.title) {
        axis.title = QString::fromStdString(*edit.title);
    }
    axis.minimum = edit.minimum;
    axis.maximum = edit.maximum;
}

} // namespace

bool hasLogScale(const Figure& figure) {
    return figure.heatMap ? figure.heatMap->scale.logarithmic : figure.y.logarithmic;
}

bool allowsLogScale(const Figure& figure) {
    if (figure.heatMap) {
        return !figure.heatMap->diverging;
    }
    return std::ranges::none_of(figure.curves, [](const Curve& curve) {
        return curve.mark != Mark::Band &&
               std::ranges::any_of(curve.y, [](double value) { return value < 0; });
    });
}

QStringList legendOf(const Figure& figure) {
    QStringList names;
    for (const Curve& curve : figure.curves) {
        if (!curve.legend.isEmpty() && !names.contains(curve.legend)) {
            names.append(curve.legend);
        }
    }
    return names;
}

Figure edited(Figure figure, const ChartEdit& edit) {
    if (edit.logScale && *edit.logScale != hasLogScale(figure) && allowsLogScale(figure)) {
        setLogScale(figure, *edit.logScale);
    }
    std::erase_if(figure.curves, [&](const Curve& curve) {
        return !edit.hidden.empty() &&
               std::ranges::count(edit.hidden, curve.legend.toStdString()) > 0;
    });
    if (edit.title) {
        figure.title = QString::fromStdString(*edit.title);
    }
    editAxis(figure.x, edit.x);
    editAxis(figure.y, edit.y);
    figure.subject = edit.subject ? figure.subject : QString();
    figure.note = edit.note ? figure.note : QString();
    figure.legend = edit.legend;
    figure.fontSize = edit.fontSize;
    return figure;
}

} // namespace graunt::ui
