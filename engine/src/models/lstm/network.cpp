#include "models/lstm/network.h"

#include "numeric/normals.h"

#include "numeric/eigen_grid.h"

#include <boost/random/uniform_real_distribution.hpp>

#include <cmath>

namespace graunt::lstm {
namespace {

void fillUniform(std::span<float> weights, RandomEngine& engine) {
    // The layer has one input or one output.
    const double limit = std::sqrt(6.0 / static_cast<double>(weights.size() + 1));
    const boost::random::uniform_real_distribution<double> uniform(-limit, limit);
    for (float& weight : weights) {
        weight = static_cast<float>(uniform(engine));
    }
}

void fillOrthogonal(Network& network, RandomEngine& engine) {
    const int units = network.shape.units;

    MatrixXd basis(4 * units, units);
    for (int unit = 0; unit < units; ++unit) {
        VectorXd next = standardNormals(basis.rows(), 1, engine);
        next -= basis.leftCols(unit) * (basis.leftCols(unit).transpose() * next);
        basis.col(unit) = next.normalized();
        Eigen::Map<Eigen::VectorXf>(network.row(Shape::firstRecurrentRow + unit).data(),
                                    basis.rows()) = basis.col(unit).cast<float>();
    }
}

} // namespace

Network randomNetwork(Shape shape, RandomEngine& engine) {
    Network network{shape, Floats(shape.size())};
    const auto units = static_cast<std::size_t>(shape.units);
    fillUniform(network.row(Shape::inputRow).first(4 * units), engine);
    fillUniform(network.row(Shape::outputRow).first(units), engine);
    std::ranges::fill(network.row(Shape::biasRow).subspan(units, units), 1.0F);
    if (shape.recurrentRows() > 0) {
        fillOrthogonal(network, engine);
    }
    return network;
}

} // namespace graunt::lstm
