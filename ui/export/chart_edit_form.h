#pragma once

#include "figure/figure.h"

#include <QWidget>

#include <functional>

class QComboBox;
class QFormLayout;
class QLineEdit;
class QTabWidget;

namespace graunt::ui {

/// A field for each edit that applies to a chart, on tabs for its words, its axes and its marks.
class ChartEditForm : public QWidget {
    Q_OBJECT

public:
    explicit ChartEditForm(const Figure& original, QWidget* parent = nullptr);

    /// It signals once, at the end.
    void fill(const ChartEdit& edit);
    ChartEdit edit() const;
    /// For a panel, whose type is that of its figure.
    void hideFontSize();

Q_SIGNALS:
    void edited();

private:
    /// The part of an edit that a field holds.
    template <typename Value>
    using Part = std::function<Value&(ChartEdit&)>;

    struct Field {
        std::function<void(ChartEdit&)> show;
        std::function<void(ChartEdit&)> read;
    };

    QFormLayout& addTab(const QString& title);
    void addWords(QFormLayout& form);
    void addAxis(QFormLayout& form, const QString& name, const QString& title,
                 const FigureAxis& axis, const Part<AxisEdit>& part);
    void addScales(QFormLayout& form);
    void addMarks(QFormLayout& form);
    void addMap(QFormLayout& form, const HeatMap& map);

    QLineEdit* addText(QFormLayout& form, const QString& name, const QString& title,
                       const QString& usual, const Part<std::optional<std::string>>& part);
    QLineEdit* makeLimit(const QString& name, const QString& title,
                         const Part<std::optional<double>>& part);
    void addSwitch(QFormLayout& form, const QString& name, const QString& title, bool usual,
                   const Part<std::optional<bool>>& part);
    template <typename Value>
    void addChoice(QFormLayout& form, const QString& name, const QString& title,
                   const QString& explanation,
                   const std::vector<std::pair<QString, Value>>& choices, const Part<Value>& part);

    const Figure& original_;
    QTabWidget* tabs_;
    std::vector<Field> fields_;
};

} // namespace graunt::ui
