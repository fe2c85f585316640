#include "record/record.h"

#include <graunt/error.h>

#include <nlohmann/json.hpp>

#include <bit>
#include <cmath>
#include <cstring>

namespace graunt {
namespace {

using Json = nlohmann::json;

static_assert(std::endian::native == std::endian::little, "Arrays are stored as they lie.");

/// Ages and years lie well within this, so that their sums and differences cannot overflow.
constexpr Range axisLimits{-100'000, 100'000};

template <typename Number>
void transferArray(Record& record, std::vector<Number>& values) {
    const auto stored = record.bytes(std::as_bytes(std::span(values)), sizeof(Number));
    if (record.isReading()) {
        values.resize(stored.size() / sizeof(Number));
        std::ranges::copy(stored, std::as_writable_bytes(std::span(values)).begin());
    }
}

template <typename Value>
void transferPlain(Record& record, Value& value, bool hasType, std::string_view fault) {
    record.expect(hasType, fault);
    if (record.isReading()) {
        value = record.node().get<Value>();
    } else {
        record.node() = value;
    }
}

} // namespace

Record::Record(Json& node, const Record& parent, std::string name)
    : node_(&node), storage_(parent.storage_), parent_(&parent), name_(std::move(name)),
      depth_(parent.depth_ + 1) {
    constexpr int deepest = 40;
    require(depth_ <= deepest, "is nested too deeply");
}

std::string Record::path() const {
    return parent_ == nullptr ? "" : parent_->path() + '/' + name_;
}

void Record::require(bool holds, std::string_view fault) const {
    if (holds) {
        return;
    }
    const std::string reason =
        (parent_ == nullptr ? "its contents" : path().substr(1)) + ' ' + std::string(fault);
    if (isReading()) {
        throw InputError(reason);
    }
    throw OutputError("The project cannot be saved, as " + reason + '.');
}

Record Record::member(const char* name) {
    expect(node_->is_object(), "is missing");
    return {(*node_)[name], *this, name};
}

Record Record::element(std::size_t index) {
    return {node_->at(index), *this, std::to_string(index)};
}

std::size_t Record::length(std::size_t written) {
    expect(node_->is_array(), "is not a list");
    if (!isReading()) {
        *node_ = Json::array_t(written);
    }
    return node_->size();
}

bool Record::isSet(bool written) {
    return isReading() ? !node_->is_null() : written;
}

std::vector<std::string> Record::keys(std::vector<std::string> written) {
    if (!isReading()) {
        *node_ = Json::object();
        return written;
    }
    require(node_->is_object(), "is missing");
    std::vector<std::string> stored;
    for (const auto& entry : node_->items()) {
        stored.push_back(entry.key());
    }
    return stored;
}

std::span<const std::byte> Record::bytes(std::span<const std::byte> written, std::size_t unit) {
    std::string& numbers = storage_->numbers;
    std::uint64_t offset = numbers.size();
    std::uint64_t count = written.size() / unit;
    (*this)("at", offset)("count", count);
    if (!isReading()) {
        numbers.append(reinterpret_cast<const char*>(written.data()), written.size());
        return written;
    }
    require(offset <= numbers.size() &&
                count <=
                    (numbers.size() - std::max(offset, std::uint64_t{storage_->bytesRead})) / unit,
            "lies outside the file's numbers");
    storage_->bytesRead += count * unit;
    return std::as_bytes(std::span(numbers)).subspan(offset, count * unit);
}

void transfer(Record& record, bool& value) {
    transferPlain(record, value, record.node().is_boolean(), "is not true or false");
}

void transfer(Record& record, int& value) {
    const Json& node = record.node();
    transferPlain(record, value,
                  node.is_number_integer() &&
                      std::abs(node.get<double>()) <= std::numeric_limits<int>::max(),
                  "is not a whole number");
}

void transfer(Record& record, std::uint64_t& value) {
    transferPlain(record, value, record.node().is_number_unsigned(), "is not a whole number");
}

void transfer(Record& record, double& value) {
    // JSON has no numbers for these.
    for (const auto& [name, number] :
         {std::pair{"NaN", missing}, {"Infinity", HUGE_VAL}, {"-Infinity", -HUGE_VAL}}) {
        if (record.isReading() && record.node().is_string() && record.node() == name) {
            value = number;
            return;
        }
        if (!record.isReading() && sameNumbers({&value, 1}, {&number, 1})) {
            record.node() = name;
            return;
        }
    }
    transferPlain(record, value, record.node().is_number(), "is not a number");
}

void transfer(Record& record, std::string& value) {
    transferPlain(record, value, record.node().is_string(), "is not text");
}

void transfer(Record& record, std::vector<double>& values) {
    transferArray(record, values);
}

void transfer(Record& record, std::vector<float>& values) {
    transferArray(record, values);
}

void transfer(Record& record, Range& range) {
    record("first", range.first)("last", range.last);
}

void transfer(Record& record, Axis& axis) {
    if (!record.isSet(axis.size() > 0)) {
        return;
    }
    Range range = axis.range();
    bool open = axis.isOpen();
    auto starts = axis.isGrouped() ? std::optional(axis.starts()) : std::nullopt;
    transfer(record, range);
    record("open", open)("starts", starts);
    if (record.isReading()) {
        record.require(axisLimits.contains(range.first) && axisLimits.contains(range.last) &&
                       range.first <= range.last);
        record.require(
            !starts ||
            (!starts->empty() && starts->front() == range.first && starts->back() <= range.last &&
             std::ranges::adjacent_find(*starts, std::greater_equal{}) == starts->end()));
        axis = starts ? Axis(*starts, range.last, open) : Axis(range, open);
    }
}

void transfer(Record& record, Grid& grid) {
    if (!record.isSet(!grid.empty())) {
        return;
    }
    int rows = grid.ages();
    record("rows", rows);
    const auto stored = record.bytes(std::as_bytes(grid.values()), sizeof(double));
    if (record.isReading()) {
        const std::size_t count = stored.size() / sizeof(double);
        record.require(rows > 0 && count > 0 && count % rows == 0);
        grid = Grid(rows, static_cast<int>(count / rows));
        std::memcpy(grid.values().data(), stored.data(), stored.size());
    }
}

void transfer(Record& record, Sex& sex) {
    transferEnum(record, sex, std::to_array<std::string_view>({"female", "male", "total"}));
}

void transfer(Record& record, std::shared_ptr<const Series>& series) {
    auto& all = record.storage().series;
    int place =
        record.isReading()
            ? 0
            : record.storage().placeOfSeries.emplace(series.get(), all.size()).first->second;
    transfer(record, place);
    if (record.isReading()) {
        record.require(place >= 0 && place < std::ssize(all), "names no series");
        series = all[place];
    } else if (place == std::ssize(all)) {
        all.push_back(series);
    }
}

} // namespace graunt
