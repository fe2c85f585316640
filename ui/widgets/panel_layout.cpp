#include "widgets/panel_layout.h"

#include "widgets/flat_style.h"
#include "widgets/widgets.h"

#include <graunt/graph.h>

#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>
#include <QScrollBar>

namespace graunt::ui {

PanelLayout::PanelLayout() : fields_(new QWidget), column_(new QVBoxLayout(fields_)) {
    column_->setContentsMargins(10, 8, 8, 6);
    column_->setSpacing(4);
}

void PanelLayout::add(QWidget* widget) {
    column_->addWidget(widget);
}

void PanelLayout::addSection(const QString& title, QWidget* contents) {
    if (column_->count() > 0) {
        column_->addSpacing(10);
    }
    add(sectionHeading(title));
    if (contents != nullptr) {
        add(contents);
    }
}

NumberBox* PanelLayout::addNumber(const QString& name, const QString& title, Interval limits,
                                  const QString& explanation) {
    auto* box = new NumberBox(true);
    box->setObjectName(name);
    box->setLimits(limits);
    auto* row = new QWidget;
    addFormRow(*compactForm(row), title, box, explanation);
    add(row);
    return box;
}

NumberBox* PanelLayout::addSeed() {
    return addNumber("seed", QObject::tr("Seed"), {0, largestProjectSeed},
                     QObject::tr("Starts the random draws of bootstraps and sample paths."));
}

void PanelLayout::install(QWidget* panel, QWidget* button, QWidget* beside) {
    column_->addStretch();
    auto* scroll = new QScrollArea;
    scroll->setFrameShape(QFrame::NoFrame);
    scroll->setWidgetResizable(true);
    scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroll->setWidget(fields_);
    scroll->setFocusPolicy(Qt::NoFocus);
    // Some fields are wider once they are filled.
    constexpr int spare = 8;
    const double ems =
        (fields_->minimumSizeHint().width() + spare) / QFontMetricsF(scroll->font()).height();
    whenFontChanges(*scroll, [scroll, ems] {
        scroll->setMinimumWidth(qRound(ems * QFontMetricsF(scroll->font()).height()) +
                                scroll->verticalScrollBar()->sizeHint().width());
    });

    auto* actions = new QHBoxLayout;
    actions->setContentsMargins(10, 4, 8, 6);
    if (auto* main = qobject_cast<QPushButton*>(button)) {
        makePrimary(*main);
    }
    actions->addWidget(button);
    actions->addWidget(beside, 1);
    auto* whole = new QVBoxLayout(panel);
    whole->setContentsMargins({});
    whole->addWidget(scroll, 1);
    whole->addLayout(actions);
}

void finishEditing(const QWidget& panel) {
    for (NumberBox* box : panel.findChildren<NumberBox*>()) {
        box->interpretText();
    }
}

} // namespace graunt::ui
