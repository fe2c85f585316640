#pragma once

#include "compose/item_editor.h"

class QLabel;

namespace graunt::ui {

class NoticeBar;
class TablePane;

/// A saved table. Its filters and its layout can be changed, and are saved with it.
class SavedTableEditor : public ItemEditor {
    Q_OBJECT

public:
    SavedTableEditor(Project& project, std::shared_ptr<ItemCache> cache);

    void load(int id) override;

private:
    void acceptChanges(Document& document) override;

    /// What the pane holds.
    SavedTable shown_;
    ResultPtr result_;
    /// It is quick once the table has been made.
    std::function<Notices()> notices_;
    QLabel* name_;
    QLabel* origin_;
    NoticeBar* noticeBar_;
    TablePane* table_;
};

} // namespace graunt::ui
