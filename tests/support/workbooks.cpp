#include "support/workbooks.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QProcess>

#include <stdexcept>

namespace graunt::test {
namespace {

constexpr const char* workbookAsJson = R"(
import json, sys, openpyxl
json.dump([[sheet.title,
            [["FORMULA" if cell.data_type == "f" else cell.value for cell in row] for row in sheet]]
           for sheet in openpyxl.load_workbook(sys.argv[1])], sys.stdout)
)";

QJsonArray sheetsIn(const QString& path) {
    QByteArray errors;
    // The system's package of openpyxl belongs to the system's Python, which may not come first.
    for (const char* program : {"/usr/bin/python3", "python3"}) {
        QProcess python;
        python.start(program, {"-c", workbookAsJson, path});
        if (python.waitForFinished(-1) && python.exitCode() == 0) {
            return QJsonDocument::fromJson(python.readAllStandardOutput()).array();
        }
        errors += python.readAllStandardError();
    }
    throw std::runtime_error("openpyxl could not read the workbook. " + errors.toStdString());
}

} // namespace

QString ReadWorkbook::textOf(const QString& sheet) const {
    QString text;
    for (const QVariantList& row : sheets.value(sheet)) {
        text += QVariant(row).toStringList().join('|') + '\n';
    }
    return text;
}

ReadWorkbook readWorkbook(const QString& path) {
    ReadWorkbook workbook;
    for (const QVariant& sheet : sheetsIn(path).toVariantList()) {
        workbook.names.append(sheet.toList().at(0).toString());
        SheetCells& cells = workbook.sheets[workbook.names.back()];
        for (const QVariant& row : sheet.toList().at(1).toList()) {
            cells.append(row.toList());
        }
    }
    return workbook;
}

} // namespace graunt::test
