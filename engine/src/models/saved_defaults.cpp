#include "models/saved_defaults.h"

#include <graunt/error.h>

namespace graunt {
namespace {

/// A form may hold a list that cannot be read, and is saved all the same.
std::vector<ModelSpec> readableMembers(const ModelSpec& model) try {
    return ensembleMembers(model);
} catch (const InputError&) {
    return {};
}

} // namespace

void addDefaultsOf(const ModelSpec& model, Options& defaults) {
    for (const OptionSpec& option : modelInfo(model.id).options) {
        defaults[model.id + ':' + option.key] = option.defaultValue;
    }
    for (const ModelSpec& member : readableMembers(model)) {
        addDefaultsOf(member, defaults);
    }
}

ModelSpec withSavedDefaults(ModelSpec model, const Options& saved) {
    for (const OptionSpec& option : modelInfo(model.id).options) {
        const auto known = saved.find(model.id + ':' + option.key);
        const OptionValue earlier =
            known != saved.end() ? known->second : option.formerValue.value_or(option.defaultValue);
        if (earlier != option.defaultValue) {
            model.options.emplace(option.key, earlier);
        }
        if (option.listsModels) {
            const std::vector<ModelSpec> members = readableMembers(model);
            std::vector<ModelSpec> kept = members;
            for (ModelSpec& member : kept) {
                member = withSavedDefaults(member, saved);
            }
            if (kept != members) {
                model.options[option.key] = formatModelList(kept);
            }
        }
    }
    return model;
}

} // namespace graunt
