#include <graunt/document.h>

#include <algorithm>

namespace graunt {
namespace {

template <typename Item>
int addWithNextId(std::vector<Item>& items, Item item) {
    item.id = items.empty() ? 1 : std::ranges::max_element(items, {}, &Item::id)->id + 1;
    return items.emplace_back(std::move(item)).id;
}

template <typename Item>
const Item* itemWithId(const std::vector<Item>& items, int id) {
    const auto found = std::ranges::find(items, id, &Item::id);
    return found == items.end() ? nullptr : &*found;
}

} // namespace

int Document::add(SavedFigure figure) {
    return addWithNextId(figures, std::move(figure));
}

int Document::add(SavedTable table) {
    return addWithNextId(tables, std::move(table));
}

const SavedFigure* Document::figure(int id) const {
    return itemWithId(figures, id);
}

const SavedTable* Document::table(int id) const {
    return itemWithId(tables, id);
}

void Document::dropOrphans() {
    std::erase_if(figures, [](const SavedFigure& one) { return one.panels.empty(); });
    std::erase_if(report, [this](const ReportBlock& block) {
        return (block.kind == ReportBlock::Kind::Figure && figure(block.item) == nullptr) ||
               (block.kind == ReportBlock::Kind::Table && table(block.item) == nullptr);
    });
}

void renumberNodes(Exploration& exploration, const std::function<int(int)>& successor) {
    std::ranges::transform(exploration.overlays, exploration.overlays.begin(), successor);
    std::erase(exploration.overlays, 0);
}

void renumberNodes(Document& document, const std::function<int(int)>& successor) {
    const auto follow = [&](ItemSource& source) {
        source.node = successor(source.node);
        renumberNodes(source.exploration, successor);
    };
    for (SavedFigure& figure : document.figures) {
        for (FigurePanel& panel : figure.panels) {
            follow(panel.source);
        }
        std::erase_if(figure.panels,
                      [](const FigurePanel& panel) { return panel.source.node == 0; });
    }
    for (SavedTable& table : document.tables) {
        follow(table.source);
    }
    std::erase_if(document.tables, [](const SavedTable& table) { return table.source.node == 0; });
    for (ReportBlock& block : document.report) {
        block.item = block.kind == ReportBlock::Kind::Headline ? successor(block.item) : block.item;
    }
    std::erase_if(document.report, [](const ReportBlock& block) {
        return block.kind == ReportBlock::Kind::Headline && block.item == 0;
    });
    document.dropOrphans();
}

} // namespace graunt
