#pragma once

#include "support/fixtures.h"

namespace graunt::test {

struct ShellRun {
    /// Above 128 if a signal ended it.
    int status = -1;
    QByteArray out;
    QString err;
};

/// With sh, in the folder, with both of Graunt's programs on the path and with no display.
ShellRun shell(const Folder& folder, const QString& script);

} // namespace graunt::test
