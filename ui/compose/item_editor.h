#pragma once

#include "project/project.h"
#include "publish/item_cache.h"

#include <QWidget>

class QPlainTextEdit;
class QPushButton;
class QVBoxLayout;

namespace graunt::ui {

class Banner;

/// Edits one kind of item of the project's document. It is the pane that shows the item, and it has
/// a form to stand beside that.
class ItemEditor : public QWidget {
    Q_OBJECT

public:
    /// The caller gives it a parent.
    QWidget* form() const { return form_; }
    /// Shows the item with that id as the project now has it. Call it again after each change.
    virtual void load(int id) = 0;

protected:
    ItemEditor(Project& project, std::shared_ptr<ItemCache> cache);

    Project& project() const { return project_; }
    const std::shared_ptr<ItemCache>& cache() const { return cache_; }
    /// Puts what shows the item under the messages.
    void setView(QWidget* view);
    /// Tells the user if any of these results is out of date, or has changed since it was kept.
    void showState(const std::vector<ItemSource>& sources);
    void showError(const QString& error);
    /// A button that adds the item to the end of the report.
    QPushButton* reportButton(const QString& name, const std::function<ReportBlock()>& block);
    /// The user has accepted that the item now shows other numbers.
    virtual void acceptChanges(Document& document) = 0;

private:
    Project& project_;
    std::shared_ptr<ItemCache> cache_;
    QWidget* form_;
    QVBoxLayout* column_;
    Banner* error_;
    Banner* state_;
};

/// A field for a few lines of plain text.
QPlainTextEdit* textField(const QString& name, const QString& title, int lines);
/// Without a signal. A text that is the same is left alone, and so is its cursor.
void setPlainText(QPlainTextEdit& field, const QString& text);

} // namespace graunt::ui
