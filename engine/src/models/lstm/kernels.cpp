// Highway compiles this file once for each instruction set, and one is chosen at run time.

#include "models/lstm/network.h"

#include <algorithm>
#include <array>
#include <cmath>

// clang-format off
#include "numeric/kernel_targets.h"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "models/lstm/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
#include <hwy/contrib/math/math-inl.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace graunt::lstm::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<float, Shape::lanes>;
using Vec = hn::Vec<Tag>;
using Size = std::ptrdiff_t;

HWY_INLINE Size lanes() {
    return static_cast<Size>(hn::Lanes(Tag()));
}

HWY_INLINE Vec load(const float* from) {
    return hn::LoadU(Tag(), from);
}

HWY_INLINE void store(Vec value, float* to) {
    hn::StoreU(value, Tag(), to);
}

HWY_INLINE Vec all(float value) {
    return hn::Set(Tag(), value);
}

HWY_INLINE float sumOf(Vec value) {
    return hn::GetLane(hn::SumOfLanes(Tag(), value));
}

HWY_INLINE Vec activate(Activation kind, Vec x) {
    if (kind == Activation::Relu) {
        return hn::Max(x, all(0));
    }
    // tanh(x) is 2 sigmoid(2 x) - 1.
    const float scale = kind == Activation::Tanh ? 2 : 1;
    const Vec exponent = hn::Min(hn::Max(hn::Mul(x, all(-scale)), all(-30)), all(30));
    return hn::Sub(hn::Div(all(scale), hn::Add(all(1), hn::Exp(Tag(), exponent))), all(scale - 1));
}

/// The derivative, from the activation's value.
HWY_INLINE Vec slope(Activation kind, Vec y) {
    if (kind == Activation::Relu) {
        return hn::IfThenElseZero(hn::Gt(y, all(0)), all(1));
    }
    return hn::NegMulAdd(y, y, kind == Activation::Tanh ? all(1) : y);
}

/// One example's way through the network and back. Vectors run along the units.
class Pass {
public:
    Pass(Network& network, Optimiser& optimiser, const float* inputs)
        : shape_(network.shape), units_(shape_.units), width_(shape_.width()),
          padded_((units_ + Shape::lanes - 1) / Shape::lanes * Shape::lanes),
          stride_(Parts * padded_ + width_ + Shape::lanes), inputs_(inputs),
          weights_(network.weights.data()), optimiser_(optimiser) {
        optimiser.mean.resize(network.weights.size());
        optimiser.square.resize(network.weights.size());
        // Step -1 has the zero state, and gradients that belong to no step.
        optimiser.workings.resize((shape_.lag + 1) * stride_);
        workings_ = optimiser.workings.data() + stride_;
    }

    float forward() {
        for (int step = 0; step < shape_.lag; ++step) {
            addUpGates(step);
            activateGates(step);
        }
        const float* output = row(Shape::outputRow);
        Vec sum = all(0);
        for (Size at = 0; at < units_; at += lanes()) {
            sum = hn::MulAdd(load(output + at), load(part(shape_.lag - 1, Hidden) + at), sum);
        }
        return sumOf(sum) + output[width_ - 1];
    }

    /// From the loss's derivative by the output.
    void backward(float derivative) {
        const float* output = row(Shape::outputRow);
        for (Size at = 0; at < units_; at += lanes()) {
            store(hn::Mul(load(output + at), all(derivative)), byHidden() + at);
            store(all(0), byCell() + at);
            store(hn::Mul(load(part(shape_.lag - 1, Hidden) + at), all(derivative)),
                  gates(-1) + at);
        }
        gates(-1)[width_ - 1] = derivative;
        for (int step = shape_.lag - 1; step >= 0; --step) {
            differentiateGates(step);
            if (step > 0) {
                carryBack(step);
            }
        }
    }

    /// Each gradient is added up as it is used, so the weights are passed over only once.
    void descend() {
        optimiser_.meanDecayed *= optimiser_.meanDecayed > negligible ? meanDecay : 1;
        optimiser_.squareDecayed *= optimiser_.squareDecayed > negligible ? squareDecay : 1;
        const auto rate = static_cast<float>(
            learningRate * std::sqrt(1 - optimiser_.squareDecayed) / (1 - optimiser_.meanDecayed));
        for (Size at = 0; at < width_; at += lanes()) {
            Vec ofInput = all(0);
            Vec ofBias = all(0);
            for (int step = 0; step < shape_.lag; ++step) {
                ofInput = hn::MulAdd(all(inputs_[step]), load(gates(step) + at), ofInput);
                ofBias = hn::Add(ofBias, load(gates(step) + at));
            }
            move(Shape::inputRow * width_ + at, ofInput, rate);
            move(Shape::biasRow * width_ + at, ofBias, rate);
            move(Shape::outputRow * width_ + at, load(gates(-1) + at), rate);
        }
        for (Size unit = 0; unit < shape_.recurrentRows(); unit += 2) {
            descendTwoRows(unit, rate);
        }
    }

private:
    enum Part : std::uint8_t { Input, Forget, Candidate, Output, Cell, Squashed, Hidden, Parts };

    static constexpr double learningRate = 0.001;
    static constexpr float meanDecay = 0.9F;
    static constexpr float squareDecay = 0.999F;
    static constexpr float epsilon = 1e-7F;
    /// Keeps sums that decay from becoming subnormal numbers, which are very slow.
    static constexpr float negligible = 1e-30F;

    float* row(Size index) const { return weights_ + index * width_; }
    float* part(int step, Part which) const { return workings_ + step * stride_ + which * padded_; }
    /// The gates' sums on the way forward, and the derivatives by them on the way back.
    float* gates(int step) const { return part(step, Parts); }
    float* byHidden() const { return part(-1, Input); }
    float* byCell() const { return part(-1, Forget); }

    void addUpGates(int step) {
        const float* hidden = part(step - 1, Hidden);
        const Size rows = step > 0 ? shape_.recurrentRows() : 0;
        for (Size at = 0; at < width_; at += lanes()) {
            Vec first = load(row(Shape::biasRow) + at);
            Vec second = hn::Mul(all(inputs_[step]), load(row(Shape::inputRow) + at));
            Vec third = all(0);
            Vec fourth = all(0);
            for (Size unit = 0; unit < rows; unit += 4) {
                const float* weights = row(Shape::firstRecurrentRow + unit) + at;
                first = hn::MulAdd(all(hidden[unit]), load(weights), first);
                second = hn::MulAdd(all(hidden[unit + 1]), load(weights + width_), second);
                third = hn::MulAdd(all(hidden[unit + 2]), load(weights + 2 * width_), third);
                fourth = hn::MulAdd(all(hidden[unit + 3]), load(weights + 3 * width_), fourth);
            }
            store(hn::Add(hn::Add(first, second), hn::Add(third, fourth)), gates(step) + at);
        }
    }

    void activateGates(int step) {
        for (const Part gate : {Input, Forget, Candidate, Output}) {
            const Activation kind = gate == Candidate ? shape_.cell : shape_.gates;
            for (Size at = 0; at < units_; at += lanes()) {
                // The last vector reaches into the next gate.
                store(hn::IfThenElseZero(hn::FirstN(Tag(), units_ - at),
                                         activate(kind, load(gates(step) + gate * units_ + at))),
                      part(step, gate) + at);
            }
        }
        for (Size at = 0; at < units_; at += lanes()) {
            const Vec cell =
                hn::MulAdd(load(part(step, Forget) + at), load(part(step - 1, Cell) + at),
                           hn::Mul(load(part(step, Input) + at), load(part(step, Candidate) + at)));
            const Vec squashed = activate(shape_.cell, cell);
            store(cell, part(step, Cell) + at);
            store(squashed, part(step, Squashed) + at);
            store(hn::Mul(load(part(step, Output) + at), squashed), part(step, Hidden) + at);
        }
    }

    void differentiateGates(int step) {
        for (Size at = 0; at < units_; at += lanes()) {
            const Vec input = load(part(step, Input) + at);
            const Vec forget = load(part(step, Forget) + at);
            const Vec candidate = load(part(step, Candidate) + at);
            const Vec output = load(part(step, Output) + at);
            const Vec squashed = load(part(step, Squashed) + at);
            const Vec hidden = load(byHidden() + at);
            const Vec cell = hn::MulAdd(hn::Mul(hidden, output), slope(shape_.cell, squashed),
                                        load(byCell() + at));
            const Vec earlier = load(part(step - 1, Cell) + at);
            store(hn::Mul(cell, forget), byCell() + at);
            store(hn::Mul(hn::Mul(cell, candidate), slope(shape_.gates, input)),
                  part(step, Input) + at);
            store(hn::Mul(hn::Mul(cell, earlier), slope(shape_.gates, forget)),
                  part(step, Forget) + at);
            store(hn::Mul(hn::Mul(cell, input), slope(shape_.cell, candidate)),
                  part(step, Candidate) + at);
            store(hn::Mul(hn::Mul(hidden, squashed), slope(shape_.gates, output)),
                  part(step, Output) + at);
        }
        // In order, so that each gate writes over the zeros that the one before ran on with.
        for (const Part gate : {Input, Forget, Candidate, Output}) {
            for (Size at = 0; at < units_; at += lanes()) {
                store(load(part(step, gate) + at), gates(step) + gate * units_ + at);
            }
        }
    }

    void carryBack(int step) {
        for (Size unit = 0; unit < shape_.recurrentRows(); unit += 4) {
            const float* weights = row(Shape::firstRecurrentRow + unit);
            Vec first = all(0);
            Vec second = all(0);
            Vec third = all(0);
            Vec fourth = all(0);
            for (Size at = 0; at < width_; at += lanes()) {
                const Vec derivative = load(gates(step) + at);
                first = hn::MulAdd(derivative, load(weights + at), first);
                second = hn::MulAdd(derivative, load(weights + width_ + at), second);
                third = hn::MulAdd(derivative, load(weights + 2 * width_ + at), third);
                fourth = hn::MulAdd(derivative, load(weights + 3 * width_ + at), fourth);
            }
            byHidden()[unit] = sumOf(first);
            byHidden()[unit + 1] = sumOf(second);
            byHidden()[unit + 2] = sumOf(third);
            byHidden()[unit + 3] = sumOf(fourth);
        }
    }

    void descendTwoRows(Size unit, float rate) {
        for (Size at = 0; at < width_; at += lanes()) {
            Vec first = all(0);
            Vec second = all(0);
            for (int step = 1; step < shape_.lag; ++step) {
                const Vec derivative = load(gates(step) + at);
                first = hn::MulAdd(all(part(step - 1, Hidden)[unit]), derivative, first);
                second = hn::MulAdd(all(part(step - 1, Hidden)[unit + 1]), derivative, second);
            }
            move((Shape::firstRecurrentRow + unit) * width_ + at, first, rate);
            move((Shape::firstRecurrentRow + unit + 1) * width_ + at, second, rate);
        }
    }

    HWY_INLINE void move(Size at, Vec gradient, float rate) {
        float* meanAt = optimiser_.mean.data() + at;
        float* squareAt = optimiser_.square.data() + at;
        const Vec mean = hn::MulAdd(all(meanDecay), load(meanAt),
                                    hn::MulAdd(all(1 - meanDecay), gradient, all(negligible)));
        const Vec square = hn::MulAdd(
            all(squareDecay), load(squareAt),
            hn::MulAdd(hn::Mul(all(1 - squareDecay), gradient), gradient, all(negligible)));
        store(mean, meanAt);
        store(square, squareAt);
        const Vec direction = hn::Div(mean, hn::Add(hn::Sqrt(square), all(epsilon)));
        // A weight of the padding has no gradient, and must stay 0.
        store(hn::NegMulAdd(all(rate),
                            hn::IfThenElseZero(hn::Gt(hn::Abs(direction), all(1e-15F)), direction),
                            load(weights_ + at)),
              weights_ + at);
    }

    Shape shape_;
    Size units_;
    Size width_;
    Size padded_;
    Size stride_;
    const float* inputs_;
    float* weights_;
    Optimiser& optimiser_;
    float* workings_ = nullptr;
};

float updateKernel(Network& network, Optimiser& optimiser, const float* inputs, float target) {
    Pass pass(network, optimiser, inputs);
    const float error = pass.forward() - target;
    pass.backward(2 * error);
    pass.descend();
    return error * error;
}

/// Many examples at once, as a matrix product in which vectors run along the examples.
class Batch {
public:
    explicit Batch(const Network& network)
        : shape_(network.shape), units_(shape_.units), width_(shape_.width()), size_(2 * lanes()),
          weights_(network.weights.data()), input_(size_), cell_(units_ * size_),
          hidden_(cell_.size()), next_(cell_.size()) {}

    Size size() const { return size_; }

    void run(const float* inputs, Size count, float* outputs) {
        std::ranges::fill(cell_, 0.0F);
        for (int step = 0; step < shape_.lag; ++step) {
            for (Size example = 0; example < count; ++example) {
                input_[example] = inputs[example * shape_.lag + step];
            }
            for (Size unit = 0; unit < units_; ++unit) {
                advance(unit, step > 0 ? units_ : 0);
            }
            hidden_.swap(next_);
        }
        const float* output = weights_ + Shape::outputRow * width_;
        for (Size at = 0; at < size_; at += lanes()) {
            Vec sum = all(output[width_ - 1]);
            for (Size unit = 0; unit < units_; ++unit) {
                sum = hn::MulAdd(all(output[unit]), load(&hidden_[unit * size_ + at]), sum);
            }
            store(sum, &input_[at]);
        }
        std::copy_n(input_.begin(), count, outputs);
    }

private:
    /// The sums of one unit's four gates.
    struct Sums {
        Vec input, forget, candidate, output;
    };

    HWY_INLINE void add(Sums& sums, const float* weights, Vec values) const {
        sums.input = hn::MulAdd(all(weights[0]), values, sums.input);
        sums.forget = hn::MulAdd(all(weights[units_]), values, sums.forget);
        sums.candidate = hn::MulAdd(all(weights[2 * units_]), values, sums.candidate);
        sums.output = hn::MulAdd(all(weights[3 * units_]), values, sums.output);
    }

    HWY_INLINE void finish(const Sums& sums, Size at) {
        const Vec cell = hn::MulAdd(
            activate(shape_.gates, sums.forget), load(&cell_[at]),
            hn::Mul(activate(shape_.gates, sums.input), activate(shape_.cell, sums.candidate)));
        store(cell, &cell_[at]);
        store(hn::Mul(activate(shape_.gates, sums.output), activate(shape_.cell, cell)),
              &next_[at]);
    }

    void advance(Size unit, Size rows) {
        const float* weights = weights_ + unit;
        Sums first{all(0), all(0), all(0), all(0)};
        add(first, weights + Shape::biasRow * width_, all(1));
        Sums second = first;
        add(first, weights + Shape::inputRow * width_, load(input_.data()));
        add(second, weights + Shape::inputRow * width_, load(input_.data() + lanes()));
        for (Size from = 0; from < rows; ++from) {
            const float* recurrent = weights + (Shape::firstRecurrentRow + from) * width_;
            add(first, recurrent, load(&hidden_[from * size_]));
            add(second, recurrent, load(&hidden_[from * size_ + lanes()]));
        }
        finish(first, unit * size_);
        finish(second, unit * size_ + lanes());
    }

    Shape shape_;
    Size units_;
    Size width_;
    Size size_;
    const float* weights_;
    Floats input_;
    Floats cell_;
    Floats hidden_;
    Floats next_;
};

void predictKernel(const Network& network, const float* inputs, Size count, float* outputs) {
    Batch batch(network);
    for (Size first = 0; first < count; first += batch.size()) {
        batch.run(inputs + first * network.shape.lag, std::min(batch.size(), count - first),
                  outputs + first);
    }
}

} // namespace graunt::lstm::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace graunt::lstm {

float update(Network& network, Optimiser& optimiser, std::span<const float> inputs, float target,
             InstructionSet set) {
    return chooseKernel(set, &HWY_STATIC_DISPATCH(updateKernel), HWY_CHOOSE_AVX2(updateKernel),
                        HWY_CHOOSE_AVX3(updateKernel))(network, optimiser, inputs.data(), target);
}

void predict(const Network& network, std::span<const float> inputs, std::span<float> outputs,
             InstructionSet set) {
    chooseKernel(set, &HWY_STATIC_DISPATCH(predictKernel), HWY_CHOOSE_AVX2(predictKernel),
                 HWY_CHOOSE_AVX3(predictKernel))(network, inputs.data(), std::ssize(outputs),
                                                 outputs.data());
}

} // namespace graunt::lstm
#endif
