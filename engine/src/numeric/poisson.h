#pragma once

namespace graunt {

/// log D!, for fractional deaths too. Unlike std::lgamma, it is safe in threads.
double logFactorial(double deaths);

double poissonLogProbability(double deaths, double expected);

/// A cell's share of the deviance. Without deaths it is twice the expected deaths.
double poissonDeviance(double deaths, double expected);

double normalCdf(double z);
double normalQuantile(double probability);

/// P(D <= count), where D is Poisson and the log of its mean is normal.
double poissonLogNormalCdf(double count, double logMean, double logSd);

/// The smallest count at which that distribution function reaches `probability`.
double poissonLogNormalQuantile(double probability, double logMean, double logSd);

} // namespace graunt
