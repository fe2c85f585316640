#include "project/stored_document.h"

#include "models/stored_data.h"

#include <algorithm>
#include <set>

namespace graunt {

void transfer(Record& record, LegendPlace& place) {
    transferEnum(record, place,
                 std::to_array<std::string_view>({"top", "bottom", "right", "nowhere"}));
}

void transfer(Record& record, BandStyle& style) {
    transferEnum(record, style,
                 std::to_array<std::string_view>({"automatic", "shaded", "outlined", "hidden"}));
}

void transfer(Record& record, AxisEdit& edit) {
    record("title", edit.title)("minimum", edit.minimum)("maximum", edit.maximum);
}

void transfer(Record& record, SeriesEdit& edit) {
    record("label", edit.label)("colour", edit.colour);
}

void transfer(Record& record, MapEdit& edit) {
    record("palette", edit.palette)("scale", edit.scale);
    record("smooth_ages", edit.smoothAges)("smooth_years", edit.smoothYears);
    constexpr Range reaches{0, MapEdit::widestSmoothing};
    record.require(reaches.contains(edit.smoothAges) && reaches.contains(edit.smoothYears));
}

void transfer(Record& record, ChartEdit& edit) {
    record("title", edit.title)("x", edit.x)("y", edit.y)("log_scale", edit.logScale);
    record("font_size", edit.fontSize)("legend", edit.legend)("hidden", edit.hidden);
    record("subject", edit.subject)("note", edit.note);
    record("subject_text", edit.subjectText)("note_text", edit.noteText);
    record("labels_lines", edit.labelsLines)("made_with", edit.madeWith);
    record.ifPresent("series", edit.series).ifPresent("bands", edit.bands);
    record.ifPresent("rates_per", edit.ratesPer).ifPresent("map", edit.map);
    record.require((!edit.fontSize || ChartEdit::fontSizes.contains(*edit.fontSize)) &&
                   edit.ratesPer >= 1);
}

void transfer(Record& record, Exploration& exploration) {
    record("sexes", exploration.sexes)("first_year", exploration.firstYear);
    record("overlays", exploration.overlays);
}

void transfer(Record& record, ItemSource& source) {
    record("node", source.node)("part", source.part)("page", source.page)("item", source.item);
    record("view", source.view)("exploration", source.exploration)("made_from", source.madeFrom);
}

void transfer(Record& record, FigurePanel& panel) {
    record("source", panel.source)("edit", panel.edit);
}

void transfer(Record& record, SavedFigure& figure) {
    record("id", figure.id)("name", figure.name)("panels", figure.panels);
    record("title", figure.title)("note", figure.note)("source_line", figure.sourceLine);
    record("columns", figure.columns)("shares_x", figure.sharesX)("shares_y", figure.sharesY);
    record("has_one_legend", figure.hasOneLegend)("font_size", figure.fontSize);
    record("width", figure.width)("height", figure.height);
    const auto isSide = [](double length) {
        return SavedFigure::shortestSide <= length && length <= SavedFigure::longestSide;
    };
    record.require(!figure.panels.empty() && std::ssize(figure.panels) <= SavedFigure::mostPanels &&
                   Range{0, SavedFigure::mostColumns}.contains(figure.columns) &&
                   ChartEdit::fontSizes.contains(figure.fontSize) && isSide(figure.width) &&
                   isSide(figure.height.value_or(figure.width)));
}

void transfer(Record& record, TableLayout& layout) {
    record("filters", layout.filters)("across", layout.across)("value", layout.value);
    record("sort_by", layout.sortBy)("descending", layout.descending)("hidden", layout.hidden);
}

void transfer(Record& record, SavedTable& table) {
    record("id", table.id)("name", table.name)("source", table.source)("layout", table.layout);
}

void transfer(Record& record, ReportBlock::Kind& kind) {
    transferEnum(
        record, kind,
        std::to_array<std::string_view>({"heading", "text", "headline", "figure", "table"}));
}

void transfer(Record& record, ReportBlock& block) {
    record("kind", block.kind)("text", block.text)("item", block.item)("made_from", block.madeFrom);
}

void transfer(Record& record, Document& document) {
    record("figures", document.figures)("tables", document.tables);
    record("report_title", document.reportTitle)("report", document.report);
    const auto haveOwnIds = [](const auto& items) {
        constexpr Range possible{1, 1'000'000};
        std::set<int> ids;
        return std::ranges::all_of(items, [&](const auto& item) {
            return possible.contains(item.id) && ids.insert(item.id).second;
        });
    };
    record.require(haveOwnIds(document.figures) && haveOwnIds(document.tables));
}

} // namespace graunt
