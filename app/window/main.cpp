#include "window/main_window.h"

#include <graunt/version.h>

#include <QApplication>
#include <QCommandLineParser>

#include <algorithm>
#include <memory>
#include <span>
#include <string_view>

namespace {

/// Whether the program will only print, and so needs no display.
bool onlyPrints(std::span<char*> arguments) {
    return std::ranges::any_of(arguments, [](std::string_view argument) {
        return argument == "--help" || argument == "-h" || argument == "--version" ||
               argument == "-v";
    });
}

} // namespace

int main(int argc, char** argv) {
    const std::unique_ptr<QCoreApplication> application =
        onlyPrints({argv, static_cast<std::size_t>(argc)})
            ? std::make_unique<QCoreApplication>(argc, argv)
            : std::make_unique<QApplication>(argc, argv);
    QCoreApplication::setOrganizationName("Graunt");
    QCoreApplication::setApplicationName("Graunt");
    QCoreApplication::setApplicationVersion(QString::fromStdString(std::string(graunt::version())));

    QCommandLineParser parser;
    parser.setApplicationDescription(
        QObject::tr("Fits mortality models to Human Mortality Database files, and charts them."));
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addPositionalArgument("PATH", QObject::tr("Data files or folders to open."),
                                 "[PATH...]");
    parser.process(*application);

    graunt::ui::MainWindow window;
    window.show();
    window.open(parser.positionalArguments());
    return QCoreApplication::exec();
}
