#include <graunt/notice.h>

#include <algorithm>
#include <array>
#include <unordered_map>

namespace graunt {

std::string_view toString(Severity severity) {
    constexpr std::array names{"info", "warning", "danger"};
    return names.at(static_cast<std::size_t>(severity));
}

SeriesId idOf(const Series& series) {
    return {series.population.code, series.sex};
}

std::vector<std::string> textsOf(const Notices& notices) {
    std::vector<std::string> texts(notices.size());
    std::ranges::transform(notices, texts.begin(), &Notice::text);
    return texts;
}

Notices noticesOf(const std::vector<std::string>& texts, std::string_view code, Severity severity) {
    Notices notices;
    notices.reserve(texts.size());
    for (const std::string& text : texts) {
        notices.push_back({std::string(code), severity, text});
    }
    return notices;
}

bool hasDanger(const Notices& notices) {
    return std::ranges::count(notices, Severity::Danger, &Notice::severity) > 0;
}

void addNotices(Notices& notices, const Notices& more) {
    if (more.empty()) {
        return;
    }
    // No text moves after this, so the index can refer to them.
    notices.reserve(notices.size() + more.size());
    std::unordered_multimap<std::string_view, const Notice*> byText;
    for (const Notice& notice : notices) {
        byText.emplace(notice.text, &notice);
    }
    for (const Notice& notice : more) {
        const auto [first, last] = byText.equal_range(notice.text);
        if (std::none_of(first, last, [&](const auto& known) { return *known.second == notice; })) {
            const Notice& added = notices.emplace_back(notice);
            byText.emplace(added.text, &added);
        }
    }
}

} // namespace graunt
