#pragma once

#include <graunt/notice.h>

#include <QWidget>

#include <array>

namespace graunt::ui {

class Banner;

/// The notices of a result, the dangers first and in red, with a button for each remedy.
class NoticeBar : public QWidget {
    Q_OBJECT

public:
    explicit NoticeBar(QWidget* parent = nullptr);

    /// Messages that the user has closed stay closed while the notices are the same.
    void setNotices(const Notices& notices);

Q_SIGNALS:
    void remedyChosen(const graunt::Remedy& remedy);

private:
    struct Group {
        Banner* banner = nullptr;
        std::vector<Remedy> remedies;
    };

    Notices shown_;
    /// The dangers, and the rest.
    std::array<Group, 2> groups_;
};

} // namespace graunt::ui
