#include "learn/lesson_pane.h"

#include "text/markdown_view.h"
#include "widgets/help_window.h"
#include "widgets/widgets.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QToolButton>

namespace graunt::ui {

LessonPane::LessonPane(QWidget* parent)
    : QWidget(parent), title_(heading({})), place_(plainLabel()), text_(new MarkdownView),
      setUp_(makeButton("lessonSetUp", {})),
      reveal_(makeButton("lessonAnswer", tr("Show the answer"))),
      back_(makeButton("lessonBack", tr("Back"))), next_(makeButton("lessonNext", {})) {
    setObjectName("lesson");
    setHelpPage(*this, "teaching");
    text_->setObjectName("lessonText");
    text_->setAccessibleName(tr("Lesson"));
    text_->document()->setDocumentMargin(10);
    scaleFont(*text_, 1.1);
    place_->setObjectName("lessonPlace");
    place_->setAlignment(Qt::AlignCenter);
    setUp_->setIcon(QIcon(":/resources/icons/play.svg"));
    setUp_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    reveal_->setCheckable(true);
    auto* close = new QToolButton;
    close->setObjectName("lessonClose");
    close->setText("×");
    close->setToolTip(tr("Close the lesson"));
    close->setAccessibleName(close->toolTip());
    close->setAutoRaise(true);
    whenFontChanges(*this, [this] { setMinimumWidth(23 * QFontInfo(font()).pixelSize()); });

    auto* top = new QHBoxLayout;
    top->addWidget(title_, 1);
    top->addWidget(close, 0, Qt::AlignTop);
    auto* steps = new QHBoxLayout;
    steps->addWidget(back_);
    steps->addWidget(place_, 1);
    steps->addWidget(next_);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(8, 6, 2, 6);
    column->addLayout(top);
    column->addWidget(text_, 1);
    column->addWidget(setUp_);
    column->addWidget(reveal_);
    column->addLayout(steps);

    connect(close, &QToolButton::clicked, this, [this] { goTo(-1); });
    connect(back_, &QPushButton::clicked, this, [this] { goTo(step_ - 1); });
    connect(next_, &QPushButton::clicked, this, [this] { goTo(step_ + 1); });
    connect(reveal_, &QPushButton::clicked, this, [this] {
        showStep();
        text_->showEnd();
    });
    connect(setUp_, &QPushButton::clicked, this, [this] {
        if (const auto& setup = lesson_.steps.at(step_).setup) {
            Q_EMIT setupRequested(*setup);
        }
    });
    connect(text_, &MarkdownView::pageRequested, this,
            [this](const QUrl& link) { openHelp(*this, pageOfLink(link)); });
    hide();
}

QPushButton* LessonPane::makeButton(const char* name, const QString& text) {
    auto* button = new QPushButton(text);
    button->setObjectName(name);
    return button;
}

void LessonPane::start(Lesson lesson) {
    lesson_ = std::move(lesson);
    title_->setText(lesson_.title);
    show();
    goTo(0);
}

void LessonPane::goTo(int step) {
    if (step < 0 || step >= std::ssize(lesson_.steps)) {
        hide();
        Q_EMIT closed();
        return;
    }
    step_ = step;
    reveal_->setChecked(false);
    showStep();
    (setUp_->isVisible() ? setUp_ : next_)->setFocus();
}

void LessonPane::showStep() {
    const LessonStep& step = lesson_.steps.at(step_);
    const bool asks = !step.question.trimmed().isEmpty();
    QString text =
        (step_ == 0 ? lesson_.introduction : "") + "\n### " + step.title + '\n' + step.text;
    text += asks ? "\n#### " + tr("Question") + '\n' + step.question : "";
    text += reveal_->isChecked() ? "\n#### " + tr("Answer") + '\n' + step.answer : "";
    text_->showText(text, lesson_.path.startsWith(':') ? QUrl("qrc" + lesson_.path)
                                                       : QUrl::fromLocalFile(lesson_.path));
    setUp_->setText(step.setup ? withoutMnemonics(step.setup->button) : QString());
    setUp_->setVisible(step.setup.has_value());
    reveal_->setVisible(asks);
    reveal_->setText(reveal_->isChecked() ? tr("Hide the answer") : tr("Show the answer"));
    back_->setEnabled(step_ > 0);
    next_->setText(step_ + 1 < std::ssize(lesson_.steps) ? tr("Next") : tr("Finish"));
    place_->setText(tr("Step %1 of %2").arg(step_ + 1).arg(lesson_.steps.size()));
}

} // namespace graunt::ui
