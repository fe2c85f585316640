#pragma once

#include "record/record.h"

#include <graunt/document.h>

namespace graunt {

void transfer(Record& record, ChartEdit& edit);
void transfer(Record& record, Exploration& exploration);
void transfer(Record& record, Document& document);

} // namespace graunt
