// Runs a compiled Stan program through Stan's own services, as CmdStan does, so that neither R's
// memory nor its call overhead is charged to Stan. Data and start values are in R's dump format.
//
//   model sample   DATA INIT SEED WARMUP DRAWS ADAPT_DELTA OUT   draws go to OUT as rows of doubles
//   model gradient DATA INIT SEED SECONDS                        times the call that NUTS makes
//
// Results are printed as name=value lines.
#include <stan/model/model_header.hpp>

#include <chrono>
#include <cstdio>
#include <ctime>
#include <stan/callbacks/stream_logger.hpp>
#include <stan/model/gradient.hpp>
#include <stan/services/sample/hmc_nuts_diag_e_adapt.hpp>

stan::model::model_base& new_model(stan::io::var_context&, unsigned int, std::ostream*);

namespace {

double wall_seconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

double cpu_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

long peak_kilobytes() {
  std::ifstream status("/proc/self/status");
  for (std::string line; std::getline(status, line);) {
    if (line.compare(0, 6, "VmHWM:") == 0) return std::stol(line.substr(6));
  }
  return -1;
}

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
  double warm_wall = 0, warm_cpu = 0;

  void operator()(const std::vector<std::string>& names) override { columns = names; }
  void operator()(const std::vector<double>& row) override {
    values.insert(values.end(), row.begin(), row.end());
  }
  void operator()(const std::string& message) override {
    if (message == "Adaptation terminated") {
      warm_wall = wall_seconds();
      warm_cpu = cpu_seconds();
    }
  }
};

// Passes on errors alone: rejections in warm-up are routine.
struct ErrorLogger : stan::callbacks::logger {
  void error(const std::string& message) override { std::cerr << message << "\n"; }
  void error(const std::stringstream& message) override { error(message.str()); }
};

int sample(stan::model::model_base& model, stan::io::dump& init, int seed, char** args,
           double start) {
  const int warmup = std::stoi(args[0]), draws = std::stoi(args[1]);
  stan::callbacks::interrupt interrupt;
  stan::callbacks::writer ignore;
  ErrorLogger logger;
  Recorder recorder;
  // Stan's defaults: start radius 2, step size 1, depth 10, and its adaptation constants.
  int status = stan::services::sample::hmc_nuts_diag_e_adapt(
      model, init, seed, 1, 2.0, warmup, draws, 1, false, 0, 1.0, 0.0, 10, std::stod(args[2]), 0.05,
      0.75, 10.0, 75, 50, 25, interrupt, logger, ignore, recorder, ignore);
  const double end = wall_seconds(), end_cpu = cpu_seconds();
  if (status != 0 || recorder.values.size() != recorder.columns.size() * draws) {
    throw std::runtime_error("Stan returned no complete set of draws");
  }
  std::printf("warmup_seconds=%.6f\nsampling_seconds=%.6f\nsampling_cpu_seconds=%.6f\n",
              recorder.warm_wall - start, end - recorder.warm_wall, end_cpu - recorder.warm_cpu);
  std::printf("peak_kilobytes=%ld\ncolumns=", peak_kilobytes());
  for (const std::string& name : recorder.columns) std::printf("%s ", name.c_str());
  std::printf("\n");
  std::ofstream out(args[3], std::ios::binary);
  out.write(reinterpret_cast<const char*>(recorder.values.data()),
            recorder.values.size() * sizeof(double));
  out.close();
  if (!out) throw std::runtime_error(std::string("cannot write ") + args[3]);
  return 0;
}

// Prints the best mean time per call over batches of about 20 ms.
int gradient(stan::model::model_base& model, stan::io::dump& init, int seed, double seconds) {
  stan::callbacks::writer ignore;
  ErrorLogger logger;
  boost::ecuyer1988 rng = stan::services::util::create_rng(seed, 1);
  std::vector<double> point =
      stan::services::util::initialize(model, init, rng, 0.5, false, logger, ignore);
  Eigen::VectorXd x = Eigen::Map<Eigen::VectorXd>(point.data(), point.size()), slope(x.size());
  double value, best = INFINITY;
  long calls = 1;
  for (const double end = wall_seconds() + seconds; wall_seconds() < end || std::isinf(best);) {
    const double start = wall_seconds();
    for (long i = 0; i < calls; i++) stan::model::gradient(model, x, value, slope);
    const double elapsed = wall_seconds() - start;
    if (elapsed < 0.01) {
      calls *= 2;
    } else {
      best = std::min(best, elapsed / calls);
    }
  }
  std::printf("seconds_per_call=%.12f\n", best);
  return 0;
}

}  // namespace

int main(int count, char** args) try {
  const double start = wall_seconds();
  const std::string mode = count > 1 ? args[1] : "";
  if (!(mode == "sample" && count == 9) && !(mode == "gradient" && count == 6)) {
    std::cerr << "usage: model sample DATA INIT SEED WARMUP DRAWS ADAPT_DELTA OUT\n"
                 "       model gradient DATA INIT SEED SECONDS\n";
    return 2;
  }
  stan::io::dump data = read_dump(args[2]), init = read_dump(args[3]);
  const int seed = std::stoi(args[4]);
  stan::model::model_base& model = new_model(data, seed, &std::cerr);
  return mode == "sample" ? sample(model, init, seed, args + 5, start)
                          : gradient(model, init, seed, std::stod(args[5]));
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
