#include "results/chart_card.h"

#include "base/files.h"
#include "export/dialogs.h"
#include "figure/edits.h"
#include "figure/figure_table.h"

#include <QClipboard>
#include <QContextMenuEvent>
#include <QGuiApplication>
#include <QHBoxLayout>
#include <QMenu>
#include <QToolButton>

namespace graunt::ui {

ChartCard::ChartCard(QWidget* parent)
    : QFrame(parent), view_(new ChartView), menu_(new QMenu(this)), maximise_(new QToolButton) {
    setFrameShape(QFrame::StyledPanel);
    auto* whole = new QHBoxLayout(this);
    whole->setContentsMargins({});
    whole->addWidget(view_);
    fillMenu();

    auto* editButton = new QToolButton;
    editButton->setObjectName("editChart");
    editButton->setIcon(QIcon(":/resources/icons/edit.svg"));
    editButton->setText(tr("Edit"));
    editButton->setToolTip(tr("Edit this chart"));
    connect(editButton, &QToolButton::clicked, this, &ChartCard::editRequested);
    auto* exportButton = new QToolButton;
    exportButton->setObjectName("export");
    exportButton->setIcon(QIcon(":/resources/icons/export.svg"));
    exportButton->setText(tr("Export"));
    exportButton->setToolTip(tr("Export or copy this chart"));
    exportButton->setMenu(menu_);
    exportButton->setPopupMode(QToolButton::InstantPopup);
    maximise_->setObjectName("maximise");
    setMaximised(false);
    connect(maximise_, &QToolButton::clicked, this, &ChartCard::maximiseToggled);

    auto* corner = new QHBoxLayout(view_);
    corner->setContentsMargins(2, 2, 2, 2);
    corner->setSpacing(0);
    corner->addStretch();
    for (QToolButton* button : {editButton, exportButton, maximise_}) {
        button->setAutoRaise(true);
        corner->addWidget(button, 0, Qt::AlignTop);
    }
    view_->setTitleInset(corner->sizeHint().width());
}

void ChartCard::fillMenu() {
    const auto add = [this](const QString& name, const QString& text, const auto& action) {
        menu_->addAction(text, this, action)->setObjectName(name);
    };
    const auto addSave = [&](ChartFormat format, const QString& suffix, const QString& text) {
        add(suffix, text, [this, format, suffix] { save(format, suffix); });
    };
    add("edit", tr("Edit…"), &ChartCard::editRequested);
    menu_->addSeparator();
    addSave(ChartFormat::Png, "png", tr("Save as PNG…"));
    addSave(ChartFormat::Svg, "svg", tr("Save as SVG…"));
    addSave(ChartFormat::Pdf, "pdf", tr("Save as PDF…"));
    addSave(ChartFormat::Csv, "csv", tr("Save numbers as CSV…"));
    add("exportSize", tr("Size and resolution…"), [this] { askExportSize(window()); });
    menu_->addSeparator();
    add("copyPicture", tr("Copy picture"), [this] {
        QGuiApplication::clipboard()->setImage(
            imageOf(view_->figure(), view_->state(), rememberedExportSize()));
    });
    add("copyNumbers", tr("Copy numbers"),
        [this] { QGuiApplication::clipboard()->setText(clipboardTextOf(tableOf(original_))); });
    menu_->addSeparator();
    menu_->addAction(tr("Reset zoom"), view_, &ChartView::resetZoom);
}

void ChartCard::setFigure(Figure figure, const ChartEdit& edit, const QString& owner) {
    owner_ = owner;
    setObjectName(figure.id);
    view_->setFigure(edited(figure, edit));
    original_ = std::move(figure);
}

void ChartCard::setMaximised(bool maximised) {
    maximise_->setIcon(
        QIcon(maximised ? ":/resources/icons/restore.svg" : ":/resources/icons/maximise.svg"));
    maximise_->setText(maximised ? tr("Show all the charts") : tr("Fill the pane"));
    maximise_->setToolTip(maximise_->text());
}

void ChartCard::save(ChartFormat format, const QString& suffix) {
    // Copies, since a fit that ends while the dialog is open changes what the view holds.
    askAndSave(window(), owner_ + '-' + view_->figure().id, suffix,
               [figure = view_->figure(), original = original_, state = view_->state(), format] {
                   return format == ChartFormat::Csv
                              ? csvOf(tableOf(original), rememberedCsvFormat())
                              : exportChart(figure, state, format, rememberedExportSize());
               });
}

void ChartCard::contextMenuEvent(QContextMenuEvent* event) {
    menu_->popup(event->globalPos());
}

} // namespace graunt::ui
