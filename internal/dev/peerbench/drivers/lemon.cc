// Solves an instance file with LEMON's NetworkSimplex in both of its arc orders,
// and prints the optimum, the shorter time of run() and the peak memory.
#include <lemon/network_simplex.h>
#include <lemon/static_graph.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <fstream>
#include <iostream>
#include <numeric>
#include <string>
#include <vector>

using Graph = lemon::StaticDigraph;
using Numbers = std::vector<int64_t>;

struct Instance {
  Graph graph;
  Numbers supply, demand, cost, capacity;
};

Numbers read(std::istream &in, int64_t count) {
  Numbers numbers(count);
  in.read(reinterpret_cast<char *>(numbers.data()), 8 * count);
  return numbers;
}

void load(std::istream &in, Instance &p) {
  Numbers header = read(in, 4);
  int64_t m = header[0], n = header[1], lanes = header[2], complete = header[3];
  p.supply = read(in, m);
  p.demand = read(in, n);
  std::vector<std::pair<int, int>> arcs(lanes);
  if (complete) {
    p.cost = read(in, lanes);
    for (int64_t k = 0; k < lanes; k++) arcs[k] = {k / n, m + k % n};
  } else {
    for (int64_t k = 0; k < lanes; k++) {
      Numbers lane = read(in, 4);
      arcs[k] = {lane[0], m + lane[1]};
      p.cost.push_back(lane[2]);
      p.capacity.push_back(lane[3]);
    }
  }
  p.graph.build(m + n, arcs.begin(), arcs.end());
}

// ArcValues shows LEMON an array as a map, without a copy.
struct ArcValues {
  const Numbers &values;
  int64_t operator[](Graph::Arc arc) const { return values[Graph::id(arc)]; }
};

template <typename Number>
double solve(const Instance &p, bool mixArcs, int64_t &optimum) {
  int m = p.supply.size();
  Graph::NodeMap<Number> supply(p.graph);
  for (int v = 0; v < p.graph.nodeNum(); v++) {
    supply[Graph::node(v)] = v < m ? p.supply[v] : -p.demand[v - m];
  }
  lemon::NetworkSimplex<Graph, Number, Number> simplex(p.graph, mixArcs);
  simplex.supplyMap(supply).costMap(ArcValues{p.cost});
  if (!p.capacity.empty()) simplex.upperMap(ArcValues{p.capacity});

  auto start = std::chrono::steady_clock::now();
  auto status = simplex.run();
  std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  if (status != simplex.OPTIMAL) throw std::runtime_error("no optimum");
  optimum = simplex.template totalCost<int64_t>();
  return elapsed.count();
}

int64_t peakKilobytes() {
  std::ifstream status("/proc/self/status");
  int64_t kilobytes = 0;
  for (std::string word; status >> word;) {
    if (word == "VmHWM:") status >> kilobytes;
  }
  return kilobytes;
}

int main(int, char **argv) {
  std::ifstream in(argv[1], std::ios::binary);
  Instance p;
  load(in, p);
  // LEMON is faster on 32-bit numbers, so it gets them where they have room.
  bool narrow = *std::max_element(p.cost.begin(), p.cost.end()) < 1 << 20 &&
                std::accumulate(p.supply.begin(), p.supply.end(), int64_t{0}) < 1 << 30;
  auto run = narrow ? solve<int32_t> : solve<int64_t>;
  int64_t optimum;
  double seconds = std::min(run(p, false, optimum), run(p, true, optimum));
  std::cout << optimum << ' ' << seconds << ' ' << peakKilobytes() << '\n';
}
