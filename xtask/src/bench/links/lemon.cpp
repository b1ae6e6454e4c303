// Times LEMON's Suurballe on every two nodes of an undirected graph.
//
// The file it is given holds the numbers of nodes and links, and then each link's two ends and its
// whole-numbered cost. It prints how many demands have two link-disjoint paths, the sum of the
// costs of those paths, and the CPU seconds that finding them took.

#include <lemon/static_graph.h>
#include <lemon/suurballe.h>

#include <algorithm>
#include <cstdint>
#include <ctime>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <tuple>
#include <utility>
#include <vector>

int main(int argc, char** argv) {
    using Digraph = lemon::StaticDigraph;
    using Costs = Digraph::ArcMap<std::int64_t>;

    std::ifstream file(argc == 2 ? argv[1] : "");
    int node_count = 0;
    int link_count = 0;
    file >> node_count >> link_count;
    std::vector<std::tuple<int, int, std::int64_t>> arcs;
    for (int link = 0; link < link_count; ++link) {
        int one = 0;
        int other = 0;
        std::int64_t cost = 0;
        file >> one >> other >> cost;
        arcs.emplace_back(one, other, cost);
        arcs.emplace_back(other, one, cost);
    }
    if (!file) {
        std::cerr << "cannot read the graph\n";
        return 2;
    }

    // LEMON's fastest graph type wants its arcs in the order of their tails.
    std::sort(arcs.begin(), arcs.end());
    std::vector<std::pair<int, int>> ends;
    ends.reserve(arcs.size());
    for (const auto& [tail, head, cost] : arcs) {
        ends.emplace_back(tail, head);
    }
    Digraph graph;
    graph.build(node_count, ends.begin(), ends.end());
    Costs costs(graph);
    for (int arc = 0; arc < graph.arcNum(); ++arc) {
        costs[Digraph::arc(arc)] = std::get<2>(arcs[static_cast<std::size_t>(arc)]);
    }

    const std::clock_t start = std::clock();
    lemon::Suurballe<Digraph, Costs> suurballe(graph, costs);
    std::int64_t pairs = 0;
    double total = 0;
    for (int source = 1; source < node_count; ++source) {
        suurballe.fullInit(Digraph::node(source));
        for (int target = 0; target < source; ++target) {
            if (suurballe.start(Digraph::node(target), 2) < 2) {
                continue;
            }
            ++pairs;
            for (int index = 0; index < 2; ++index) {
                const auto& path = suurballe.path(index);
                for (int step = 0; step < path.length(); ++step) {
                    total += static_cast<double>(costs[path.nth(step)]);
                }
            }
        }
    }
    const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    std::cout << std::setprecision(17) << pairs << ' ' << total << ' ' << seconds << '\n';
}
