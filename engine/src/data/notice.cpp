#include <graunt/notice.h>

#include <algorithm>
#include <array>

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

void addNotices(Notices& notices, const Notices& more) {
    for (const Notice& notice : more) {
        if (std::ranges::count(notices, notice) == 0) {
            notices.push_back(notice);
        }
    }
}

} // namespace graunt
