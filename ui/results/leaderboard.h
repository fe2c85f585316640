#pragma once

#include "pages/result_pages.h"

#include <QWidget>

class QPushButton;
class QStandardItemModel;

namespace graunt::ui {

class FrozenTable;

/// The models of a comparison in a table that sorts by any column.
class Leaderboard : public QWidget {
    Q_OBJECT

public:
    explicit Leaderboard(QWidget* parent = nullptr);

    /// The sorting stays, and so does a row that the user has chosen.
    void setRanking(const Ranking& ranking);

Q_SIGNALS:
    /// The user wants a fit of the chosen model, else of the best.
    void fitRequested(int model);

protected:
    void changeEvent(QEvent* event) override;

private:
    std::optional<int> chosenModel() const;
    void fitToContents();

    QStandardItemModel* model_;
    FrozenTable* view_;
    QPushButton* use_;
    /// Unset while nothing is ranked.
    std::optional<int> best_;
    /// The header's own would move as columns come and go.
    int sortColumn_ = 0;
    Qt::SortOrder sortOrder_ = Qt::AscendingOrder;
};

} // namespace graunt::ui
