// Solves an instance file with LEMON's NetworkSimplex in both of its arc orders and with its
// CostScaling. It prints the optimum, and the time of run(), the peak memory and the name of the fastest.
#include <lemon/cost_scaling.h>
#include <lemon/network_simplex.h>
#include <lemon/static_graph.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <limits>
#include <optional>
#include <vector>

using Graph = lemon::StaticDigraph;
using Numbers = std::vector<int64_t>;

struct Instance {
  Graph graph;
  Numbers supply, cost, capacity;
};

Numbers read(std::istream &in, int64_t count) {
  Numbers numbers(count);
  in.read(reinterpret_cast<char *>(numbers.data()), 8 * count);
  return numbers;
}

void load(std::istream &in, Instance &p) {
  Numbers header = read(in, 3);
  int64_t nodes = header[0], count = header[1], rows = header[2];
  p.supply = read(in, nodes);
  p.cost = read(in, count);
  std::vector<std::pair<int, int>> arcs(count);
  if (rows > 0) {
    for (int64_t k = 0, cols = nodes - rows; k < count; k++) arcs[k] = {k / cols, rows + k % cols};
  } else {
    Numbers tails = read(in, count), heads = read(in, count);
    for (int64_t k = 0; k < count; k++) arcs[k] = {tails[k], heads[k]};
    p.capacity = read(in, count);
  }
  p.graph.build(nodes, arcs.begin(), arcs.end());
}

// Values shows LEMON an array as a map, without a copy. Too large a number becomes its infinity.
template <typename Number>
struct Values {
  const Numbers &values;
  template <typename Key>
  Number operator[](Key key) const {
    return std::min<int64_t>(values[Graph::id(key)], std::numeric_limits<Number>::max());
  }
};

struct Outcome {
  int64_t optimum;
  double seconds;
  long peakKilobytes;
};

// stopAfter ends the process after so many seconds, or never if they are 0.
void stopAfter(double seconds) {
  itimerval timer{{0, 0}, {time_t(seconds), suseconds_t((seconds - time_t(seconds)) * 1e6)}};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

// measure returns the median time of a solver that is set up anew for each run. Like our own
// methods, it is repeated for a fifth of a second.
template <template <typename...> class Solver, typename Number, auto... options>
Outcome measure(const Instance &p, double limit) {
  std::vector<double> times;
  int64_t optimum;
  for (double spent = 0; spent < 0.2; spent += times.back()) {
    Solver<Graph, Number, Number> solver(p.graph, options...);
    solver.supplyMap(Values<Number>{p.supply}).costMap(Values<Number>{p.cost});
    if (!p.capacity.empty()) solver.upperMap(Values<Number>{p.capacity});

    stopAfter(limit);
    auto start = std::chrono::steady_clock::now();
    if (solver.run() != solver.OPTIMAL) throw std::runtime_error("no optimum");
    times.push_back(std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    stopAfter(0);
    optimum = solver.template totalCost<int64_t>();
  }
  std::sort(times.begin(), times.end());
  rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  return {optimum, times[times.size() / 2], usage.ru_maxrss};
}

struct Variant {
  const char *name;
  Outcome (*measure)(const Instance &, double limit);
};

template <typename Number>
std::vector<Variant> variants() {
  return {{"simplex-mixed", measure<lemon::NetworkSimplex, Number, true>},
          {"simplex", measure<lemon::NetworkSimplex, Number, false>},
          {"cost-scaling", measure<lemon::CostScaling, Number>}};
}

// inChild gives a variant a process of its own. It has no outcome only if it ran out of time.
std::optional<Outcome> inChild(const Variant &variant, const Instance &p, double limit) {
  int ends[2], status;
  Outcome outcome;
  if (pipe(ends) != 0) throw std::runtime_error("no pipe");
  if (fork() == 0) {
    outcome = variant.measure(p, limit);
    _exit(write(ends[1], &outcome, sizeof outcome) != sizeof outcome);
  }
  close(ends[1]);
  bool answered = read(ends[0], &outcome, sizeof outcome) == sizeof outcome;
  wait(&status);
  if (answered) return outcome;
  if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM) return std::nullopt;
  throw std::runtime_error(std::string(variant.name) + " failed");
}

int main(int, char **argv) {
  std::ifstream in(argv[1], std::ios::binary);
  Instance p;
  load(in, p);
  // LEMON is faster on 32-bit numbers, so it gets them where they have room.
  int64_t total = 0;
  for (int64_t supply : p.supply) total += std::max<int64_t>(supply, 0);
  bool narrow = *std::max_element(p.cost.begin(), p.cost.end()) < 1 << 20 && total < 1 << 30;

  std::optional<Outcome> best;
  const char *name;
  for (const Variant &variant : narrow ? variants<int32_t>() : variants<int64_t>()) {
    // A variant is stopped once it has clearly lost.
    auto outcome = inChild(variant, p, best ? best->seconds + 0.05 : 0);
    if (outcome && (!best || outcome->seconds < best->seconds)) best = outcome, name = variant.name;
  }
  std::cout << best->optimum << ' ' << best->seconds << ' ' << best->peakKilobytes << ' ' << name << '\n';
}
