#pragma once

#include "chart/chart_view.h"
#include "window/main_window.h"

#include <QMessageBox>

#include <stdexcept>

namespace graunt::test {

/// Works a real window with the mouse and the keyboard. Widgets are found by their object names,
/// and only while the user could see them: asking for any other throws.
class WindowDriver {
public:
    WindowDriver();

    ui::MainWindow& window() { return *window_; }
    ui::Project& project() { return window_->project(); }
    /// The last one added.
    const ui::Analysis& analysis() {
        return *project().analyses().at(project().analyses().size() - 1);
    }
    void destroyWindow() { window_.reset(); }

    QWidget* findVisible(const QString& name) const;

    template <typename Widget>
    Widget& get(const QString& name) const {
        auto* widget = qobject_cast<Widget*>(findVisible(name));
        if (widget == nullptr) {
            throw std::runtime_error("No such widget is visible: " + name.toStdString());
        }
        return *widget;
    }

    void click(const QString& name) const;
    /// Replaces the field's text, and presses Return.
    void type(const QString& name, const QString& text) const;
    void choose(const QString& comboBox, const QString& item) const;
    void openTab(const QString& title) const;
    /// `group` is 0 for the data and 1 for the fits.
    void selectInProject(int group, int row) const;
    void trigger(const QString& action) const;

    /// Through the File menu and its dialog.
    void openFile(const QString& path);
    /// Through the chart's own menu and the dialog; the path's suffix gives the format.
    void exportChart(const QString& id, const QString& path);
    void saveAs(const QString& path);

    enum class Progress : std::uint8_t { Answered, Ignored };
    /// Runs `opensDialog`, and answers the modal dialogs that come, in turn.
    static void answer(const std::function<void()>& opensDialog,
                       std::vector<std::function<void(QDialog&)>> answers,
                       Progress progress = Progress::Answered);
    static std::function<void(QDialog&)> press(QMessageBox::StandardButton button);
    static std::function<void(QDialog&)> choosePath(const QString& path);

    /// Until no fit or import is running or due.
    void settle();
    ui::ChartView& chart(const QString& id) const;
    QStringList chartIds() const;
    /// The text of a banner; empty while it is hidden.
    QString message(const QString& banner) const;
    QString summary() const;

private:
    std::unique_ptr<ui::MainWindow> window_;
};

} // namespace graunt::test
