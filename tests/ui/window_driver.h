#pragma once

#include "chart/chart_view.h"
#include "window/main_window.h"

#include <QMessageBox>

#include <stdexcept>

class QAbstractItemModel;

namespace graunt::test {

/// One analysis of a window's project, for as long as the project has it.
class AnalysisInWindow {
public:
    AnalysisInWindow(const ui::Project& project, int id) : project_(project), id_(id) {}

    int id() const { return id_; }
    ui::Status status() const { return project_.runner().statusOf(id_); }
    const ResultPtr& result() const { return project_.graph().at(id_).result; }
    std::shared_ptr<const Results> results() const {
        return result() ? result()->as<Results>() : nullptr;
    }
    /// As its form holds it.
    ui::Draft draft() const { return ui::draftOf(project_.graph().planOf(id_)); }
    ModelSpec model() const { return ui::modelOf(draft()); }

private:
    const ui::Project& project_;
    int id_;
};

/// Works a real window with the mouse and the keyboard. Widgets are found by their object names,
/// and only while the user could see them: asking for any other throws.
class WindowDriver {
public:
    WindowDriver();

    ui::MainWindow& window() { return *window_; }
    ui::Project& project() { return window_->project(); }
    /// The ids of the nodes of one kind, in the order in which they were added.
    std::vector<int> nodes(std::string_view kind) const;
    std::vector<ui::DataHandle> data() const { return ui::dataIn(window_->project().graph()); }
    /// The last one of its kind.
    AnalysisInWindow analysis(std::string_view kind = "forecast") const {
        const std::vector<int> all = nodes(kind);
        return {window_->project(), all.at(all.size() - 1)};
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
    /// Clicks the node of that kind which has that place among them.
    void selectInProject(std::string_view kind, int place) const;
    /// Clicks the row of the project's list whose text starts so.
    void selectRow(const QString& start) const;
    void trigger(const QString& action) const;
    /// Opens a button's menu, and clicks the entry with that name.
    static void pick(QWidget& button, const QString& entry);
    /// Picks one of the ways to keep a chart, and waits for the outcome.
    void keep(const QString& chart, const QString& how);
    /// Opens an editor of a chart, lets `change` fill it in, and presses OK.
    static void editChart(QWidget& button, const std::function<void(QDialog&)>& change);

    /// Starts a forecast of the sample's females with the state-space model, which is quick.
    void fitSample() const;

    /// Through the File menu and its dialog.
    void openFile(const QString& path);
    /// Through the chart's own menu and the dialog; the path's suffix gives the format.
    void exportChart(const QString& id, const QString& path);
    void saveAs(const QString& path);

    enum class Progress : std::uint8_t { Answered, Ignored };
    /// Runs `opensDialog`, and answers the modal dialogs that come, in turn. A progress dialog
    /// comes only if the work takes long, so as a rule it is left alone.
    static void answer(const std::function<void()>& opensDialog,
                       std::vector<std::function<void(QDialog&)>> answers,
                       Progress progress = Progress::Ignored);
    static std::function<void(QDialog&)> press(QMessageBox::StandardButton button);
    static std::function<void(QDialog&)> choosePath(const QString& path);

    /// Until no fit or import is running or due.
    void settle();
    ui::ChartView& chart(const QString& id) const;
    QStringList chartIds() const;
    /// The text of a banner; empty while it is hidden.
    QString message(const QString& banner) const;
    QString summary() const;
    /// Each waits until it has been worked out.
    QString headline();
    QAbstractItemModel& table();

private:
    std::unique_ptr<ui::MainWindow> window_;
};

} // namespace graunt::test
