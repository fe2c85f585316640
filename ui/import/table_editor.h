#pragma once

#include <graunt/import.h>

#include <QWidget>

class QComboBox;
class QLabel;
class QLineEdit;
class QPushButton;

namespace graunt::ui {

class Banner;
class TablePreview;

/// One table's first rows, and what it was taken for, to correct.
class TableEditor : public QWidget {
    Q_OBJECT

public:
    explicit TableEditor(QWidget* parent = nullptr);

    void load(const TableReport& table, const Correction& correction);

Q_SIGNALS:
    void corrected(const std::string& table, const graunt::Correction& correction);

private:
    QWidget* makeFields();
    void loadFields();
    /// Tells of the change, if `edit` makes one.
    void change(const std::function<void()>& edit);

    TableReport table_;
    Correction correction_;
    bool loading_ = false;

    QLabel* name_;
    QLabel* title_;
    Banner* remarks_;
    QComboBox* statistic_;
    QComboBox* sex_;
    QLineEdit* population_;
    QComboBox* decimalMark_;
    QWidget* fields_;
    QPushButton* suggestion_;
    TablePreview* preview_;
};

} // namespace graunt::ui
