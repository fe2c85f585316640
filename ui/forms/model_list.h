#pragma once

#include <graunt/model.h>

#include <QWidget>

#include <functional>
#include <memory>

class QListWidget;

namespace graunt::ui {

/// Some models, each with its options, and buttons to add, edit and remove them.
class ModelList : public QWidget {
    Q_OBJECT

public:
    /// `name` is the list's object name. `series` gives the data that the models must suit, or
    /// null.
    ModelList(const QString& name, int lines,
              std::function<std::shared_ptr<const Series>()> series = {});

    const std::vector<ModelSpec>& models() const { return models_; }
    /// A change for which `check` throws InputError is refused with its message.
    void setCheck(std::function<void(const std::vector<ModelSpec>&)> check) {
        check_ = std::move(check);
    }
    /// Without a signal.
    void setModels(std::vector<ModelSpec> models);

Q_SIGNALS:
    void edited();

private:
    /// Replaces the model in that row, or without one adds to the list.
    void askForModels(std::optional<int> row);
    void removeModel();
    void showModels();

    QListWidget* list_;
    std::function<std::shared_ptr<const Series>()> series_;
    std::function<void(const std::vector<ModelSpec>&)> check_ = [](const auto&) {};
    std::vector<ModelSpec> models_;
};

} // namespace graunt::ui
