#include "base/strings.h"

#include <QRegularExpression>

namespace graunt::ui {

QStringList toStringList(const std::vector<std::string>& texts) {
    QStringList list;
    for (const std::string& text : texts) {
        list.append(QString::fromStdString(text));
    }
    return list;
}

QString slugOf(const QString& text) {
    static const QRegularExpression others(R"([^\p{Latin}\p{N}]+)");
    return text.toLower().split(others, Qt::SkipEmptyParts).join('-');
}

QString unusedAmong(const QStringList& taken, const QString& name) {
    QString unused = name;
    for (int copy = 2; taken.contains(unused); ++copy) {
        unused = QString("%1-%2").arg(name, QString::number(copy));
    }
    return unused;
}

} // namespace graunt::ui
