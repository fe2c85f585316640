#pragma once

#include <graunt/data.h>

#include <QString>

// Real data and independent reference values, which are read in place and are not in the project.

namespace graunt::test {

/// Within GRAUNT_REFERENCE_DATA, else within ../shared.
QString sharedPath(const QString& relative);
bool hasSharedData();

/// An HMD code, or "sweden-2022" for the download that Andersson and Lindholm used.
Dataset sharedPopulation(const QString& code);

/// Andersson and Lindholm's example: males, ages 0-100, 1952-2011.
Selection swedishCase();

} // namespace graunt::test

#define REQUIRE_SHARED_DATA()                                                                      \
    do {                                                                                           \
        if (!graunt::test::hasSharedData()) {                                                      \
            QVERIFY2(qEnvironmentVariable("CI") != "true", "CI needs the reference data.");        \
            QSKIP("No reference data: set GRAUNT_REFERENCE_DATA, or put them in ../shared.");      \
        }                                                                                          \
    } while (false)
