#pragma once

#include "record/record.h"

#include <graunt/model.h>
#include <graunt/notice.h>

namespace graunt {

void transfer(Record& record, Series& series);
void transfer(Record& record, Dataset& data);
void transfer(Record& record, Selection& selection);
void transfer(Record& record, Notice& notice);
/// Each value has the type that it was written with.
void transfer(Record& record, OptionValue& value);
/// What it reads names a model and its options, each with a value of the right type.
void transfer(Record& record, ModelSpec& model);

} // namespace graunt
