#include "numeric/maximise.h"
#include "support/suite.h"

#include <graunt/error.h>

#include <nlopt.h>

#include <array>

namespace graunt::test {
namespace {

/// Its peak is at (3, -1).
double hill(std::span<const double> point, std::span<double> gradient) {
    gradient[0] = -2 * (point[0] - 3);
    gradient[1] = -8 * (point[1] + 1);
    return -std::pow(point[0] - 3, 2) - 4 * std::pow(point[1] + 1, 2);
}

class MaximiseTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void anAlgorithmThatDoesNotRunIsNeverTakenForSuccess() {
        // NLopt refuses it without a local optimiser, as it refuses one that was not built in.
        constexpr int refused = NLOPT_AUGLAG;
        const BoundedSearch search{{0, 0}, {-5, -5}, {2, 5}};
        for (const std::vector<double>& best :
             {maximise(hill, search),
              maximiseBy(std::array<int, 2>{refused, NLOPT_LD_SLSQP}, hill, search)}) {
            COMPARE_NEAR(best[0], 2, 1e-4);
            COMPARE_NEAR(best[1], -1, 1e-4);
        }
        VERIFY_CONTAINS(errorOf<FitError>([&] { maximiseBy(std::array{refused}, hill, search); }),
                        "The optimiser did not run");
    }
};

GRAUNT_SUITE(MaximiseTest);

} // namespace
} // namespace graunt::test

#include "maximise_test.moc"
