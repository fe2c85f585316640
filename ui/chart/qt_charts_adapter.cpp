#include "chart/qt_charts_adapter.h"

#include "figure/clipping.h"
#include "figure/ticks.h"

#include <QAreaSeries>
#include <QCategoryAxis>
#include <QChart>
#include <QGraphicsLayout>
#include <QGraphicsScene>
#include <QLineSeries>
#include <QPainter>
#include <QScatterSeries>

#include <algorithm>

namespace graunt::ui {
namespace {

/// Fills a chart. Both of its axes run from 0 to 1, since Qt Charts takes small ranges for empty,
/// and its own logarithmic axis blanks a series that has one zero.
class ChartBuilder {
public:
    ChartBuilder(QChart& chart, const Figure& figure, const Viewport& view, const ChartStyle& style,
                 QSizeF size)
        : chart_(chart), figure_(figure), view_(view), style_(style),
          x_(addAxis(figure.x, view.x, size.width() / (4.6 * style.fontSize), Qt::AlignBottom)),
          y_(addAxis(figure.y, view.y, size.height() / (2.3 * style.fontSize), Qt::AlignLeft)) {}

    void addGuides() {
        const QPen pen(style_.ink(0.5), 0.8, Qt::SolidLine, Qt::FlatCap);
        if (figure_.zeroLine && view_.y.contains(0)) {
            addLine({{view_.x.low, 0}, {view_.x.high, 0}}, pen);
        }
        if (const auto x = figure_.divider; x && view_.x.contains(*x)) {
            QPen dotted = figure_.heatMap ? QPen(Qt::white, 1.2, Qt::SolidLine, Qt::FlatCap) : pen;
            dotted.setDashPattern({2, 3});
            addLine({{*x, view_.y.low}, {*x, view_.y.high}}, dotted);
        }
    }

    void add(const Curve& curve) {
        if (curve.mark == Mark::Band) {
            for (const BandEdges& edges : clipBand(figure_, curve, view_)) {
                addBand(edges, style_.fillOf(curve));
            }
        } else if (curve.mark == Mark::Points || curve.mark == Mark::HollowPoints) {
            const auto [points, zeros] = clipPoints(figure_, curve, view_);
            addPoints(points, curve, QScatterSeries::MarkerShapeCircle);
            addPoints(zeros, curve, QScatterSeries::MarkerShapeTriangle);
        } else {
            for (const Polyline& stretch : clipLine(figure_, curve, view_)) {
                if (stretch.size() == 1) {
                    addPoints(stretch, curve, QScatterSeries::MarkerShapeRectangle);
                } else {
                    addLine(stretch, style_.penOf(curve));
                }
            }
            if (curve.dotted) {
                const auto [points, zeros] = clipPoints(figure_, curve, view_);
                addPoints(points, curve, QScatterSeries::MarkerShapeCircle);
            }
        }
    }

private:
    QAbstractAxis* addAxis(const FigureAxis& source, Interval range, double mostTicks,
                           Qt::Alignment side) {
        auto* axis = new QCategoryAxis;
        axis->setLabelsPosition(QCategoryAxis::AxisLabelsPositionOnValue);
        axis->setStartValue(-1);
        for (const Tick& tick : ticksFor(source, range, std::min(11, qRound(mostTicks)))) {
            // Qt Charts sets a label hard against its tick.
            axis->append(side == Qt::AlignLeft ? tick.label + QChar(QChar::Nbsp) : tick.label,
                         std::clamp((tick.position - range.low) / range.length(), 0.0, 1.0));
        }
        axis->setRange(0, 1);
        axis->setTruncateLabels(false);
        axis->setLabelsFont(style_.font(0.92));
        axis->setLabelsColor(style_.ink(0.8));
        axis->setLinePen(QPen(style_.ink(0.55), 0.8));
        axis->setGridLinePen(QPen(style_.ink(0.09), 0.8));
        axis->setGridLineVisible(!figure_.heatMap);
        chart_.addAxis(axis, side);
        return axis;
    }

    Polyline normalised(Polyline line) const {
        for (QPointF& point : line) {
            point = {(point.x() - view_.x.low) / view_.x.length(),
                     (point.y() - view_.y.low) / view_.y.length()};
        }
        return line;
    }

    void attach(QAbstractSeries* series) {
        chart_.addSeries(series);
        series->attachAxis(x_);
        series->attachAxis(y_);
    }

    void addLine(const Polyline& points, const QPen& pen) {
        auto* line = new QLineSeries;
        line->replace(normalised(points));
        line->setPen(pen);
        attach(line);
    }

    void addBand(const BandEdges& edges, const QColor& fill) {
        // The constructor that takes both lines would make the upper one the area's parent.
        auto* area = new QAreaSeries;
        auto* lower = new QLineSeries(area);
        auto* upper = new QLineSeries(area);
        lower->replace(normalised(edges.lower));
        upper->replace(normalised(edges.upper));
        area->setUpperSeries(upper);
        area->setLowerSeries(lower);
        area->setPen(Qt::NoPen);
        area->setBrush(fill);
        attach(area);
    }

    void addPoints(const Polyline& points, const Curve& curve, QScatterSeries::MarkerShape shape) {
        if (points.isEmpty()) {
            return;
        }
        const bool hollow = curve.mark == Mark::HollowPoints;
        auto* scatter = new QScatterSeries;
        scatter->setMarkerShape(shape);
        scatter->setMarkerSize(style_.pointSize(curve) *
                               (shape == QScatterSeries::MarkerShapeCircle ? 1 : 1.6));
        scatter->setPen(hollow ? style_.penOf(curve) : QPen(Qt::NoPen));
        scatter->setBrush(hollow ? style_.paper : style_.colourOf(curve));
        scatter->replace(normalised(points));
        attach(scatter);
    }

    QChart& chart_;
    const Figure& figure_;
    Viewport view_;
    const ChartStyle& style_;
    QAbstractAxis* x_;
    QAbstractAxis* y_;
};

std::vector<const Curve*> inDrawingOrder(const Figure& figure, const ChartState& state) {
    std::vector<const Curve*> curves;
    for (const Curve& curve : figure.curves) {
        if (state.shows(curve)) {
            curves.push_back(&curve);
        }
    }
    std::ranges::stable_sort(curves, {}, &Curve::mark);
    return curves;
}

} // namespace

QRectF drawPlot(QPainter& painter, const QRectF& area, const Figure& figure,
                const ChartState& state, const ChartStyle& style,
                const std::function<void(const QRectF&)>& underlay) {
    QGraphicsScene scene;
    scene.setItemIndexMethod(QGraphicsScene::NoIndex);
    auto* chart = new QChart;
    scene.addItem(chart);
    chart->legend()->hide();
    chart->setBackgroundVisible(false);
    // Room for the half of a label that overhangs the end of its axis.
    chart->setMargins({0, style.fontSize / 2, style.fontSize, 0});
    chart->layout()->setContentsMargins(0, 0, 0, 0);

    ChartBuilder builder(*chart, figure, viewportOf(figure, state), style, area.size());
    builder.addGuides();
    for (const Curve* curve : inDrawingOrder(figure, state)) {
        builder.add(*curve);
    }
    const QRectF source({0, 0}, area.size());
    chart->setGeometry(source);
    chart->layout()->activate();

    const QRectF plot = chart->plotArea().translated(area.topLeft());
    underlay(plot);
    scene.render(&painter, area, source);
    return plot;
}

} // namespace graunt::ui
