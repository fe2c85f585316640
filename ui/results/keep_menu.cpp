#include "results/keep_menu.h"

#include "widgets/widgets.h"

namespace graunt::ui {

void fillKeepMenu(QMenu& menu, const KeepOffer& offer, const std::function<void(Keeping)>& keep) {
    menu.clear();
    const auto add = [&](const QString& name, const QString& text, Keeping keeping) {
        menu.addAction(withoutMnemonics(text), &menu, [=] { keep(keeping); })->setObjectName(name);
    };
    add("keepFigure", QObject::tr("Save as a figure"), {Keeping::As::Item});
    if (offer.hasSeveralSeries) {
        add("keepEachSeries", QObject::tr("Save as a figure with a panel for each series"),
            {Keeping::As::EachSeries});
    }
    add("keepInReport", QObject::tr("Add to the report"), {Keeping::As::InReport});
    menu.addSeparator();
    for (const auto& [id, name] : offer.figures) {
        add(QString("keepInFigure%1").arg(id), QObject::tr("Add as a panel to %1").arg(name),
            {Keeping::As::Panel, id});
    }
}

} // namespace graunt::ui
