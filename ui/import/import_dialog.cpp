#include "import/import_dialog.h"

#include "import/population_list.h"
#include "import/table_editor.h"
#include "widgets/banner.h"
#include "widgets/widgets.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>
#include <QScreen>
#include <QSplitter>

#include <algorithm>

namespace graunt::ui {
namespace {

/// In the order in which they are listed.
enum class Standing : std::uint8_t { NeedsHelp, Read, PassedOver };

Standing standingOf(const TableReport& table) {
    if (table.correctable) {
        return Standing::NeedsHelp;
    }
    return table.usedFor.empty() ? Standing::PassedOver : Standing::Read;
}

} // namespace

ImportDialog::ImportDialog(Jobs& jobs, ImportRequest request, ImportSurvey survey, QWidget* parent)
    : QDialog(parent), job_(jobs, this), request_(std::move(request)), survey_(std::move(survey)),
      populations_(new PopulationList), tables_(new QListWidget), editor_(new TableEditor),
      error_(new Banner(Banner::Kind::Error, "importError")), status_(new QLabel) {
    setObjectName("importDialog");
    setWindowTitle(tr("Import"));
    const int em = QFontInfo(font()).pixelSize();
    resize(QSize(88 * em, 52 * em).boundedTo(screen()->availableSize() - QSize(40, 60)));

    auto* panes = new QSplitter;
    panes->setChildrenCollapsible(false);
    panes->addWidget(makeLists());
    panes->addWidget(editor_);
    panes->setStretchFactor(1, 1);
    panes->setSizes({27 * em, 60 * em});
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
    open_ = buttons->button(QDialogButtonBox::Open);
    open_->setObjectName("importOpen");
    buttons->button(QDialogButtonBox::Cancel)->setObjectName("importCancel");
    auto* bottom = new QHBoxLayout;
    bottom->addWidget(status_, 1, Qt::AlignRight);
    bottom->addWidget(buttons);
    auto* column = new QVBoxLayout(this);
    column->addWidget(panes, 1);
    column->addWidget(error_);
    column->addLayout(bottom);

    connect(buttons, &QDialogButtonBox::accepted, this, &ImportDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &ImportDialog::reject);
    connect(populations_, &PopulationList::choiceChanged, this, &ImportDialog::enableOpen);
    connect(populations_, &PopulationList::pointedAt, this, &ImportDialog::showTableOf);
    connect(tables_, &QListWidget::currentRowChanged, this, &ImportDialog::showTable);
    connect(tables_, &QListWidget::itemChanged, this, [this](const QListWidgetItem* item) {
        const std::string id = survey_.tables.at(tables_->row(item)).id;
        Correction correction = request_.corrections[id];
        correction.leaveOut = item->checkState() == Qt::Unchecked;
        correct(id, correction);
    });
    connect(editor_, &TableEditor::corrected, this, &ImportDialog::correct);
    showSurvey();
}

QWidget* ImportDialog::makeLists() {
    tables_->setObjectName("importTables");
    tables_->setAccessibleName(tr("Files and sheets"));
    tables_->setUniformItemSizes(true);
    tables_->setTextElideMode(Qt::ElideLeft);
    tables_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* lists = new QWidget;
    auto* column = new QVBoxLayout(lists);
    column->setContentsMargins(0, 0, 4, 0);
    column->addWidget(populations_, 3);
    column->addWidget(heading(tr("Files and sheets")));
    column->addWidget(tables_, 2);
    return lists;
}

void ImportDialog::showSurvey() {
    std::ranges::stable_sort(survey_.tables, {}, standingOf);
    populations_->setPopulations(survey_.populations);
    fillTables();
    error_->setMessages({});
    const TableReport* shown = shownTable();
    if (shown == nullptr || shown->problem != survey_.problem) {
        showError(QString::fromStdString(survey_.problem));
    }
    enableOpen();
}

void ImportDialog::fillTables() {
    const QVariant current =
        tables_->currentItem() != nullptr ? tables_->currentItem()->data(Qt::UserRole) : QVariant();
    const QSignalBlocker blocker(tables_);
    tables_->clear();
    for (const TableReport& table : survey_.tables) {
        const QString name = QString::fromStdString(table.name);
        const Standing standing = standingOf(table);
        auto* item = new QListWidgetItem(
            standing == Standing::Read
                ? name
                : (standing == Standing::NeedsHelp ? tr("%1 (unclear)") : tr("%1 (not used)"))
                      .arg(name),
            tables_);
        const auto correction = request_.corrections.find(table.id);
        const bool leftOut =
            correction != request_.corrections.end() && correction->second.leaveOut;
        item->setCheckState(leftOut ? Qt::Unchecked : Qt::Checked);
        item->setData(Qt::UserRole, QString::fromStdString(table.id));
        item->setToolTip(toolTipOf(name));
        if (standing == Standing::PassedOver) {
            item->setForeground(palette().brush(QPalette::PlaceholderText));
        }
        if (tables_->count() == 1 || item->data(Qt::UserRole) == current) {
            tables_->setCurrentItem(item);
        }
    }
    showTable();
}

const TableReport* ImportDialog::shownTable() const {
    const int row = tables_->currentRow();
    return row >= 0 && row < std::ssize(survey_.tables) ? &survey_.tables[row] : nullptr;
}

void ImportDialog::showTable() {
    const TableReport* table = shownTable();
    editor_->setVisible(table != nullptr);
    if (table != nullptr) {
        const auto found = request_.corrections.find(table->id);
        editor_->load(*table, found == request_.corrections.end() ? Correction{} : found->second);
    }
}

void ImportDialog::showTableOf(const std::string& population) {
    const auto found = std::ranges::find_if(survey_.tables, [&](const TableReport& table) {
        return std::ranges::count(table.usedFor, population) > 0;
    });
    if (found != survey_.tables.end()) {
        tables_->setCurrentRow(static_cast<int>(found - survey_.tables.begin()));
    }
}

void ImportDialog::showError(const QString& error) {
    if (!error.isEmpty()) {
        error_->setMessages({error});
    }
}

void ImportDialog::setBusy(const QString& activity) {
    job_.abandon();
    activity_ = activity;
    enableOpen();
}

void ImportDialog::enableOpen() {
    const bool anyChosen = !populations_->chosen().empty();
    open_->setEnabled(activity_.isEmpty() && anyChosen);
    const bool prompts = activity_.isEmpty() && !anyChosen && survey_.problem.empty();
    status_->setText(prompts ? tr("Tick the populations to open.") : activity_);
}

void ImportDialog::correct(const std::string& table, const Correction& correction) {
    request_.corrections[table] = correction;
    setBusy(tr("Looking again…"));
    job_.start<ImportSurvey>(
        tr("Looking at the files"),
        [request = request_](const FitControl& control) {
            return surveyImport(request, control.stop);
        },
        [this](Outcome<ImportSurvey> outcome) {
            setBusy({});
            if (outcome.value) {
                survey_ = std::move(*outcome.value);
                showSurvey();
            }
            showError(outcome.error);
        });
}

void ImportDialog::accept() {
    ImportRequest request = request_;
    // Asking for all by name would let one broken population stop the rest.
    if (const auto chosen = populations_->chosen(); chosen.size() < survey_.populations.size()) {
        request.populations = chosen;
    }
    setBusy(tr("Reading…"));
    job_.start<Dataset>(
        tr("Reading the files"),
        [request](const FitControl& control) { return importData(request, control.stop); },
        [this](const Outcome<Dataset>& outcome) {
            setBusy({});
            showError(outcome.error);
            if (outcome.value) {
                Q_EMIT imported(*outcome.value);
                QDialog::accept();
            }
        });
}

void ImportDialog::reject() {
    setBusy({});
    QDialog::reject();
}

} // namespace graunt::ui
