#pragma once

#include <QStringList>

class QComboBox;
class QFormLayout;
class QLabel;
class QWidget;

// Small widgets that the forms share.

namespace graunt::ui {

/// Wraps its words and never reads them as markup, since they may come from a file.
QLabel* plainLabel(const QString& text = {});
QLabel* heading(const QString& text);
/// A plain label in small, quiet type.
QLabel* footnote(const QString& text = {});

/// Does not widen the form for a long name, and ignores the wheel until it has the focus.
QComboBox* compactComboBox(const QString& objectName);

/// Without a signal. It leaves the items alone if they are the same, as its list may be open. A
/// negative `current` chooses the first.
void setItems(QComboBox& box, const QStringList& items, int current);

/// Labels in one column of a common width, so that the fields of several forms line up.
QFormLayout* compactForm(QWidget* parent);
void addFormRow(QFormLayout& form, const QString& title, QWidget* field,
                const QString& explanation);

/// The widgets side by side, after a title that also names the first.
QWidget* titledRow(const QString& title, std::initializer_list<QWidget*> widgets);

/// For a tool tip, which wraps only if it is markup.
QString toolTipOf(const QString& text);

} // namespace graunt::ui
