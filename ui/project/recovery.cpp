#include "project/recovery.h"

#include "base/files.h"

#include <QDir>
#include <QUuid>

#include <algorithm>

namespace graunt::ui {
namespace {

QString lockOf(const QString& file) {
    return file + ".lock";
}

/// Holds the path of the project that the copy is of.
QString labelOf(const QString& file) {
    return file + ".path";
}

/// With its label, and any draft that a crash cut short.
void removeCopy(const QString& file) {
    const QFileInfo copy(file);
    QDir folder = copy.dir();
    for (const QString& name : folder.entryList({copy.fileName() + '*'}, QDir::Files)) {
        if (name != lockOf(copy.fileName())) {
            folder.remove(name);
        }
    }
}

} // namespace

Recovery::Recovery(std::function<Graph()> work, QObject* parent)
    : QObject(parent), work_(std::move(work)),
      file_(
          userFolder("recovery").filePath(QUuid::createUuid().toString(QUuid::Id128) + ".graunt")),
      lock_(lockOf(file_)) {
    writer_.setMaxThreadCount(1);
    due_.setSingleShot(true);
    due_.setInterval(3000);
    connect(&due_, &QTimer::timeout, this, &Recovery::write);
}

Recovery::~Recovery() {
    discard();
}

void Recovery::noteChange(const QString& projectPath) {
    projectPath_ = projectPath;
    if (!due_.isActive()) {
        due_.start();
    }
}

void Recovery::discard() {
    due_.stop();
    writer_.waitForDone();
    removeCopy(file_);
}

bool Recovery::lock() {
    return lock_.isLocked() || (QFileInfo(file_).dir().mkpath(".") && lock_.tryLock());
}

void Recovery::write() {
    if (writer_.activeThreadCount() > 0) {
        due_.start();
        return;
    }
    if (!lock()) {
        Q_EMIT failed(
            tr("Cannot write in %1.").arg(QDir::toNativeSeparators(QFileInfo(file_).path())));
        return;
    }
    writer_.start([this, work = work_(), projectPath = projectPath_] {
        try {
            saveFile(labelOf(file_), projectPath.toUtf8());
            saveGraph(work, pathOf(file_));
        } catch (const std::exception& error) {
            Q_EMIT failed(error.what());
        }
    });
}

std::vector<Recovery::Copy> Recovery::leftByCrashes() {
    std::vector<Copy> copies;
    for (const QFileInfo& found :
         userFolder("recovery").entryInfoList({"*.graunt"}, QDir::Files, QDir::Time)) {
        QLockFile owner(lockOf(found.filePath()));
        // A lock is stale when its process has died, and never by its age.
        owner.setStaleLockTime(0);
        if (QFile label(labelOf(found.filePath())); owner.tryLock()) {
            copies.push_back({found.filePath(),
                              label.open(QIODevice::ReadOnly) ? label.readAll() : "",
                              found.lastModified()});
        }
    }
    return copies;
}

void Recovery::remove(const Copy& copy) {
    removeCopy(copy.file);
}

void Recovery::adopt(const Copy& copy) {
    discard();
    if (lock() && QFile::rename(copy.file, file_)) {
        QFile::rename(labelOf(copy.file), labelOf(file_));
        remove(copy);
    }
}

} // namespace graunt::ui
