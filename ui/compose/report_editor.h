#pragma once

#include "compose/item_editor.h"
#include "project/latest_job.h"

class QLabel;
class QLineEdit;
class QMenu;

namespace graunt::ui {

class OrderList;
class ReportPreview;

/// The report's blocks, which the user adds, writes and orders, beside the report that they make.
class ReportEditor : public ItemEditor {
    Q_OBJECT

public:
    ReportEditor(Project& project, std::shared_ptr<ItemCache> cache);

    void load(int id) override;
    /// It is the title of a report that has none.
    void setProjectName(const QString& name);

Q_SIGNALS:
    /// `suffix` is "pdf", "html" or "xlsx".
    void exportRequested(const QString& suffix);

private:
    void acceptChanges(Document& document) override;
    void layOutForm();
    void fillAddMenu(QMenu& menu);
    /// After the current block.
    void insert(const ReportBlock& block);
    void editBlocks(const std::function<void(std::vector<ReportBlock>&)>& change,
                    const std::string& topic = {});
    void showBlock();
    /// Unless the preview is already of the project as it is.
    void startPreview();

    LatestJob job_;
    QString projectName_;
    /// What the preview shows, or is about to.
    std::optional<Graph> previewed_;
    /// The document with the suggested report. It is unset until the preview shows that.
    std::optional<Document> suggestion_;
    QLineEdit* title_;
    QLabel* suggestionNote_;
    QPushButton* adopt_;
    QPushButton* add_;
    OrderList* blocks_;
    QLabel* textTitle_;
    QPlainTextEdit* text_;
    ReportPreview* preview_;
};

} // namespace graunt::ui
