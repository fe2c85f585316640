#pragma once

#include "pages/result_pages.h"

#include <QObject>

class QCheckBox;
class QComboBox;

namespace graunt::ui {

/// The scale of a mixture, and the quantity whose chains are shown. Whoever lays out its groups
/// owns them.
class PosteriorControls : public QObject {
    Q_OBJECT

public:
    explicit PosteriorControls(QObject* parent);

    const std::vector<std::pair<Control, QWidget*>>& groups() const { return groups_; }
    /// What the user has chosen stays, if it is among them.
    void setQuantities(const QStringList& names);
    void readInto(ViewSettings& view) const;

Q_SIGNALS:
    void changed();

private:
    QCheckBox* logScale_;
    QComboBox* quantity_;
    std::vector<std::pair<Control, QWidget*>> groups_;
    QString wanted_;
};

} // namespace graunt::ui
