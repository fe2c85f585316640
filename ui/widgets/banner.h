#pragma once

#include <QFrame>

class QBoxLayout;
class QLabel;

namespace graunt::ui {

/// Messages above what they concern. It is hidden while it has none.
class Banner : public QFrame {
    Q_OBJECT

public:
    enum class Kind : std::uint8_t { Warning, Error };

    Banner(Kind kind, const QString& objectName, QWidget* parent = nullptr);

    void setMessages(const QStringList& messages);
    /// A button under the messages for each title.
    void setActions(const QStringList& titles);
    QString text() const;

Q_SIGNALS:
    void actionChosen(int place);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Kind kind_;
    QLabel* label_;
    QBoxLayout* actions_;
};

} // namespace graunt::ui
