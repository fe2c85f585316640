#include "storage/storable.h"

namespace graunt {

std::shared_ptr<Storable> blankOfKind(std::string_view kind) {
    for (const auto make :
         {blankLinearForecaster, blankFactorForecaster, blankShiftedForecaster,
          blankMixedForecaster, blankSurfaceForecaster, blankWalkForecaster, blankIndexForecaster,
          blankNetworkSimulator, blankBaggedSimulator, blankLogitLink, blankCompositionLink,
          blankMomentLink, blankStatePaths}) {
        if (auto blank = make(); blank->kind() == kind) {
            return blank;
        }
    }
    return nullptr;
}

} // namespace graunt
