#include "results/chart_card.h"

#include "export/chart_editor.h"
#include "export/dialogs.h"
#include "figure/edits.h"
#include "figure/figure_table.h"
#include "widgets/widgets.h"

#include <QClipboard>
#include <QContextMenuEvent>
#include <QGuiApplication>
#include <QHBoxLayout>
#include <QMenu>
#include <QToolButton>

namespace graunt::ui {

ChartCard::ChartCard(QWidget* parent)
    : QFrame(parent), view_(new ChartView), menu_(new QMenu(this)), keep_(new QToolButton),
      maximise_(new QToolButton) {
    setFrameShape(QFrame::StyledPanel);
    auto* whole = new QHBoxLayout(this);
    whole->setContentsMargins({});
    whole->addWidget(view_);
    fillMenu();

    keep_->setObjectName("keepChart");
    keep_->setIcon(iconNamed("keep"));
    keep_->setText(tr("Keep"));
    keep_->setToolTip(tr("Save this chart as a figure, or add it to the report"));
    keep_->setMenu(new QMenu(keep_));
    keep_->setPopupMode(QToolButton::InstantPopup);
    auto* editButton = new QToolButton;
    editButton->setObjectName("editChart");
    editButton->setIcon(iconNamed("edit"));
    editButton->setText(tr("Edit"));
    editButton->setToolTip(tr("Edit this chart"));
    connect(editButton, &QToolButton::clicked, this, &ChartCard::editRequested);
    auto* exportButton = new QToolButton;
    exportButton->setObjectName("export");
    exportButton->setIcon(iconNamed("export"));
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
    for (QToolButton* button : {keep_, editButton, exportButton, maximise_}) {
        button->setAutoRaise(true);
        corner->addWidget(button, 0, Qt::AlignTop);
    }
    view_->setTitleInset(corner->sizeHint().width());
    keep_->hide();
}

QMenu& ChartCard::offerKeeping() {
    keep_->show();
    return *keep_->menu();
}

void ChartCard::fillMenu() {
    const auto add = [this](const QString& name, const QString& text, const auto& action) {
        menu_->addAction(text, this, action)->setObjectName(name);
    };
    add("edit", tr("Edit…"), &ChartCard::editRequested);
    menu_->addSeparator();
    for (const PictureFormat format :
         {PictureFormat::Png, PictureFormat::Svg, PictureFormat::Pdf}) {
        add(suffixOf(format), tr("Save as %1…").arg(suffixOf(format).toUpper()), [this, format] {
            askAndSavePicture(window(), fileName(),
                              drawingOf(view_->figure(), view_->state(), rememberedExportSize()),
                              format);
        });
    }
    add("csv", tr("Save numbers as CSV…"),
        [this] { askAndSaveCsv(window(), fileName(), tableOf(original_)); });
    add("exportSize", tr("Size and resolution…"), [this] { askExportSize(window()); });
    menu_->addSeparator();
    add("copyPicture", tr("Copy picture"), [this] {
        const ExportSize size = rememberedExportSize();
        QGuiApplication::clipboard()->setImage(
            imageOf(drawingOf(view_->figure(), view_->state(), size), size.dotsPerInch));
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
    edit_ = edit;
}

ChartEdit ChartCard::editAsShown() const {
    return withState(edit_, original_, view_->state());
}

std::optional<ChartEdit> ChartCard::askForEdit() {
    ChartEditor editor(original_, editAsShown(), window());
    if (editor.exec() != QDialog::Accepted) {
        return std::nullopt;
    }
    view_->resetZoom();
    view_->showAllSeries();
    return editor.edit();
}

void ChartCard::setMaximised(bool maximised) {
    maximise_->setIcon(iconNamed(maximised ? "restore" : "maximise"));
    maximise_->setText(maximised ? tr("Show all the charts") : tr("Fill the pane"));
    maximise_->setToolTip(maximise_->text());
}

void ChartCard::contextMenuEvent(QContextMenuEvent* event) {
    menu_->popup(event->globalPos());
}

} // namespace graunt::ui
