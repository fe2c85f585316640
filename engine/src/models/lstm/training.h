#pragma once

#include "models/definition.h"
#include "models/lstm/network.h"

#include <chrono>
#include <mutex>

namespace graunt::lstm {

/// Values of a series to be predicted, each from the `lag` before it.
struct Examples {
    /// Their places in the series.
    std::vector<int> places;
    std::vector<float> inputs;
    std::vector<float> targets;

    Examples(std::span<const double> series, std::span<const int> at, int lag);
    std::vector<float> predictedBy(const Network& network) const;
    double meanSquaredError(const Network& network) const;
};

/// Unlike std::shuffle, it gives the same order on every platform.
void shuffle(std::vector<int>& values, RandomEngine& engine);

struct Schedule {
    int mostEpochs = 0;
    /// Training ends after this many epochs without a lower validation loss.
    int patience = 0;
};

struct Losses {
    /// By epoch. An epoch's training loss is the mean over its steps.
    std::vector<double> training;
    std::vector<double> validation;
};

struct Trained {
    Network network;
    /// The epochs that it has had; 0 if its loss was never finite.
    int epochs = 0;
    double loss = 0;
    Losses losses;
};

/// One example at a time, in shuffled order. It keeps the weights of the epoch with the least
/// validation loss, or without validation examples those of the last. `onEpoch` may throw.
Trained train(Shape shape, const Examples& training, const Examples* validation, Schedule schedule,
              RandomEngine& engine, const std::function<void(const Losses&)>& onEpoch);

/// Gathers the losses of networks that train at once, and reports them a few times a second.
class LossBoard {
public:
    /// A network's training and validation losses get these labels; an empty one leaves that out.
    using Labels = std::pair<std::string, std::string>;

    LossBoard(std::vector<Labels> labels, std::string axisTitle, const FitContext& context);

    /// Throws if the fit is asked to stop.
    void post(std::size_t network, const Losses& losses);
    void finish(std::size_t network, const Losses& losses);
    std::vector<Trace> traces() const;

private:
    std::vector<Labels> labels_;
    std::string axisTitle_;
    const FitContext& context_;
    std::mutex mutex_;
    std::vector<Losses> losses_;
    std::size_t finished_ = 0;
    std::chrono::steady_clock::time_point lastReport_;
};

} // namespace graunt::lstm
