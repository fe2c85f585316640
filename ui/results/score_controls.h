#pragma once

#include "pages/result_pages.h"

#include <QObject>

class QCheckBox;
class QComboBox;

namespace graunt::ui {

/// Which score a comparison shows, and how. Whoever lays out its groups owns them.
class ScoreControls : public QObject {
    Q_OBJECT

public:
    explicit ScoreControls(QObject* parent);

    const std::vector<std::pair<Control, QWidget*>>& groups() const { return groups_; }
    /// What the user has chosen stays, as far as the pages have it.
    void setLimits(const ResultPages& pages);
    ScoreChoice choice() const;

Q_SIGNALS:
    void changed();

private:
    QComboBox* metric_;
    QComboBox* reference_;
    QCheckBox* quartiles_;
    std::vector<std::pair<Control, QWidget*>> groups_;
    /// They outlast pages that lack them, as while a comparison starts again.
    QString wantedMetric_;
    QString wantedReference_;
};

} // namespace graunt::ui
