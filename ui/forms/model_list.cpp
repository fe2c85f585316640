#include "forms/model_list.h"

#include "forms/model_dialog.h"
#include "pages/fit_description.h"
#include "widgets/widgets.h"

#include <graunt/error.h>

#include <QBoxLayout>
#include <QListWidget>
#include <QMessageBox>
#include <QPushButton>

#include <algorithm>

namespace graunt::ui {

ModelList::ModelList(const QString& name, int lines,
                     std::function<std::shared_ptr<const Series>()> series)
    : list_(new QListWidget), series_(std::move(series)) {
    list_->setObjectName(name);
    list_->setAccessibleName(tr("Models"));
    list_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    whenFontChanges(*list_, [this, lines] {
        list_->setFixedHeight(lines * list_->fontMetrics().height() + 8);
    });
    list_->setWordWrap(true);
    list_->setAlternatingRowColors(true);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addWidget(list_);
    auto* row = new QHBoxLayout;
    column->addLayout(row);
    const auto addButton = [&](const char* id, const QString& text, bool needsRow,
                               const std::function<void()>& action) {
        auto* button = new QPushButton(text);
        button->setObjectName(id);
        button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        row->addWidget(button);
        connect(button, &QPushButton::clicked, this, action);
        connect(list_, &QListWidget::currentRowChanged, button,
                [=](int current) { button->setEnabled(!needsRow || current >= 0); });
    };
    const auto edit = [this] { askForModels(list_->currentRow()); };
    addButton("addModel", tr("Add…"), false, [this] { askForModels({}); });
    addButton("editModel", tr("Edit…"), true, edit);
    addButton("removeModel", tr("Remove"), true, [this] { removeModel(); });
    connect(list_, &QListWidget::itemDoubleClicked, this, edit);
}

void ModelList::askForModels(std::optional<int> row) {
    ModelDialog dialog(row ? models_.at(*row) : ModelSpec{graunt::models().front().id},
                       series_ ? series_().get() : nullptr, this);
    if (dialog.exec() != QDialog::Accepted) {
        return;
    }
    const std::vector<ModelSpec> before = models_;
    auto at = row ? models_.erase(models_.begin() + *row) : models_.end();
    for (const ModelSpec& model : dialog.chosen()) {
        if (std::ranges::count(models_, withDefaults(model), withDefaults) == 0) {
            at = models_.insert(at, model) + 1;
        }
    }
    const auto last = static_cast<int>(at - models_.begin()) - 1;
    try {
        check_(models_);
    } catch (const InputError& error) {
        models_ = before;
        QMessageBox::warning(this, tr("Not added"), error.what());
        return;
    }
    showModels();
    list_->setCurrentRow(std::max(0, last));
    Q_EMIT edited();
}

void ModelList::removeModel() {
    const int row = list_->currentRow();
    models_.erase(models_.begin() + row);
    showModels();
    list_->setCurrentRow(std::min(row, list_->count() - 1));
    Q_EMIT edited();
}

void ModelList::showModels() {
    list_->clear();
    list_->addItems(namesOf(models_));
    for (int row = 0; const ModelSpec& model : models_) {
        list_->item(row++)->setToolTip(toolTipOf(QString::fromStdString(toString(model))));
    }
    list_->setCurrentRow(0);
}

void ModelList::setModels(std::vector<ModelSpec> models) {
    models_ = std::move(models);
    showModels();
}

} // namespace graunt::ui
