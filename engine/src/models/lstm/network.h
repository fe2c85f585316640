#pragma once

#include "numeric/instruction_set.h"
#include "numeric/random.h"

#include <boost/align/aligned_allocator.hpp>

#include <cstdint>
#include <span>
#include <vector>

namespace graunt::lstm {

enum class Activation : std::uint8_t { Sigmoid, Tanh, Relu };

/// One LSTM layer that reads `lag` numbers, the oldest first, and a linear output.
struct Shape {
    /// The widest vector that the kernels use.
    static constexpr int lanes = 16;

    int units = 50;
    int lag = 5;
    Activation cell = Activation::Tanh;
    Activation gates = Activation::Sigmoid;

    // The weights are rows of this width, padded with zeros. A row has the units of the input gate,
    // then of the forget gate, the candidate and the output gate.
    int width() const { return (4 * units + lanes - 1) / lanes * lanes; }
    static constexpr int inputRow = 0;
    static constexpr int biasRow = 1;
    /// It has a weight for each unit, and its bias last.
    static constexpr int outputRow = 2;
    static constexpr int firstRecurrentRow = 3;
    /// With one lag there is no earlier state, and so no recurrent weights.
    int recurrentRows() const { return lag > 1 ? (units + 3) / 4 * 4 : 0; }
    int size() const { return (firstRecurrentRow + recurrentRows()) * width(); }
};

using Floats = std::vector<float, boost::alignment::aligned_allocator<float, 64>>;

struct Network {
    Shape shape;
    Floats weights;

    std::span<float> row(int index) {
        return std::span(weights).subspan(static_cast<std::size_t>(index) * shape.width(),
                                          shape.width());
    }
};

/// As Keras starts one: Glorot-uniform weights, orthogonal recurrent ones, and a forget bias of 1.
Network randomNetwork(Shape shape, RandomEngine& engine);

/// The state of Adam, with Keras' settings, and room for one example's workings.
struct Optimiser {
    Floats mean;
    Floats square;
    Floats workings;
    /// Each decay to the power of the steps taken.
    double meanDecayed = 1;
    double squareDecayed = 1;
};

/// One step on one example, by back-propagation through time. Returns the squared error before it.
float update(Network& network, Optimiser& optimiser, std::span<const float> inputs, float target,
             InstructionSet set = bestInstructionSet());

/// `inputs` holds each example's lags in turn.
void predict(const Network& network, std::span<const float> inputs, std::span<float> outputs,
             InstructionSet set = bestInstructionSet());

} // namespace graunt::lstm
