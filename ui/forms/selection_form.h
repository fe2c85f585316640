#pragma once

#include "project/data_choice.h"
#include "widgets/number_box.h"

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLineEdit;

namespace graunt::ui {

/// Lists each sex that the data have, and the females with the males. `chosen` is listed too, if a
/// command has made another choice.
void fillSexes(QComboBox& box, const LoadedData& source, const std::vector<Sex>& chosen);
std::vector<Sex> sexesIn(const QComboBox& box);

/// Which data an analysis uses.
class SelectionForm : public QWidget {
    Q_OBJECT

public:
    explicit SelectionForm(QWidget* parent = nullptr);

    void load(const std::vector<DataHandle>& available, const DataChoice& choice);
    /// Without a signal.
    void setSexes(const std::vector<Sex>& sexes);
    /// Sets all of the choice but the further populations.
    void readInto(DataChoice& choice) const;

Q_SIGNALS:
    void edited();

private:
    struct RangeBoxes {
        NumberBox* first;
        NumberBox* last;

        Range value() const { return {first->wholeValue(), last->wholeValue()}; }
        void set(Range value, Range limits) const;
    };

    RangeBoxes addRange(const QString& name, const QString& title, const QString& explanation);
    void showSource(const DataChoice& choice);
    void changePopulation();
    void excludePandemic(bool exclude);
    void showPandemic();

    std::vector<DataHandle> available_;
    DataHandle source_;
    QFormLayout* form_;
    QComboBox* population_;
    QComboBox* sex_;
    QLineEdit* excluded_;
    QCheckBox* pandemic_;
    RangeBoxes ages_{};
    RangeBoxes years_{};
};

} // namespace graunt::ui
