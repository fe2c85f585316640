#pragma once

#include <graunt/model.h>

#include <QStringList>

// docs/teaching.md gives the format.

namespace graunt::ui {

enum class SandboxKind : std::uint8_t { LeeCarter, Mixture };

/// What a step's button does. Whatever is unset has the window's default.
struct LessonSetup {
    QString button;
    /// Empty for the sample.
    QString dataPath;
    std::string population;
    std::vector<Sex> sexes{Sex::Female};
    std::optional<Range> ages;
    std::optional<Range> years;
    QString excludedYears;
    /// With neither of these nor a sandbox, the data are shown.
    std::optional<ModelSpec> model;
    std::vector<ModelSpec> compared;
    std::optional<SandboxKind> sandbox;
    std::optional<int> horizon;
    std::optional<int> trainingYears;
    int step = 1;
    int seed = 1;
    /// People to draw from the model's fit. It is then fitted to them.
    std::optional<int> simulated;
    QString tab;
    QString chart;
    QString table;
    Options view;
};

/// Its texts are Markdown.
struct LessonStep {
    QString title;
    QString text;
    std::optional<LessonSetup> setup;
    QString question;
    QString answer;
};

struct Lesson {
    QString path;
    QString title;
    QString introduction;
    std::vector<LessonStep> steps;
};

/// Throws InputError, naming the file and the line.
Lesson readLesson(const QString& path);

struct LessonEntry {
    QString path;
    QString title;
};

/// The bundled ones, then those in the user's folder; each in the order of the files' names.
std::vector<LessonEntry> availableLessons();

} // namespace graunt::ui
