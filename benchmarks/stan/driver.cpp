// Runs a compiled Stan program through Stan's own services, as CmdStan does, so that neither R's
// memory nor its call overhead is charged to Stan. The data are in R's dump format.
//
//   model DATA SEED WARMUP DRAWS ADAPT_DELTA OUT   draws go to OUT as rows of doubles
//
// Results are printed as name=value lines.
#include <stan/model/model_header.hpp>

#include <cstdio>
#include <ctime>
#include <stan/callbacks/stream_logger.hpp>

#include <stan/services/sample/hmc_nuts_diag_e_adapt.hpp>

stan::model::model_base& new_model(stan::io::var_context&, unsigned int, std::ostream*);

namespace {

double cpu_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

stan::io::dump read_dump(const char* path) {
  std::ifstream in(path);
  if (!in) throw std::runtime_error(std::string("cannot read ") + path);
  return stan::io::dump(in);
}

// Keeps the draws in memory, so that no formatting or disk time is charged to sampling.
struct Recorder : stan::callbacks::writer {
  using writer::operator();
  std::vector<std::string> columns;
  std::vector<double> values;
  double warm_cpu = 0;

  void operator()(const std::vector<std::string>& names) override { columns = names; }
  void operator()(const std::vector<double>& row) override {
    values.insert(values.end(), row.begin(), row.end());
  }
  void operator()(const std::string& message) override {
    if (message == "Adaptation terminated") {
      warm_cpu = cpu_seconds();
    }
  }
};

// Passes on errors alone: rejections in warm-up are routine.
struct ErrorLogger : stan::callbacks::logger {
  void error(const std::string& message) override { std::cerr << message << "\n"; }
  void error(const std::stringstream& message) override { error(message.str()); }
};

int sample(stan::model::model_base& model, int seed, char** args) {
  std::istringstream nothing;
  stan::io::dump init(nothing);
  const int warmup = std::stoi(args[0]), draws = std::stoi(args[1]);
  stan::callbacks::interrupt interrupt;
  stan::callbacks::writer ignore;
  ErrorLogger logger;
  Recorder recorder;
  // Stan's defaults: start radius 2, step size 1, depth 10, and its adaptation constants.
  int status = stan::services::sample::hmc_nuts_diag_e_adapt(
      model, init, seed, 1, 2.0, warmup, draws, 1, false, 0, 1.0, 0.0, 10, std::stod(args[2]), 0.05,
      0.75, 10.0, 75, 50, 25, interrupt, logger, ignore, recorder, ignore);
  const double end_cpu = cpu_seconds();
  if (status != 0 || recorder.values.size() != recorder.columns.size() * draws) {
    throw std::runtime_error("Stan returned no complete set of draws");
  }
  std::printf("sampling_cpu_seconds=%.6f\ncolumns=", end_cpu - recorder.warm_cpu);
  for (const std::string& name : recorder.columns) std::printf("%s ", name.c_str());
  std::printf("\n");
  std::ofstream out(args[3], std::ios::binary);
  out.write(reinterpret_cast<const char*>(recorder.values.data()),
            recorder.values.size() * sizeof(double));
  out.close();
  if (!out) throw std::runtime_error(std::string("cannot write ") + args[3]);
  return 0;
}

}  // namespace

int main(int count, char** args) try {
  if (count != 7) {
    std::cerr << "usage: model DATA SEED WARMUP DRAWS ADAPT_DELTA OUT\n";
    return 2;
  }
  stan::io::dump data = read_dump(args[1]);
  const int seed = std::stoi(args[2]);
  return sample(new_model(data, seed, &std::cerr), seed, args + 3);
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
