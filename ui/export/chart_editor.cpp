#include "export/chart_editor.h"

#include "export/chart_edit_form.h"
#include "export/dialogs.h"
#include "figure/edits.h"
#include "widgets/banner.h"
#include "widgets/drawing_view.h"
#include "widgets/widgets.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>
#include <QScreen>

#include <cmath>

namespace graunt::ui {

ChartEditor::ChartEditor(Figure original, const ChartEdit& edit, QWidget* parent,
                         std::function<Drawing(const ChartEdit&)> preview)
    : QDialog(parent), original_(std::move(original)), drawPreview_(std::move(preview)),
      grid_(new QGridLayout(this)), form_(new ChartEditForm(original_)), preview_(new DrawingView),
      size_(footnote()), fault_(new Banner(Banner::Kind::Error, "editError")) {
    setWindowTitle(drawPreview_ ? tr("Edit the panel") : tr("Edit the chart"));
    QPushButton* reset = namedButton("resetChart", tr("Remove all edits"));
    QPushButton* askSize = namedButton("exportSize", tr("Size and resolution…"));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    ok_ = buttons->button(QDialogButtonBox::Ok);

    const int em = QFontInfo(font()).pixelSize();
    form_->setFixedWidth(29 * em);

    grid_->addWidget(form_, 0, 0, 2, 1);
    grid_->addWidget(reset, 2, 0, Qt::AlignLeft);
    grid_->addWidget(preview_, 0, 1, 1, 3);
    grid_->addWidget(fault_, 1, 1, 1, 3);
    grid_->addWidget(askSize, 2, 1);
    grid_->addWidget(size_, 2, 2);
    grid_->addWidget(buttons, 2, 3);
    grid_->setColumnStretch(2, 1);
    grid_->setRowStretch(0, 1);
    askSize->setHidden(drawPreview_ != nullptr);
    size_->setHidden(drawPreview_ != nullptr);
    if (drawPreview_) {
        form_->hideFontSize();
    }
    resize(QSize(86 * em, 42 * em).boundedTo(screen()->availableSize() - QSize(40, 80)));

    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(form_, &ChartEditForm::edited, this, &ChartEditor::refresh);
    connect(reset, &QPushButton::clicked, this, [this] { form_->fill({}); });
    connect(askSize, &QPushButton::clicked, this, [this] {
        askExportSize(this);
        refresh();
    });
    form_->fill(edit);
}

ChartEdit ChartEditor::edit() const {
    return form_->edit();
}

void ChartEditor::addSwitch(QCheckBox* box) {
    grid_->addWidget(box, 2, 1);
    connect(box, &QCheckBox::toggled, this, &ChartEditor::refresh);
}

QString ChartEditor::fault() const {
    const Figure figure = edited(original_, edit());
    for (const FigureAxis* axis :
         {&figure.x, &figure.y, figure.heatMap ? &figure.heatMap->scale : &figure.y}) {
        const double minimum = axis->minimum.value_or(-HUGE_VAL);
        const double maximum = axis->maximum.value_or(HUGE_VAL);
        if (std::isnan(minimum) || std::isnan(maximum)) {
            return tr("A limit must be a number, or empty.");
        }
        if (minimum >= maximum) {
            return tr("An axis must start below where it ends.");
        }
        if (axis->logarithmic && (axis->minimum.value_or(1) <= 0 || maximum <= 0)) {
            return tr("The limits of a log scale must be above 0.");
        }
    }
    return {};
}

void ChartEditor::refresh() {
    const QString problem = fault();
    fault_->setMessages(problem.isEmpty() ? QStringList() : QStringList{problem});
    ok_->setEnabled(problem.isEmpty());
    if (problem.isEmpty()) {
        const Drawing drawing =
            drawPreview_ ? drawPreview_(edit())
                         : drawingOf(edited(original_, edit()), {}, rememberedExportSize());
        const QSizeF size = drawing.size / unitsPerInch * centimetresPerInch;
        size_->setText(tr("As exported, at %1 by %2 cm").arg(size.width()).arg(size.height()));
        preview_->setDrawing(drawing);
    }
}

} // namespace graunt::ui
