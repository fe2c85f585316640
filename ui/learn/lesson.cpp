#include "learn/lesson.h"

#include "base/files.h"
#include "learn/setup_keys.h"
#include "text/markdown.h"

#include <graunt/error.h>

#include <QDir>
#include <QObject>
#include <QStringDecoder>

namespace graunt::ui {
namespace {

QStringList linesOf(const QString& path) {
    constexpr qint64 largest = 1'000'000;
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly) || file.size() > largest) {
        throw InputError(QObject::tr("Cannot read %1: %2.")
                             .arg(QDir::toNativeSeparators(path),
                                  file.isOpen() ? QObject::tr("it is too long for a lesson")
                                                : file.errorString())
                             .toStdString());
    }
    const QByteArray bytes = file.readAll();
    QStringDecoder decoder(QStringDecoder::encodingForData(bytes).value_or(QStringDecoder::Utf8));
    QString text = decoder(bytes);
    if (decoder.hasError()) {
        text = QString::fromLatin1(bytes);
    }
    return text.replace("\r\n", "\n").replace('\r', '\n').split('\n');
}

class LessonReader {
public:
    explicit LessonReader(const QString& path) : lesson_{.path = path} {}

    Lesson read() {
        const QStringList lines = linesOf(lesson_.path);
        try {
            for (const QString& line : lines) {
                ++line_;
                take(line);
            }
            if (fence_ != Fence::None) {
                refuse(QObject::tr("A block that starts with ``` is not closed."));
            }
            if (lesson_.title.isEmpty() || lesson_.steps.empty()) {
                line_ = 1;
                refuse(QObject::tr("A lesson needs a title after #, and a step after ##."));
            }
            finishStep();
        } catch (const InputError& error) {
            throw InputError(QObject::tr("%1, line %2: %3")
                                 .arg(QDir::toNativeSeparators(lesson_.path),
                                      QString::number(line_), error.what())
                                 .toStdString());
        }
        return lesson_;
    }

private:
    enum class Fence : std::uint8_t { None, Code, Setup };

    [[noreturn]] static void refuse(const QString& reason) {
        throw InputError(reason.toStdString());
    }

    void take(const QString& line) {
        const QString bare = line.trimmed();
        if (fence_ == Fence::Setup) {
            takeSetup(bare);
        } else if (fence_ == Fence::None && bare.startsWith("```") &&
                   bare.mid(3).trimmed().toLower() == "setup") {
            if (step().setup) {
                refuse(QObject::tr("A step can have only one setup."));
            }
            fence_ = Fence::Setup;
            setup_ = {.button = QObject::tr("Show me")};
        } else if (fence_ == Fence::Code || !takeHeading(bare)) {
            if (bare.startsWith("```")) {
                fence_ = fence_ == Fence::None ? Fence::Code : Fence::None;
            }
            (lesson_.steps.empty() ? lesson_.introduction : step().*part_) += line + '\n';
        }
    }

    void takeSetup(const QString& line) {
        if (line.startsWith("```")) {
            checkSetup(setup_);
            if (!setup_.dataPath.isEmpty()) {
                setup_.dataPath = QFileInfo(lesson_.path).dir().absoluteFilePath(setup_.dataPath);
            }
            step().setup = setup_;
            fence_ = Fence::None;
        } else if (!line.isEmpty()) {
            setKey(setup_, line.section(':', 0, 0).trimmed().toLower(),
                   line.section(':', 1).trimmed());
        }
    }

    bool takeHeading(const QString& line) {
        const QString marks = line.section(' ', 0, 0);
        const QString title = line.section(' ', 1).trimmed();
        if (marks == "#" && lesson_.title.isEmpty()) {
            lesson_.title = title;
        } else if (marks == "##") {
            finishStep();
            lesson_.steps.push_back({title});
            part_ = &LessonStep::text;
            stepLine_ = line_;
        } else if (marks == "###" && title.toLower() == "question") {
            part_ = &LessonStep::question;
        } else if (marks == "###" && title.toLower() == "answer") {
            part_ = &LessonStep::answer;
        } else {
            return false;
        }
        return true;
    }

    LessonStep& step() {
        if (lesson_.steps.empty()) {
            refuse(QObject::tr("A setup must be in a step, which starts with ##."));
        }
        return lesson_.steps.back();
    }

    /// Its faults are reported at its first line.
    void finishStep() {
        const int next = std::exchange(line_, stepLine_);
        const LessonStep last =
            lesson_.steps.empty() ? LessonStep{.text = lesson_.introduction} : step();
        if (last.question.trimmed().isEmpty() != last.answer.trimmed().isEmpty()) {
            refuse(QObject::tr("A step needs both a ### Question and an ### Answer, or neither."));
        }
        std::vector<Drawing> formulas;
        for (const QString& text : {last.title, last.text, last.question, last.answer}) {
            withFormulasDrawn(text, 1, formulas);
        }
        line_ = next;
    }

    Lesson lesson_;
    LessonSetup setup_;
    QString LessonStep::* part_ = &LessonStep::text;
    Fence fence_ = Fence::None;
    int line_ = 0;
    int stepLine_ = 1;
};

/// Without reading the rest, so that a faulty lesson is listed, and says why when it is opened.
QString titleOfLesson(const QFileInfo& file) try {
    for (const QString& line : linesOf(file.filePath())) {
        if (line.startsWith("# ")) {
            return line.mid(2).trimmed();
        }
    }
    return file.fileName();
} catch (const InputError&) {
    return file.fileName();
}

} // namespace

Lesson readLesson(const QString& path) {
    return LessonReader(path).read();
}

std::vector<LessonEntry> availableLessons() {
    std::vector<LessonEntry> lessons;
    for (const QDir& folder : {QDir(":/resources/lessons"), userFolder("lessons")}) {
        for (const QFileInfo& file : folder.entryInfoList({"*.md"}, QDir::Files, QDir::Name)) {
            lessons.push_back({file.filePath(), titleOfLesson(file)});
        }
    }
    return lessons;
}

} // namespace graunt::ui
