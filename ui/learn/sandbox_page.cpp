#include "learn/sandbox_page.h"

#include "figure/ticks.h"
#include "results/chart_grid.h"
#include "text/manual.h"
#include "text/markdown_view.h"
#include "widgets/help_window.h"
#include "widgets/panel_layout.h"
#include "widgets/widgets.h"

#include <QGridLayout>
#include <QLabel>
#include <QPushButton>
#include <QSlider>

#include <cmath>

namespace graunt::ui {
namespace {

double stepsPerUnit(const SandboxSlider& slider) {
    return std::pow(10, slider.decimals);
}

} // namespace

SandboxPage::SandboxPage(Sandbox sandbox, QWidget* parent)
    : QWidget(parent), sandbox_(std::move(sandbox)), values_(sandbox_.sliders.size()),
      charts_(new ChartGrid) {
    setObjectName("sandbox");
    setHelpPage(*this, pageOfModel(sandbox_.model));
    auto* explanation = new MarkdownView;
    explanation->setAccessibleName(tr("Explanation"));
    explanation->actAsLabel();
    explanation->showText(sandbox_.explanation, {});
    PanelLayout layout;
    layout.addSection(sandbox_.title, explanation);
    for (std::size_t index = 0; index < values_.size(); ++index) {
        layout.add(makeSlider(index));
    }
    layout.add(footnote(sandbox_.subject));
    auto* reset = new QPushButton(tr("Reset"));
    reset->setObjectName("resetSandbox");
    auto* close = new QPushButton(tr("Close the sandbox"));
    close->setObjectName("closeSandbox");
    auto* panel = new QWidget;
    layout.install(panel, reset, close);
    whenFontChanges(*panel,
                    [panel] { panel->setFixedWidth(20 * QFontInfo(panel->font()).pixelSize()); });

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 4, 8, 4);
    row->addWidget(panel);
    row->addWidget(charts_, 1);
    connect(reset, &QPushButton::clicked, this, &SandboxPage::reset);
    connect(close, &QPushButton::clicked, this, &SandboxPage::closeRequested);
    connect(charts_, &ChartGrid::cardAdded, this, [this](ChartCard* card) {
        connect(card, &ChartCard::editRequested, this, [this, card] {
            if (const auto edit = card->askForEdit()) {
                edits_[card->original().id] = *edit;
                redraw();
            }
        });
    });
    setFocusProxy(sliders_.front());
    SandboxPage::reset();
}

QWidget* SandboxPage::makeSlider(std::size_t index) {
    const SandboxSlider& own = sandbox_.sliders[index];
    const double steps = stepsPerUnit(own);
    QSlider* slider = sliders_.emplace_back(new QSlider(Qt::Horizontal));
    slider->setObjectName(own.name);
    slider->setAccessibleName(own.title);
    slider->setAccessibleDescription(own.explanation);
    slider->setRange(qCeil(own.limits.low * steps), qFloor(own.limits.high * steps));
    slider->setSingleStep(std::max(1, (slider->maximum() - slider->minimum()) / 100));
    slider->setPageStep(10 * slider->singleStep());
    auto* number = new QLabel(formatFixed(slider->value() / steps, own.decimals));
    connect(slider, &QSlider::valueChanged, this, [=, this, decimals = own.decimals](int step) {
        number->setText(formatFixed(step / steps, decimals));
        if (!isResetting_) {
            values_[index] = step / steps;
            redraw();
        }
    });
    auto* box = new QWidget;
    box->setToolTip(toolTipOf(own.explanation));
    auto* grid = new QGridLayout(box);
    grid->setContentsMargins(0, 4, 0, 4);
    grid->setVerticalSpacing(2);
    grid->addWidget(new QLabel(own.title), 0, 0);
    grid->addWidget(number, 0, 1, Qt::AlignRight);
    grid->addWidget(slider, 1, 0, 1, 2);
    return box;
}

void SandboxPage::reset() {
    isResetting_ = true;
    for (std::size_t index = 0; const SandboxSlider& own : sandbox_.sliders) {
        values_[index] = own.start;
        sliders_[index++]->setValue(qRound(own.start * stepsPerUnit(own)));
    }
    isResetting_ = false;
    redraw();
}

void SandboxPage::redraw() {
    std::vector<Figure> figures = sandbox_.figures(values_);
    for (Figure& figure : figures) {
        figure.subject = tr("Set by hand in a sandbox.") + ' ' + sandbox_.subject;
    }
    charts_->setFigures(std::move(figures), "sandbox",
                        [this](const Figure& figure) { return edits_[figure.id]; });
}

} // namespace graunt::ui
