#include "pages/overlay.h"

#include <QObject>

#include <algorithm>

namespace graunt::ui {
namespace {

QString sexOf(const Series& series) {
    return QString::fromStdString(std::string(toString(series.sex)));
}

} // namespace

Overlay::Overlay(std::vector<ExploredSeries> explored) : explored_(std::move(explored)) {
    for (const ExploredSeries& one : explored_) {
        populations_.append(one.population);
        lifeTables_.push_back(whyNoLifeTable(*one.series)
                                  ? std::vector<LifeTable>{}
                                  : periodLifeTables(one.data, *one.series));
    }
    populations_.removeDuplicates();
}

QString Overlay::label(int index) const {
    return QString("%1, %2").arg(explored_[index].population, sexOf(series(index)));
}

QString Overlay::subject(int index) const {
    return QObject::tr("%1 · ages %2 · %3")
        .arg(label(index), QString::fromStdString(series(index).ages.label()),
             QString::fromStdString(series(index).years.label()));
}

QString Overlay::subject() const {
    if (size() == 1) {
        return subject(0);
    }
    QStringList sexes;
    for (int index = 0; index < size(); ++index) {
        sexes.append(sexOf(series(index)));
    }
    sexes.removeDuplicates();
    return QString("%1 · %2").arg(populations_.join(", "), sexes.join(QObject::tr(" and ")));
}

Curve Overlay::curve(int index) const {
    const ExploredSeries& one = explored_[index];
    const bool oneSex = std::ranges::all_of(explored_, [&](const ExploredSeries& other) {
        return other.series->sex == one.series->sex;
    });
    Curve curve{label(index), QObject::tr("observed"),
                oneSex && size() > 1 ? one.population : label(index)};
    if (populations_.size() == 1) {
        curve.colour = index;
    } else {
        curve.colour = static_cast<int>(populations_.indexOf(one.population));
        curve.mark = !oneSex && one.series->sex == Sex::Male ? Mark::DashedLine : Mark::Line;
    }
    return curve;
}

} // namespace graunt::ui
