#include "pages/page_edits.h"

#include "figure/edits.h"

#include <algorithm>

namespace graunt::ui {
namespace {

constexpr const char* identityKey = "shown_series";

/// All that tells a reader what the chart shows.
QStringList wordsOf(const Figure& figure) {
    return QStringList{figure.title, figure.x.title, figure.y.title, figure.note} +
           legendOf(figure);
}

bool differOnlyInYear(Options one, Options other) {
    one.erase("year");
    other.erase("year");
    return one == other;
}

} // namespace

bool PageEdits::saysTheSame(const std::string& key, const Page& page, const ViewSettings& then,
                            const Figure& figure) {
    if (!earlierWords_.contains(key)) {
        const std::vector<Figure> figures = page.figures(then);
        const auto earlier = std::ranges::find(figures, figure.id, &Figure::id);
        if (earlier == figures.end() || earlier->isPending) {
            return false;
        }
        earlierWords_[key] = wordsOf(*earlier);
    }
    return earlierWords_[key] == wordsOf(figure);
}

ChartEdit PageEdits::editOf(const ResultPages& pages, const Page& page, const ViewSettings& view,
                            const Figure& figure) {
    const std::string key = (editPrefixOf(pages, page) + figure.id).toStdString();
    const auto found = edits_.find(key);
    ChartEdit edit = found == edits_.end() ? ChartEdit() : found->second;
    if (!edit.madeWith) {
        return edit;
    }
    const std::string identity = pages.identity.toStdString();
    const bool isSameSeries = optionOr(*edit.madeWith, identityKey, identity) == identity;
    const ViewSettings then = viewOf(pages, *edit.madeWith, page.controls);
    if (isSameSeries && (then.values == view.values || saysTheSame(key, page, then, figure))) {
        return edit;
    }
    edit.title = edit.subjectText = edit.noteText = std::nullopt;
    for (auto& [name, series] : edit.series) {
        series.label.reset();
    }
    // Limits that suit one year suit the others too, so the years can be played within them.
    const bool keepsLimits = isSameSeries && differOnlyInYear(then.values, view.values);
    for (AxisEdit* axis : {&edit.x, &edit.y, &edit.map.scale}) {
        *axis = keepsLimits ? AxisEdit{std::nullopt, axis->minimum, axis->maximum} : AxisEdit();
    }
    return edit;
}

Options madeWith(const ResultPages& pages, const ViewSettings& view) {
    Options made = view.values;
    made[identityKey] = pages.identity.toStdString();
    return made;
}

std::vector<FigurePanel> editedCharts(const ResultPages& pages, const ChartEdits& edits) {
    const std::string identity = pages.identity.toStdString();
    std::vector<FigurePanel> charts;
    for (const Page& page : pages.pages) {
        const std::string prefix = editPrefixOf(pages, page).toStdString();
        for (const auto& [key, edit] : edits) {
            const Options view = edit.madeWith.value_or(Options());
            if (key.starts_with(prefix) && optionOr(view, identityKey, identity) == identity) {
                charts.push_back({{.page = page.id.toStdString(),
                                   .item = key.substr(prefix.size()),
                                   .view = viewOf(pages, view, page.controls).values},
                                  edit});
                charts.back().edit.madeWith.reset();
            }
        }
    }
    return charts;
}

void updateChartEdits(Graph& project) {
    for (Node& node : project.nodes) {
        ChartEdits updated;
        for (const auto& [key, edit] : node.charts) {
            if (const auto sex = parseSex(key.substr(0, key.find('/')));
                sex && !edit.madeWith && node.isData() && node.exploration.sexes.empty()) {
                node.exploration.sexes = {*sex};
            }
            const std::size_t shared = std::min(key.find("/together/"), key.find("/expectancy/"));
            ChartEdit& own =
                updated.emplace(shared == std::string::npos ? key : key.substr(shared + 1), edit)
                    .first->second;
            own.madeWith = own.madeWith.value_or(project.view);
        }
        node.charts = std::move(updated);
    }
}

} // namespace graunt::ui
