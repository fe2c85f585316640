#pragma once

#include "project/project.h"

#include <QWidget>

class QCheckBox;
class QListWidget;

namespace graunt::ui {

/// The other sex and populations that a coherent model or a comparison takes as well.
class TogetherForm : public QWidget {
    Q_OBJECT

public:
    explicit TogetherForm(const QString& title, QWidget* parent = nullptr);

    void load(const std::vector<DataHandle>& available, const Choices& choices);
    /// Offers what suits that population.
    void offerFor(const DataHandle& source);
    /// Needs the choices' population.
    void readInto(Choices& choices) const;

Q_SIGNALS:
    void edited();

private:
    void tickAll(bool ticked);

    std::vector<DataHandle> available_;
    QCheckBox* bothSexes_;
    /// Offered only for a fit that a command made so.
    QCheckBox* total_;
    QCheckBox* everyone_;
    QListWidget* partners_;
};

} // namespace graunt::ui
