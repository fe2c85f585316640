#include "results/notice_bar.h"

#include "widgets/banner.h"

#include <QVBoxLayout>

#include <algorithm>

namespace graunt::ui {

NoticeBar::NoticeBar(QWidget* parent)
    : QWidget(parent), groups_{Group{new Banner(Banner::Kind::Error, "dangers")},
                               Group{new Banner(Banner::Kind::Warning, "warnings")}} {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);
    for (const Group& group : groups_) {
        column->addWidget(group.banner);
        connect(group.banner, &Banner::actionChosen, this, [this, &group](int place) {
            Q_EMIT remedyChosen(Remedy(group.remedies.at(place)));
        });
    }
    hide();
}

void NoticeBar::setNotices(const Notices& notices) {
    if (notices == shown_) {
        return;
    }
    shown_ = notices;
    constexpr std::size_t mostButtons = 3;
    std::vector<Remedy> offered;
    for (Group& group : groups_) {
        QStringList texts;
        QStringList titles;
        group.remedies.clear();
        for (const Notice& notice : notices) {
            if ((notice.severity == Severity::Danger) != (&group == groups_.data())) {
                continue;
            }
            texts.append(QString::fromStdString(notice.text));
            if (notice.remedy && group.remedies.size() < mostButtons &&
                std::ranges::count(offered, *notice.remedy) == 0) {
                offered.push_back(group.remedies.emplace_back(*notice.remedy));
                titles.append(QString::fromStdString(notice.remedy->title));
            }
        }
        group.banner->setActions(titles);
        group.banner->setMessages(texts);
    }
    setVisible(!notices.empty());
}

} // namespace graunt::ui
