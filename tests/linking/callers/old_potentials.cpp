// More potentials than the library keeps at hand, shared by threads, and one used during exit.
#include <cstdio>
#include <thread>
#include <vector>

#include "PTG_wf.cpp"

struct Last {
    ~Last() { std::printf("last %.17g\n", PTG_class(1, 0, 1, 1, 100, 0)(0.5)); }
} last;

int main()
{
    std::vector<PTG_class> wells;
    for (int nu = 1; nu <= 100; nu++)
        wells.emplace_back(1, 0, 1, 1, nu, 0);

    std::vector<double> values[3];
    const auto work = [&](int i) {
        for (size_t j = 0; j < 2 * wells.size(); j++)
            values[i].push_back(wells[j % wells.size()](0.5));
    };
    std::thread first(work, 0), second(work, 1);
    work(2);
    first.join();
    second.join();
    for (const auto &row : values)
        for (double value : row)
            std::printf("potential %.17g\n", value);
}
