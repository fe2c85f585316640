#pragma once

#include <QFrame>

class QLabel;

namespace graunt::ui {

/// Messages above what they concern. It is hidden while it has none.
class Banner : public QFrame {
    Q_OBJECT

public:
    enum class Kind : std::uint8_t { Warning, Error };

    Banner(Kind kind, const QString& objectName, QWidget* parent = nullptr);

    void setMessages(const QStringList& messages);
    QString text() const;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Kind kind_;
    QLabel* label_;
};

} // namespace graunt::ui
