#include "base/files.h"
#include "chart/chart_view.h"
#include "export/chart_export.h"
#include "figure/figure_table.h"
#include "support/suite.h"

#include <QPainter>
#include <QSvgRenderer>
#include <QWheelEvent>
#include <QXmlStreamReader>

#include <cmath>

namespace graunt::test {
namespace {

using namespace ui;

Figure example() {
    const std::vector<double> years{2000, 2010, 2020};
    return {
        .id = "example",
        .title = "England & <b>Wales</b>",
        .x = {.title = "Year", .key = "year", .wholeNumbers = true},
        .y = {.title = "Rate", .key = "rate", .logarithmic = true},
        .curves = {
            {"Old", "fitted", "Old", Mark::Line, 0, years, {0.1, 0.1, 0.1}},
            {"Old", "95% band", "Old", Mark::Band, 0, years, {0.03, 0.03, 0.03}, {0.3, 0.3, 0.3}},
            {"Young", "observed", "Young", Mark::Points, 1, years, {0.001, 0, 0.002}}}};
}

QPoint placeOf(ChartView& view, double year, double rate) {
    return viewportOf(view.figure(), view.state())
        .toScreen({year, std::log10(rate)}, view.chartLayout().plot)
        .toPoint();
}

void send(ChartView& view, QPointF at, Qt::MouseButtons buttons = {}) {
    QMouseEvent move(QEvent::MouseMove, at, view.mapToGlobal(at), Qt::NoButton, buttons, {});
    QCoreApplication::sendEvent(&view, &move);
}

/// Returns whether the chart has kept the event from the page around it.
bool turnWheel(ChartView& view, QPointF at, int notches,
               Qt::KeyboardModifiers keys = Qt::ControlModifier) {
    QWheelEvent wheel(at, view.mapToGlobal(at), {}, {0, 120 * notches}, {}, keys, Qt::NoScrollPhase,
                      false);
    QCoreApplication::sendEvent(&view, &wheel);
    return wheel.isAccepted();
}

QByteArray exportChart(const Figure& figure, const ChartState& state, PictureFormat format,
                       const ExportSize& size = {}) {
    return pictureOf(drawingOf(figure, state, size), format, size.dotsPerInch);
}

bool isBluish(QColor colour) {
    return colour.blue() > colour.red() + 20;
}

class ChartTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void init() {
        view_ = std::make_unique<ChartView>();
        view_->resize(600, 400);
        view_->setFigure(example());
    }

    void cleanup() { view_.reset(); }

    void marksAreDrawnWhereTheirValuesAre() {
        const QImage picture = view_->grab().toImage();
        QVERIFY(picture.pixelColor(placeOf(*view_, 2005, 0.1)).red() < 150);
        QVERIFY(isBluish(picture.pixelColor(placeOf(*view_, 2005, 0.033))));
        QVERIFY(!isBluish(picture.pixelColor(placeOf(*view_, 2005, 0.027))));
        // The zero between them does not blank the other points.
        QVERIFY(picture.pixelColor(placeOf(*view_, 2020, 0.002)).blue() < 150);
    }

    void heatMapCellsAreWhereTheirAgeAndYearAre() {
        Grid values(2, 2, 0);
        values(1, 0) = -3;
        view_->setFigure(
            {.id = "map",
             .heatMap = HeatMap{Axis({2000, 2001}), Axis({40, 41}), values, {"Residual"}, true}});
        const QPoint cell = viewportOf(view_->figure(), {})
                                .toScreen({2000.5, 41.5}, view_->chartLayout().plot)
                                .toPoint();
        QVERIFY(isBluish(view_->grab().toImage().pixelColor(cell)));
        send(*view_, cell);
        QCOMPARE(view_->reading().value_or(Reading{}).lines,
                 QStringList({"Age 41 in 2000", "Residual: −3"}));
    }

    void hoverReadsTheNearestValue() {
        send(*view_, placeOf(*view_, 2011, 0.13));
        QCOMPARE(view_->reading().value_or(Reading{}).lines,
                 QStringList({"Old · Year 2010", "fitted: 0.1", "95% band: 0.03 to 0.3"}));
        send(*view_, {1, 1});
        QVERIFY(!view_->reading());
    }

    void theWheelAloneScrollsAndZoomingOutEndsAtTheData() {
        const QPoint at = placeOf(*view_, 2010, 0.1);
        QVERIFY(!turnWheel(*view_, at, 2, Qt::NoModifier) && !view_->state().zoom);
        QVERIFY(turnWheel(*view_, at, 1) && turnWheel(*view_, at, -9));
        QVERIFY(viewportOf(view_->figure(), view_->state()).y == viewportOf(view_->figure(), {}).y);
    }

    void theArrowKeysReadTheValues() {
        QStringList read;
        for (const Qt::Key key : {Qt::Key_Left, Qt::Key_Left, Qt::Key_Right, Qt::Key_Down}) {
            QTest::keyClick(view_.get(), key);
            read.append(view_->reading().value_or(Reading{}).lines.join("; "));
        }
        QCOMPARE(read[1], "Old · Year 2010; fitted: 0.1; 95% band: 0.03 to 0.3");
        QCOMPARE(read[3], "Young · Year 2020; observed: 0.002");
        VERIFY_CONTAINS(view_->accessibleDescription(), "0.002");
    }

    void ctrlAndTheWheelZoomDragPansAndDoubleClickResets() {
        const Viewport whole = viewportOf(view_->figure(), {});
        const QPoint at = placeOf(*view_, 2010, 0.1);
        turnWheel(*view_, at, 2);
        const Viewport zoomed = viewportOf(view_->figure(), view_->state());
        COMPARE_NEAR(zoomed.x.length() / whole.x.length(), 0.64, 1e-9);
        COMPARE_NEAR(placeOf(*view_, 2010, 0.1).y(), at.y(), 2);

        const QPoint from = placeOf(*view_, 2010, 0.1);
        QTest::mousePress(view_.get(), Qt::LeftButton, {}, from);
        send(*view_, from + QPoint(60, 0), Qt::LeftButton);
        QTest::mouseRelease(view_.get(), Qt::LeftButton);
        COMPARE_NEAR(placeOf(*view_, 2010, 0.1).x(), from.x() + 60, 1);

        QTest::mouseDClick(view_.get(), Qt::LeftButton, {}, from);
        QVERIFY(!view_->state().zoom);
    }

    void aClickOnTheLegendHidesASeries() {
        const auto clickOld = [&] {
            QTest::mouseClick(view_.get(), Qt::LeftButton, {},
                              view_->chartLayout().legend.at(0).area.center().toPoint());
        };
        clickOld();
        QCOMPARE(view_->state().hidden, QStringList{"Old"});
        QVERIFY(viewportOf(view_->figure(), view_->state()).y.high < std::log10(0.003));
        clickOld();
        QVERIFY(view_->state().hidden.isEmpty());
    }

    void darkPalettesGetDarkCharts() {
        view_->setPalette(QPalette(Qt::black, Qt::black));
        QVERIFY(view_->grab().toImage().pixelColor(2, 2).lightness() < 50);
    }

    void svgKeepsNamesAsPlainText() {
        QXmlStreamReader xml(exportChart(example(), {}, PictureFormat::Svg));
        QStringList texts;
        while (!xml.atEnd()) {
            if (xml.readNext() == QXmlStreamReader::StartElement && xml.name() == u"text") {
                texts.append(xml.readElementText());
            }
        }
        QVERIFY2(!xml.hasError(), qPrintable(xml.errorString()));
        QVERIFY(texts.contains("England & <b>Wales</b>") && texts.contains("2010"));
    }

    void aZoomedSvgStaysInsideItsAxes() {
        Figure figure = example();
        for (Curve& curve : figure.curves) {
            curve.legend.clear();
        }
        QImage image(600, 375, QImage::Format_RGB32);
        QPainter painter(&image);
        QSvgRenderer(
            exportChart(figure, {Viewport{{2004, 2008}, {-1.2, -0.8}}}, PictureFormat::Svg))
            .render(&painter);
        QVERIFY(isBluish(image.pixelColor(300, 120)));
        for (const QPoint margin : {QPoint(2, 120), {598, 120}, {300, 2}, {200, 373}}) {
            QCOMPARE(image.pixelColor(margin), QColor(Qt::white));
        }
    }

    void vectorFormatsHoldNoPictures() {
        Figure figure = example();
        figure.heatMap = HeatMap{Axis({2000, 2020}), Axis({0, 9}), Grid(10, 21, 1), {"Rate"}};
        QVERIFY(!exportChart(figure, {}, PictureFormat::Svg).contains("<image"));
        QVERIFY(!exportChart(figure, {}, PictureFormat::Pdf).contains("/Subtype /Image"));
    }

    void aHeatMapsSvgIsSmallAndLooksLikeItsPng() {
        const Figure map{
            .heatMap = HeatMap{Axis({1900, 1999}), Axis({0, 99}), Grid(100, 100, 1), {"Rate"}}};
        const QByteArray svg = exportChart(map, {}, PictureFormat::Svg);
        QVERIFY2(svg.size() < 1'000'000, qPrintable(QString::number(svg.size())));
        const QImage png = QImage::fromData(exportChart(map, {}, PictureFormat::Png));
        QImage image(png.size(), QImage::Format_RGB32);
        QPainter painter(&image);
        QSvgRenderer(svg).render(&painter);
        QCOMPARE(image.pixelColor(700, 500), png.pixelColor(700, 500));
    }

    void pngHasTheChosenSizeAndResolution() {
        const QImage image =
            QImage::fromData(exportChart(example(), {}, PictureFormat::Png, {25.4, 12.7, 100}));
        QCOMPARE(image.size(), QSize(1000, 500));
        QCOMPARE(image.dotsPerMeterX(), 3937);
    }

    void csvHasEveryNumber() {
        QCOMPARE(
            csvOf(tableOf(example())),
            "series,kind,year,rate,lower,upper\n"
            "Old,fitted,2000,0.1,,\nOld,fitted,2010,0.1,,\nOld,fitted,2020,0.1,,\n"
            "Old,95% band,2000,,0.03,0.3\nOld,95% band,2010,,0.03,0.3\n"
            "Old,95% band,2020,,0.03,0.3\n"
            "Young,observed,2000,0.001,,\nYoung,observed,2010,0,,\nYoung,observed,2020,0.002,,\n");
    }

private:
    std::unique_ptr<ChartView> view_;
};

GRAUNT_SUITE(ChartTest);

} // namespace
} // namespace graunt::test

#include "chart_test.moc"
