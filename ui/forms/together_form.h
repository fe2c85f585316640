#pragma once

#include "project/project.h"

#include <QWidget>

class QCheckBox;
class QListWidget;

namespace graunt::ui {

/// The other sex and populations that a coherent model is fitted to as well.
class TogetherForm : public QWidget {
    Q_OBJECT

public:
    explicit TogetherForm(QWidget* parent = nullptr);

    void load(const std::vector<DataHandle>& available, const Choices& choices);
    /// Offers what suits the population that the choices have.
    void offerFor(const Choices& choices);
    /// Needs the choices' population and model. One that fits each series alone gets none.
    void readInto(Choices& choices) const;

Q_SIGNALS:
    void edited();

private:
    std::vector<DataHandle> available_;
    QCheckBox* bothSexes_;
    QListWidget* partners_;
};

} // namespace graunt::ui
