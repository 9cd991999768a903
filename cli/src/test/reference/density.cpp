// Evaluates a compiled Stan program: model DATA <POINTS. DATA is in R's dump format. Without a
// point, prints the number of unconstrained coordinates. For each point, prints a line of the log
// density, with its Jacobian, and its gradient, and then a line of the constrained values.
#include <stan/model/model_header.hpp>

#include <cstdio>
#include <fstream>
#include <iostream>

stan::model::model_base& new_model(stan::io::var_context&, unsigned int, std::ostream*);

int main(int, char** arguments) {
  std::ifstream file(arguments[1]);
  stan::io::dump data(file);
  stan::model::model_base& model = new_model(data, 1, &std::cerr);
  boost::ecuyer1988 random(1);
  std::vector<int> none;
  std::vector<double> point(model.num_params_r()), values;
  std::printf("%zu\n", point.size());
  while (true) {
    for (double& x : point) {
      if (!(std::cin >> x)) return 0;
    }
    std::vector<stan::math::var> active(point.begin(), point.end());
    stan::math::var density = model.log_prob_jacobian(active, none, &std::cerr);
    density.grad();
    std::printf("%.17g", density.val());
    for (auto& x : active) std::printf(" %.17g", x.adj());
    stan::math::recover_memory();
    model.write_array(random, point, none, values, false, false, &std::cerr);
    std::printf("\n");
    for (double x : values) std::printf("%.17g ", x);
    std::printf("\n");
  }
}
