#pragma once

#include "project/latest_job.h"

#include <graunt/import.h>

#include <QDialog>

class QLabel;
class QListWidget;

namespace graunt::ui {

class Banner;
class PopulationList;
class TableEditor;

/// Shows what was recognised in some files, takes corrections and a choice of populations, and
/// reads them. It stays open until they have been read.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    ImportDialog(Jobs& jobs, ImportRequest request, ImportSurvey survey, QWidget* parent);

    /// Does nothing if it is empty.
    void showError(const QString& error);
    void accept() override;
    void reject() override;

Q_SIGNALS:
    void imported(const graunt::Dataset& data);

private:
    QWidget* makeLists();
    void showSurvey();
    void fillTables();
    void showTable();
    void showTableOf(const std::string& population);
    void correct(const std::string& table, const Correction& correction);
    /// Stops what was running. An empty `activity` says that nothing is any more.
    void setBusy(const QString& activity);
    void enableOpen();
    const TableReport* shownTable() const;

    LatestJob job_;
    ImportRequest request_;
    ImportSurvey survey_;
    QString activity_;

    PopulationList* populations_;
    QListWidget* tables_;
    TableEditor* editor_;
    Banner* error_;
    QLabel* status_;
    QPushButton* open_ = nullptr;
};

} // namespace graunt::ui
