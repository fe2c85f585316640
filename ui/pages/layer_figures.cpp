#include "pages/layer_figures.h"

#include "pages/figure_parts.h"

#include <QObject>

namespace graunt::ui {

std::vector<Figure> layerFigures(const SeriesFit& fit) {
    std::vector<Figure> figures;
    for (const Layer& layer : fit.layers) {
        const QString title = QString::fromStdString(layer.chartTitle);
        const FigureAxis scale{QString::fromStdString(layer.scaleTitle), layer.name, layer.isRate};
        figures.push_back({.id = "layer-" + QString::fromStdString(layer.chartId),
                           .title = title,
                           .note = layer.isRate ? QObject::tr("Log scale.")
                                                : QObject::tr("Red means more deaths."),
                           .x = indexAxis(IndexKind::Year),
                           .y = indexAxis(IndexKind::Age),
                           .heatMap = HeatMap{fit.data->years,
                                              fit.data->ages,
                                              layer.values,
                                              scale,
                                              !layer.isRate,
                                              {},
                                              layer.lowersMortality}});
    }
    return figures;
}

} // namespace graunt::ui
