#include "analyses/view.h"

namespace graunt::ui {
namespace {

class DataView final : public AnalysisView {
public:
    QString title(const Result& data) const override { return nameOf(data.as<LoadedData>()); }
    QString listDetail(const Result& /*data*/) const override { return {}; }
    QString helpPage(const Result& /*data*/) const override { return "window"; }

    QStringList partsOf(const Result& data) const override {
        QStringList labels;
        for (const auto& series : data.as<LoadedData>()->data.series) {
            labels.append(QString::fromStdString(series->label()));
        }
        return labels;
    }

    ResultPages pages(const ResultPtr& result, int part) const override {
        const DataHandle loaded = result->as<LoadedData>();
        return pagesOf({{nameOf(loaded), loaded->data, loaded->data.series.at(part)}}, {});
    }
};

} // namespace

std::unique_ptr<AnalysisView> dataView() {
    return std::make_unique<DataView>();
}

} // namespace graunt::ui
