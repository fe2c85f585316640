#pragma once

#include "publish/publication.h"
#include "report/report.h"

namespace graunt::ui {

Report reportOf(const Graph& project, const std::vector<PublishedItem>& items, const QString& title,
                const Pace& pace = {});

} // namespace graunt::ui
