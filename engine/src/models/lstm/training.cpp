#include "models/lstm/training.h"

#include <boost/random/uniform_int_distribution.hpp>

#include <cmath>
#include <numeric>

namespace graunt::lstm {

Examples::Examples(std::span<const double> series, std::span<const int> at, int lag)
    : places(at.begin(), at.end()) {
    for (const int place : places) {
        for (const double value : series.subspan(place - lag, lag)) {
            inputs.push_back(static_cast<float>(value));
        }
        targets.push_back(static_cast<float>(series[place]));
    }
}

std::vector<float> Examples::predictedBy(const Network& network) const {
    std::vector<float> outputs(targets.size());
    predict(network, inputs, outputs);
    return outputs;
}

double Examples::meanSquaredError(const Network& network) const {
    double sum = 0;
    for (std::size_t at = 0; const float output : predictedBy(network)) {
        sum += std::pow(output - targets[at++], 2);
    }
    return sum / static_cast<double>(targets.size());
}

void shuffle(std::vector<int>& values, RandomEngine& engine) {
    for (std::size_t left = values.size(); left > 1; --left) {
        std::swap(
            values[left - 1],
            values[boost::random::uniform_int_distribution<std::size_t>(0, left - 1)(engine)]);
    }
}

Trained train(Shape shape, const Examples& training, const Examples* validation, Schedule schedule,
              RandomEngine& engine, const std::function<void(const Losses&)>& onEpoch) {
    Network network = randomNetwork(shape, engine);
    Optimiser optimiser;
    Trained best{.loss = HUGE_VAL};
    std::vector<int> order(training.targets.size());
    std::iota(order.begin(), order.end(), 0);
    const auto lag = static_cast<std::size_t>(shape.lag);
    for (int epoch = 1; epoch <= schedule.mostEpochs; ++epoch) {
        shuffle(order, engine);
        double sum = 0;
        for (const int at : order) {
            sum += update(network, optimiser, std::span(training.inputs).subspan(at * lag, lag),
                          training.targets[at]);
        }
        const double own = sum / static_cast<double>(order.size());
        const double loss = validation != nullptr ? validation->meanSquaredError(network) : own;
        if (!std::isfinite(own + loss)) {
            break;
        }
        best.losses.training.push_back(own);
        best.losses.validation.push_back(loss);
        onEpoch(best.losses);
        if (validation != nullptr ? loss < best.loss : epoch == schedule.mostEpochs) {
            best.network = network;
            best.epochs = epoch;
            best.loss = loss;
        } else if (validation != nullptr && epoch - best.epochs >= schedule.patience) {
            break;
        }
    }
    return best;
}

LossBoard::LossBoard(std::vector<Labels> labels, std::string axisTitle, const FitContext& context)
    : labels_(std::move(labels)), axisTitle_(std::move(axisTitle)), context_(context),
      losses_(labels_.size()) {}

void LossBoard::post(std::size_t network, const Losses& losses) {
    context_.throwIfStopped();
    const std::scoped_lock lock(mutex_);
    Losses& kept = losses_[network];
    if (losses.training.size() == kept.training.size() + 1) {
        kept.training.push_back(losses.training.back());
        kept.validation.push_back(losses.validation.back());
    } else {
        kept = losses;
    }
    const auto now = std::chrono::steady_clock::now();
    if (now - lastReport_ > std::chrono::milliseconds(100)) {
        lastReport_ = now;
        context_.report({static_cast<double>(finished_) / static_cast<double>(losses_.size()),
                         "Training", std::make_shared<const std::vector<Trace>>(traces())});
    }
}

void LossBoard::finish(std::size_t network, const Losses& losses) {
    const std::scoped_lock lock(mutex_);
    losses_[network] = losses;
    ++finished_;
}

std::vector<Trace> LossBoard::traces() const {
    std::vector<Trace> all;
    for (std::size_t network = 0; network < losses_.size(); ++network) {
        for (const auto& [label, values] :
             {std::pair{labels_[network].first, losses_[network].training},
              {labels_[network].second, losses_[network].validation}}) {
            if (!label.empty() && !values.empty()) {
                all.push_back({"Loss", axisTitle_, values, label, "Epoch", true, "loss",
                               label == labels_[network].second});
            }
        }
    }
    return all;
}

} // namespace graunt::lstm
