#include "import/table_editor.h"

#include "base/strings.h"
#include "import/table_preview.h"
#include "widgets/banner.h"
#include "widgets/widgets.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QScopedValueRollback>

namespace graunt::ui {
namespace {

/// The first item stands for no choice, and says why if the columns make it.
void showChoice(QComboBox& box, int index, bool byColumns) {
    box.setItemText(0, byColumns ? QObject::tr("As the columns say") : QObject::tr("Not known"));
    box.setCurrentIndex(byColumns ? 0 : index);
    box.setEnabled(!byColumns);
}

QString shortened(const std::vector<std::string>& names) {
    constexpr int mostShown = 6;
    const QStringList all = toStringList(names);
    return all.size() <= mostShown ? all.join(", ")
                                   : all.first(mostShown - 2).join(", ") + ", … " + all.last();
}

} // namespace

TableEditor::TableEditor(QWidget* parent)
    : QWidget(parent), name_(heading({})), title_(footnote()),
      remarks_(new Banner(Banner::Kind::Warning, "importRemarks")),
      statistic_(compactComboBox("importStatistic")), sex_(compactComboBox("importSex")),
      population_(new QLineEdit), decimalMark_(compactComboBox("importDecimalMark")),
      fields_(makeFields()), suggestion_(new QPushButton), preview_(new TablePreview) {
    name_->setObjectName("importName");
    for (QLabel* label : {name_, title_}) {
        label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    }
    suggestion_->setObjectName("importSuggestion");
    suggestion_->setAutoDefault(false);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(4, 0, 0, 0);
    column->addWidget(name_);
    column->addWidget(title_);
    column->addWidget(remarks_);
    column->addWidget(fields_);
    column->addWidget(suggestion_, 0, Qt::AlignLeft);
    column->addWidget(preview_, 1);

    connect(suggestion_, &QPushButton::clicked, this,
            [this] { change([this] { correction_.columns = table_.suggestedColumns; }); });
    connect(preview_, &TablePreview::renamed, this,
            [this] { change([this] { correction_.columns = preview_->columnNames(); }); });
}

QWidget* TableEditor::makeFields() {
    // In the order of the enumerations.
    statistic_->addItems(
        {{}, tr("Deaths"), tr("Exposures"), tr("Death rates"), tr("1 January population counts")});
    sex_->addItems({{}, tr("Female"), tr("Male"), tr("Total")});
    decimalMark_->addItems({tr("As the numbers show"), tr("Point: 1,234.5"), tr("Comma: 1.234,5")});
    population_->setObjectName("importPopulation");

    auto* fields = new QWidget;
    auto* row = new QHBoxLayout(fields);
    row->setContentsMargins({});
    row->setSpacing(16);
    const auto addPair = [&](const QString& upperTitle, QWidget* upper, const QString& lowerTitle,
                             QWidget* lower) {
        auto* form = new QFormLayout;
        form->addRow(upperTitle, upper);
        form->addRow(lowerTitle, lower);
        row->addLayout(form, 1);
    };
    addPair(tr("&Holds"), statistic_, tr("&Population"), population_);
    addPair(tr("&Sex"), sex_, tr("&Decimal mark"), decimalMark_);

    connect(statistic_, &QComboBox::currentIndexChanged, this, [this](int index) {
        change([&] { correction_.statistic = static_cast<Statistic>(index); });
    });
    connect(sex_, &QComboBox::currentIndexChanged, this, [this](int index) {
        change([&] {
            correction_.sex =
                index == 0 ? std::nullopt : std::optional(static_cast<Sex>(index - 1));
        });
    });
    connect(decimalMark_, &QComboBox::currentIndexChanged, this, [this](int index) {
        change([&] { correction_.decimalMark = static_cast<DecimalMark>(index); });
    });
    connect(population_, &QLineEdit::editingFinished, this, [this] {
        if (population_->isModified()) {
            change([this] { correction_.population = population_->text().toStdString(); });
        }
    });
    return fields;
}

void TableEditor::change(const std::function<void()>& edit) {
    if (loading_) {
        return;
    }
    const Correction before = correction_;
    edit();
    if (correction_ != before) {
        Q_EMIT corrected(table_.id, correction_);
    }
}

void TableEditor::loadFields() {
    showChoice(*statistic_, static_cast<int>(table_.statistic), table_.columnsGiveStatistic);
    showChoice(*sex_, table_.sex ? static_cast<int>(*table_.sex) + 1 : 0, table_.columnsGiveSex);
    decimalMark_->setCurrentIndex(static_cast<int>(correction_.decimalMark));
    population_->setText(table_.columnsGivePopulation ? tr("As the columns say")
                                                      : QString::fromStdString(table_.population));
    population_->setEnabled(!table_.columnsGivePopulation);
}

void TableEditor::load(const TableReport& table, const Correction& correction) {
    const QScopedValueRollback guard(loading_, true);
    table_ = table;
    correction_ = correction;
    const QString name = QString::fromStdString(table.name);
    name_->setText(table.layout.empty()
                       ? name
                       : QString("%1 · %2").arg(name, QString::fromStdString(table.layout)));
    title_->setText(QString::fromStdString(table.title).simplified().left(300));
    title_->setVisible(!table.title.empty());
    QStringList remarks = toStringList(table.assumptions);
    if (!table.problem.empty()) {
        remarks.prepend(QString::fromStdString(table.problem));
    }
    remarks_->setMessages(remarks);
    loadFields();
    fields_->setEnabled(!table.rows.empty());
    suggestion_->setText(tr("Name the columns %1").arg(shortened(table.suggestedColumns)));
    suggestion_->setVisible(!table.suggestedColumns.empty() && table.layout.empty());
    preview_->load(table, correction.columns);
}

} // namespace graunt::ui
