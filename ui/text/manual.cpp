#include "text/manual.h"

#include <QCoreApplication>
#include <QFile>

#include <algorithm>

namespace graunt::ui {
namespace {

/// Each heading starts with the option's key, by which it is found.
QString optionsOf(const ModelInfo& model) {
    QString text = "\n## " + QObject::tr("Options") + '\n';
    for (const OptionSpec& option : model.options) {
        const auto& when = option.appliesWhen;
        text += QString("\n#### %1: %2\n\n%3 ")
                    .arg(QString::fromStdString(option.key), declared(option.title),
                         declared(option.explanation));
        text += QObject::tr("It is %1; the default is %2.")
                    .arg(QString::fromStdString(option.allowedValues()),
                         QString::fromStdString('`' + toString(option.defaultValue) + '`'));
        if (when) {
            text += ' ' + (when->negated ? QObject::tr("It has no effect with `%1`.")
                                         : QObject::tr("It has an effect only with `%1`."))
                              .arg(QString::fromStdString(when->key + '=' + toString(when->value)));
        }
        text += '\n';
    }
    return text;
}

} // namespace

QString declared(const std::string& text) {
    return QCoreApplication::translate("Models", text.c_str());
}

QString pageOfModel(const std::string& id) {
    return QString::fromStdString("models/" + id);
}

QString manualPage(const QString& name) {
    QFile file(":/docs/" + name + ".md");
    const QString text = file.open(QIODevice::ReadOnly | QIODevice::Text) ? file.readAll() : "";
    const auto model =
        std::ranges::find(models(), name, [](const ModelInfo& one) { return pageOfModel(one.id); });
    return model == models().end() ? text : text + optionsOf(*model);
}

QString describeValue(const OptionSpec& option, const OptionValue& value) {
    if (const auto* on = std::get_if<bool>(&value)) {
        return *on ? QObject::tr("on") : QObject::tr("off");
    }
    const auto choice = std::ranges::find(option.choices, toString(value), &OptionChoice::value);
    return choice != option.choices.end() ? declared(choice->title)
                                          : QString::fromStdString(toString(value));
}

} // namespace graunt::ui
