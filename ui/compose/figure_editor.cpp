#include "compose/figure_editor.h"

#include "base/strings.h"
#include "export/chart_editor.h"
#include "export/dialogs.h"
#include "figure/edits.h"
#include "publish/workbooks.h"
#include "widgets/drawing_view.h"
#include "widgets/help_window.h"
#include "widgets/panel_layout.h"
#include "widgets/widgets.h"

#include <QCheckBox>
#include <QClipboard>
#include <QGuiApplication>
#include <QMenu>
#include <QPushButton>

#include <algorithm>

namespace graunt::ui {

FigureEditor::FigureEditor(Project& project, std::shared_ptr<ItemCache> cache)
    : ItemEditor(project, std::move(cache)), job_(project.jobs(), this), preview_(new DrawingView),
      export_(namedButton("exportFigure", tr("Export"))) {
    setObjectName("figureEditor");
    preview_->setObjectName("figurePreview");
    setView(preview_);
    PanelLayout layout;
    fields_ = new FigureForm(layout, this);
    export_->setMenu(new QMenu(export_));
    fillExportMenu(*export_->menu());
    layout.install(form(), export_, reportButton("reportFigure", [this] {
                       return ReportBlock{.kind = ReportBlock::Kind::Figure, .item = id_};
                   }));
    connect(fields_, &FigureForm::changeRequested, this, &FigureEditor::change);
    connect(fields_, &FigureForm::panelEditRequested, this, &FigureEditor::editPanel);
}

void FigureEditor::fillExportMenu(QMenu& menu) {
    const auto add = [&](const QString& name, const QString& text,
                         const std::function<void(const QString&)>& save) {
        menu.addAction(text, this,
                       [this, save] { save(slugOf(QString::fromStdString(saved().name))); })
            ->setObjectName("figure-" + name);
    };
    for (const PictureFormat format :
         {PictureFormat::Pdf, PictureFormat::Svg, PictureFormat::Png}) {
        add(suffixOf(format), tr("Save as %1…").arg(suffixOf(format).toUpper()),
            [this, format](const QString& name) {
                askAndSavePicture(window(), name, drawingOf(drawn_), format);
            });
    }
    add("copy", tr("Copy the picture"), [this](const QString& /*name*/) {
        QGuiApplication::clipboard()->setImage(
            imageOf(drawingOf(drawn_), rememberedExportSize().dotsPerInch));
    });
    menu.addSeparator();
    add("csv", tr("Save its numbers as CSV…"), [this](const QString& name) {
        askAndSaveCsv(window(), name, numbersOfFigure(saved(), charts_));
    });
    add("xlsx", tr("Save its numbers for Excel…"), [this](const QString& name) {
        askAndSaveWorkbook(
            window(), name,
            [graph = project().graph(), id = id_, made = cache()](const std::stop_token& stop) {
                return workbookOfBlocks(graph, {{.kind = ReportBlock::Kind::Figure, .item = id}},
                                        *made, stop);
            });
    });
}

const SavedFigure& FigureEditor::saved() const {
    return *project().graph().document.figure(id_);
}

void FigureEditor::load(int id) {
    id_ = id;
    const Graph& graph = project().graph();
    showState(itemSourcesOf(graph, {.kind = ReportBlock::Kind::Figure, .item = id}));
    std::vector<Origin> origins;
    for (const FigurePanel& panel : saved().panels) {
        origins.emplace_back(panel.source, graph.at(panel.source.node).result);
    }
    if (origins != origins_) {
        origins_ = std::move(origins);
        charts_.clear();
        job_.start<std::vector<Figure>>(
            {},
            [graph, id, made = cache()](const FitControl& control) {
                return made->chartsOf(graph, *graph.document.figure(id), control.stop);
            },
            [this](Outcome<std::vector<Figure>> outcome) {
                showError(outcome.error);
                charts_ = std::move(outcome.value).value_or(std::vector<Figure>());
                // The figure may have changed or gone while another entry was shown.
                if (isVisibleTo(window()) && project().graph().document.figure(id_) != nullptr) {
                    load(id_);
                }
            });
    }
    redraw();
}

void FigureEditor::redraw() {
    const Composite figure = charts_.empty() ? Composite() : composed(saved(), charts_);
    // A fit that runs meanwhile must not put back a number that is being typed.
    if (figure != drawn_ || saved() != filled_) {
        filled_ = saved();
        fields_->fill(filled_, figure);
    }
    if (figure != drawn_) {
        drawn_ = figure;
        preview_->setDrawing(charts_.empty() ? Drawing() : drawingOf(drawn_));
    }
    export_->setEnabled(!charts_.empty());
}

void FigureEditor::change(const FigureForm::Change& edit, const QString& field) {
    project().editDocument(
        tr("the figure's edit"),
        [&](Document& document) {
            if (const auto own = std::ranges::find(document.figures, id_, &SavedFigure::id);
                own != document.figures.end()) {
                edit(*own);
            }
        },
        field.isEmpty() ? "" : "figure " + std::to_string(id_) + field.toStdString());
}

void FigureEditor::editPanel(int place) {
    if (charts_.empty()) {
        return;
    }
    const SavedFigure before = saved();
    auto* toAll = new QCheckBox(tr("Give all the panels these colours, labels and bands"));
    toAll->setObjectName("editAllPanels");
    toAll->setChecked(true);
    const auto withEdit = [=](const ChartEdit& edit) {
        SavedFigure figure = before;
        for (FigurePanel& panel : figure.panels) {
            if (toAll->isChecked()) {
                panel.edit = withChangesOfLook(panel.edit, before.panels[place].edit, edit);
            }
        }
        figure.panels[place].edit = edit;
        return figure;
    };
    ChartEditor editor(charts_[place], before.panels[place].edit, window(),
                       [=, charts = charts_](const ChartEdit& edit) {
                           return drawingOf(composed(withEdit(edit), charts));
                       });
    editor.addSwitch(toAll);
    toAll->setVisible(before.panels.size() > 1);
    if (editor.exec() == QDialog::Accepted) {
        change([&](SavedFigure& figure) { figure.panels = withEdit(editor.edit()).panels; }, {});
    }
}

void FigureEditor::acceptChanges(Document& document) {
    for (FigurePanel& panel : std::ranges::find(document.figures, id_, &SavedFigure::id)->panels) {
        acceptChange(project().graph(), panel.source);
    }
}

} // namespace graunt::ui
