#include "figure/composite.h"

#include "figure/bands.h"
#include "figure/edits.h"

#include <QObject>

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <tuple>

namespace graunt::ui {
namespace {

constexpr QStringView subjectSeparator = u" · ";

using Panels = std::vector<Figure>;

template <typename Read>
bool areAllAlike(const Panels& panels, Read read) {
    return std::ranges::all_of(panels, [&](const Figure& one) {
        return std::invoke(read, one) == std::invoke(read, panels.front());
    });
}

/// Each sentence once, in order of appearance.
QString joinedSentences(const Panels& panels, QString Figure::* text) {
    QStringList sentences;
    for (const Figure& panel : panels) {
        sentences += QString(panel.*text).replace(". ", ".\n").split('\n', Qt::SkipEmptyParts);
    }
    sentences.removeDuplicates();
    return sentences.join(' ');
}

/// Gives the same limits to all the panels that show one quantity on that axis. Returns whether
/// they all do.
bool shareAxis(Panels& panels, FigureAxis Figure::* axis, Interval Viewport::* side) {
    const auto quantityOf = [&](const Figure& panel) {
        return std::tuple((panel.*axis).key, (panel.*axis).logarithmic, (panel.*axis).categories,
                          (panel.*axis).title, panel.heatMap.has_value());
    };
    std::map<decltype(quantityOf(panels[0])), Interval> spans;
    for (const Figure& panel : panels) {
        const Interval own = viewportOf(panel, {}).*side;
        if (panel.heatMap || !panel.curves.empty()) {
            Interval& span = spans.emplace(quantityOf(panel), own).first->second;
            span = {std::min(span.low, own.low), std::max(span.high, own.high)};
        }
    }
    for (Figure& panel : panels) {
        if (const auto span = spans.find(quantityOf(panel)); span != spans.end()) {
            const auto valueAt = [&](double position) {
                return (panel.*axis).logarithmic ? std::pow(10, position) : position;
            };
            (panel.*axis).minimum = valueAt(span->second.low);
            (panel.*axis).maximum = valueAt(span->second.high);
        }
    }
    return areAllAlike(panels, quantityOf);
}

/// Returns whether all the panels are maps of one quantity, which then get one scale.
bool shareColours(Panels& panels) {
    const auto scaleOf = [](const Figure& panel) {
        const HeatMap& map = panel.heatMap ? *panel.heatMap : HeatMap();
        return std::tuple(panel.heatMap.has_value(), map.scale.title, map.scale.logarithmic,
                          map.palette);
    };
    if (!panels.front().heatMap || !areAllAlike(panels, scaleOf)) {
        return false;
    }
    Interval common{HUGE_VAL, -HUGE_VAL};
    for (const Figure& panel : panels) {
        const Interval own = panel.heatMap ? colourRange(*panel.heatMap) : common;
        common = {std::min(common.low, own.low), std::max(common.high, own.high)};
    }
    for (Figure& panel : panels) {
        if (panel.heatMap) {
            panel.heatMap->range = common;
            panel.heatMap->scale.minimum = panel.heatMap->scale.maximum = std::nullopt;
        }
    }
    return true;
}

/// One legend serves only if no two of its entries would look the same. An entry takes the colour
/// that it has in the first panel that shows it.
bool shareLegend(Panels& panels) {
    using Look = std::tuple<Mark, int, std::optional<QRgb>, bool, int>;
    std::map<std::pair<QString, Mark>, const Curve*> firsts;
    std::map<Look, std::pair<QString, const Figure*>> owners;
    for (const Figure& panel : panels) {
        for (const Curve& curve : panel.curves) {
            const Curve& first =
                *firsts.emplace(std::pair(curve.legend, curve.mark), &curve).first->second;
            const Look look{first.mark, first.colour, first.ownColour, first.isStippled,
                            first.depth};
            const auto& [name, owner] =
                owners.emplace(look, std::pair(curve.legend, &panel)).first->second;
            if (name != curve.legend && owner != &panel &&
                !legendOf(*owner).contains(curve.legend)) {
                return false;
            }
        }
    }
    for (Figure& panel : panels) {
        for (Curve& curve : panel.curves) {
            const Curve& first = *firsts.at({curve.legend, curve.mark});
            if (&first < panel.curves.data() || &first > &panel.curves.back()) {
                curve.colour = first.colour;
                curve.ownColour = first.ownColour;
            }
        }
    }
    return true;
}

/// Returns the parts of the subjects that all the panels have, and leaves each only its own.
QString takeCommonSubject(Panels& panels) {
    QStringList common =
        panels.front().subject.split(subjectSeparator.toString(), Qt::SkipEmptyParts);
    for (const Figure& panel : panels) {
        common.removeIf([own = panel.subject.split(subjectSeparator.toString())](
                            const QString& part) { return !own.contains(part); });
    }
    for (Figure& panel : panels) {
        QStringList own = panel.subject.split(subjectSeparator.toString(), Qt::SkipEmptyParts);
        own.removeIf([&](const QString& part) { return common.contains(part); });
        panel.subject = own.join(subjectSeparator);
    }
    return common.join(subjectSeparator);
}

/// Each panel is named by what sets it apart. The rest of that goes to the source line.
void nameThePanels(Composite& figure, const SavedFigure& saved, const std::vector<Figure>& charts) {
    Panels& panels = figure.panels;
    const bool areEditedAlike = areAllAlike(panels, &Figure::title);
    figure.title = areEditedAlike                        ? panels.front().title
                   : areAllAlike(charts, &Figure::title) ? charts.front().title
                                                         : QString();
    QStringList sources{takeCommonSubject(panels)};
    for (std::size_t place = 0; place < panels.size(); ++place) {
        Figure& panel = panels[place];
        QStringList rest = panel.subject.split(subjectSeparator.toString(), Qt::SkipEmptyParts);
        QStringList words{panel.title == figure.title ? QString() : panel.title};
        if (!rest.isEmpty() && (areEditedAlike || !saved.panels[place].edit.title)) {
            words.append(rest.takeFirst());
        }
        words.removeAll({});
        const QString letter = '(' + letterOfPanel(place) + ") ";
        panel.title = panels.size() == 1 ? QString() : (letter + words.join(": ")).trimmed();
        sources.append(rest.isEmpty() ? QString() : letter + rest.join(", "));
    }
    sources.removeAll({});
    figure.sourceLine = sources.join(subjectSeparator);
    figure.sourceLine.replace(0, 1, figure.sourceLine.left(1).toUpper());
}

/// A warning that only some panels have names them.
QString warningOf(const Panels& panels) {
    if (areAllAlike(panels, &Figure::warning)) {
        return panels.front().warning;
    }
    QStringList warnings;
    for (std::size_t place = 0; place < panels.size(); ++place) {
        if (!panels[place].warning.isEmpty()) {
            warnings.append(
                QObject::tr("Panel (%1): %2").arg(letterOfPanel(place), panels[place].warning));
        }
    }
    return warnings.join(' ');
}

int usualColumns(int panels, double width) {
    constexpr double narrowestPanel = 4;
    const int wanted = panels == 4 ? 2 : std::min(panels, panels > 9 ? 4 : 3);
    return std::clamp(static_cast<int>(width / narrowestPanel), 1, wanted);
}

} // namespace

QString letterOfPanel(std::size_t place) {
    return QChar(static_cast<char16_t>(u'a' + place));
}

Composite composed(const SavedFigure& saved, const std::vector<Figure>& charts) {
    Composite figure{.width = saved.width, .fontSize = saved.fontSize};
    Panels& panels = figure.panels;
    for (const Figure& chart : charts) {
        panels.push_back(edited(chart, saved.panels.at(panels.size()).edit));
    }
    const auto count = static_cast<int>(panels.size());
    figure.columns =
        saved.columns > 0 ? std::min(saved.columns, count) : usualColumns(count, saved.width);
    figure.hasOneX = saved.sharesX && shareAxis(panels, &Figure::x, &Viewport::x);
    figure.hasOneY = saved.sharesY && shareAxis(panels, &Figure::y, &Viewport::y);
    figure.hasOneColourBar = saved.hasOneLegend && shareColours(panels);
    figure.hasOneLegend = saved.hasOneLegend && count > 1 && shareLegend(panels);

    // Names at the ends of the lines would repeat the legend in every one of many small panels.
    for (std::size_t place = 0; figure.hasOneLegend && count > 2 && place < panels.size();
         ++place) {
        panels[place].labelsLines = saved.panels[place].edit.labelsLines.value_or(false);
    }
    // One note explains all the panels, so their bands must look alike.
    if (std::ranges::any_of(panels, wouldBeMuddy)) {
        for (Figure& panel : panels) {
            panel.bands = panel.bands == BandStyle::Automatic ? BandStyle::Outlined : panel.bands;
        }
    }
    Panels drawn = panels;
    std::ranges::transform(panels, drawn.begin(), withBandsAsDrawn);
    figure.note = joinedSentences(drawn, &Figure::note);
    figure.warning = warningOf(panels);
    nameThePanels(figure, saved, charts);
    for (const auto& [text, own] :
         {std::tie(figure.title, saved.title), std::tie(figure.note, saved.note),
          std::tie(figure.sourceLine, saved.sourceLine)}) {
        text = own ? QString::fromStdString(*own) : text;
    }

    constexpr double roomForTexts = 2.9;
    constexpr double tallestOnPage = 23;
    const double panelHeight = std::min(0.72 * saved.width / figure.columns, 7.5);
    figure.height = saved.height.value_or(std::min(
        tallestOnPage,
        std::round(10 * (roomForTexts * saved.fontSize / 8 + figure.rows() * panelHeight)) / 10));
    return figure;
}

} // namespace graunt::ui
