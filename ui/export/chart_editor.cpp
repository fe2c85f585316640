#include "export/chart_editor.h"

#include "export/dialogs.h"
#include "figure/edits.h"
#include "widgets/banner.h"
#include "widgets/panel_layout.h"
#include "widgets/spin_boxes.h"
#include "widgets/widgets.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QScreen>

#include <cmath>

namespace graunt::ui {
namespace {

/// Unset if it is empty, and missing if it is no number.
std::optional<double> limitIn(const QLineEdit& field) {
    if (field.text().trimmed().isEmpty()) {
        return std::nullopt;
    }
    return numberIn(field.text()).value_or(missing);
}

/// To a thousandth of the range, so that it reads well.
void takeLimits(AxisEdit& edit, const FigureAxis& axis, Interval positions) {
    const auto rounded = [&](double position) {
        const double value = axis.logarithmic ? std::pow(10, position) : position;
        const double step = std::pow(
            10, std::floor(std::log10(positions.length() * (axis.logarithmic ? value : 1))) - 2);
        return std::round(value / step) * step;
    };
    edit.minimum = rounded(positions.low);
    edit.maximum = rounded(positions.high);
}

std::optional<std::string> changedText(const QLineEdit& field, const QString& original) {
    return field.text() == original ? std::nullopt : std::optional(field.text().toStdString());
}

void showText(QLineEdit& field, const std::optional<std::string>& text, const QString& original) {
    field.setText(text ? QString::fromStdString(*text) : original);
    field.setCursorPosition(0);
}

} // namespace

ChartEditor::ChartEditor(Figure original, ChartEdit edit, const ChartState& state, QWidget* parent)
    : QDialog(parent), original_(std::move(original)), title_(makeLine("chartTitle")),
      logScale_(new QCheckBox(original_.heatMap ? tr("Colours on a log scale") : tr("Log scale"))),
      fontSize_(new WholeBox), legend_(compactComboBox("legendPlace")), series_(new QListWidget),
      subject_(new QCheckBox(tr("Name the data and the model"))),
      note_(new QCheckBox(tr("Explain the marks"))), preview_(new QLabel), size_(footnote()),
      fault_(new Banner(Banner::Kind::Error, "editError")) {
    setWindowTitle(tr("Edit the chart"));
    auto* fields = new QWidget;
    QFormLayout& form = *compactForm(fields);
    addFormRow(form, tr("Title"), title_, tr("Leave it empty for none."));
    x_ = addAxis(form, "x", tr("Horizontal axis"));
    y_ = addAxis(form, "y", tr("Vertical axis"));
    addAppearance(form);
    PanelLayout layout;
    layout.add(fields);
    auto* panel = new QWidget;
    auto* reset = new QPushButton(tr("Remove all edits"));
    reset->setObjectName("resetChart");
    reset->setAutoDefault(false);
    layout.install(panel, reset, new QWidget);

    auto* resize = new QPushButton(tr("Size and resolution…"));
    resize->setAutoDefault(false);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    ok_ = buttons->button(QDialogButtonBox::Ok);
    const int em = QFontInfo(font()).pixelSize();
    const QSize room = screen()->availableSize() - QSize(40, 140);
    panel->setMinimumWidth(26 * em);
    preview_->setFixedSize(QSize(52 * em, 36 * em).boundedTo(room - QSize(26 * em, 0)));
    preview_->setAlignment(Qt::AlignCenter);
    preview_->setAccessibleName(tr("Preview"));
    auto* grid = new QGridLayout(this);
    grid->addWidget(panel, 0, 0, 3, 1);
    grid->addWidget(preview_, 0, 1, 1, 3);
    grid->addWidget(fault_, 1, 1, 1, 3, Qt::AlignBottom);
    grid->addWidget(resize, 2, 1);
    grid->addWidget(size_, 2, 2);
    grid->addWidget(buttons, 2, 3);
    grid->setColumnStretch(2, 1);
    grid->setRowStretch(1, 1);

    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(reset, &QPushButton::clicked, this, [this] { fill({}); });
    connect(resize, &QPushButton::clicked, this, [this] {
        askExportSize(this);
        refresh();
    });
    if (state.zoom) {
        const Figure shown = edited(original_, edit);
        takeLimits(edit.x, shown.x, state.zoom->x);
        takeLimits(edit.y, shown.y, state.zoom->y);
    }
    for (const QString& name : state.hidden) {
        edit.hidden.push_back(name.toStdString());
    }
    fill(edit);
}

QLineEdit* ChartEditor::makeLine(const QString& name) {
    auto* line = new QLineEdit;
    line->setObjectName(name);
    connect(line, &QLineEdit::textChanged, this, &ChartEditor::refresh);
    return line;
}

ChartEditor::AxisFields ChartEditor::addAxis(QFormLayout& form, const QString& name,
                                             const QString& title) {
    const AxisFields axis{makeLine(name + "Title"), makeLine(name + "Minimum"),
                          makeLine(name + "Maximum")};
    form.addRow(heading(title));
    addFormRow(form, tr("Title"), axis.title, tr("Leave it empty for none."));
    axis.title->setAccessibleName(tr("%1, title").arg(title));
    axis.minimum->setAccessibleName(tr("%1, from").arg(title));
    axis.maximum->setAccessibleName(tr("%1, to").arg(title));
    axis.minimum->setPlaceholderText(tr("automatic"));
    axis.maximum->setPlaceholderText(tr("automatic"));
    addFormRow(form, tr("Limits"), rangeRow(axis.minimum, axis.maximum),
               tr("An empty limit follows the data."));
    return axis;
}

void ChartEditor::addAppearance(QFormLayout& form) {
    logScale_->setObjectName("chartLogScale");
    logScale_->setEnabled(allowsLogScale(original_));
    form.addRow(logScale_);
    form.addRow(heading(tr("Type and legend")));
    fontSize_->setObjectName("fontSize");
    fontSize_->setRange(ChartEdit::fontSizes.first - 1, ChartEdit::fontSizes.last);
    fontSize_->setSpecialValueText(tr("automatic"));
    fontSize_->setSuffix(tr(" pt"));
    addFormRow(form, tr("Font size"), fontSize_, tr("In an exported picture; 9 points as a rule."));
    legend_->addItems({tr("Above"), tr("Below"), tr("To the right"), tr("None")});
    addFormRow(form, tr("Legend"), legend_, tr("Where the legend stands."));
    series_->setObjectName("shownSeries");
    series_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    series_->addItems(legendOf(original_));
    constexpr int mostRows = 5;
    series_->setFixedHeight(std::min(series_->count(), mostRows) * (fontMetrics().height() + 4) +
                            6);
    addFormRow(form, tr("Series"), series_, tr("Only those that are ticked are drawn."));
    form.setRowVisible(legend_, series_->count() > 0);
    form.setRowVisible(series_, series_->count() > 0);
    form.addRow(subject_);
    form.addRow(note_);
    for (const QCheckBox* box : {logScale_, subject_, note_}) {
        connect(box, &QCheckBox::toggled, this, &ChartEditor::refresh);
    }
    connect(fontSize_, &QSpinBox::valueChanged, this, &ChartEditor::refresh);
    connect(legend_, &QComboBox::currentIndexChanged, this, &ChartEditor::refresh);
    connect(series_, &QListWidget::itemChanged, this, &ChartEditor::refresh);
}

void ChartEditor::fill(const ChartEdit& edit) {
    isFilling_ = true;
    showText(*title_, edit.title, original_.title);
    for (const auto& [fields, own, axis] :
         {std::tie(x_, edit.x, original_.x), std::tie(y_, edit.y, original_.y)}) {
        showText(*fields.title, own.title, axis.title);
        fields.minimum->setText(own.minimum ? QString::number(*own.minimum, 'g', 12) : QString());
        fields.maximum->setText(own.maximum ? QString::number(*own.maximum, 'g', 12) : QString());
    }
    logScale_->setChecked(hasLogScale(edited(original_, edit)));
    fontSize_->setValue(edit.fontSize.value_or(0));
    legend_->setCurrentIndex(static_cast<int>(edit.legend));
    for (int row = 0; row < series_->count(); ++row) {
        QListWidgetItem& item = *series_->item(row);
        const bool isHidden = std::ranges::count(edit.hidden, item.text().toStdString()) > 0;
        item.setCheckState(isHidden ? Qt::Unchecked : Qt::Checked);
    }
    subject_->setChecked(edit.subject);
    note_->setChecked(edit.note);
    isFilling_ = false;
    refresh();
}

ChartEdit ChartEditor::edit() const {
    const auto axisOf = [](const AxisFields& fields, const FigureAxis& axis) {
        return AxisEdit{changedText(*fields.title, axis.title), limitIn(*fields.minimum),
                        limitIn(*fields.maximum)};
    };
    ChartEdit edit{.title = changedText(*title_, original_.title),
                   .x = axisOf(x_, original_.x),
                   .y = axisOf(y_, original_.y),
                   .legend = static_cast<LegendPlace>(legend_->currentIndex()),
                   .subject = subject_->isChecked(),
                   .note = note_->isChecked()};
    if (logScale_->isChecked() != hasLogScale(original_)) {
        edit.logScale = logScale_->isChecked();
    }
    if (ChartEdit::fontSizes.contains(fontSize_->value())) {
        edit.fontSize = fontSize_->value();
    }
    for (int row = 0; row < series_->count(); ++row) {
        if (series_->item(row)->checkState() == Qt::Unchecked) {
            edit.hidden.push_back(series_->item(row)->text().toStdString());
        }
    }
    return edit;
}

QString ChartEditor::fault() const {
    const Figure figure = edited(original_, edit());
    for (const FigureAxis* axis : {&figure.x, &figure.y}) {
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
    if (isFilling_) {
        return;
    }
    const QString problem = fault();
    fault_->setMessages(problem.isEmpty() ? QStringList() : QStringList{problem});
    ok_->setEnabled(problem.isEmpty());
    if (!problem.isEmpty()) {
        return;
    }
    ExportSize size = rememberedExportSize();
    size_->setText(tr("As exported, at %1 by %2 cm").arg(size.width).arg(size.height));
    const double pixelsPerCentimetre =
        std::min(preview_->width() / size.width, preview_->height() / size.height);
    size.dotsPerInch =
        static_cast<int>(pixelsPerCentimetre * centimetresPerInch * devicePixelRatioF());
    QImage picture = imageOf(edited(original_, edit()), {}, size);
    picture.setDevicePixelRatio(devicePixelRatioF());
    preview_->setPixmap(QPixmap::fromImage(picture));
}

} // namespace graunt::ui
