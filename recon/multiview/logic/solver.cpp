#include "recon/multiview/logic/solver.h"

#include <cadical.hpp>
#include <memory>
#include <mutex>

struct sat_solver final : CaDiCaL::Terminator, CaDiCaL::Learner {
    sat_watcher watcher{};
    std::unique_ptr<CaDiCaL::Solver> engine;

    bool terminate() override
    {
        return watcher.must_stop(watcher.context);
    }
    // Each conflict offers its clause, which is not wanted.
    bool learning(int) override
    {
        watcher.on_conflict(watcher.context);
        return false;
    }
    void learn(int) override
    {
    }
};

namespace
{

// CaDiCaL throws only when an allocation fails. The engine is then abandoned: its tables may be half enlarged, and its
// destructor would corrupt the heap.
template <typename Work> bool guarded(sat_solver *solver, Work work) noexcept
{
    try {
        work(*solver->engine);
        return true;
    } catch (...) {
        (void)solver->engine.release(); // NOLINT(bugprone-unused-return-value)
        return false;
    }
}

} // namespace

sat_solver *sat_create(sat_watcher watcher)
{
    static std::mutex turn; // each new engine writes the one table of options
    try {
        std::lock_guard<std::mutex> lock(turn);
        auto solver = std::make_unique<sat_solver>();
        solver->watcher = watcher;
        solver->engine = std::make_unique<CaDiCaL::Solver>();
        solver->engine->set("quiet", 1);
        // It is asked many easy questions, so simplifying the formula costs more than it saves.
        for (const char *option : {"phase", "lucky", "elim", "subsume", "vivify", "ternary", "walk"})
            solver->engine->set(option, 0);
        solver->engine->connect_terminator(solver.get());
        solver->engine->connect_learner(solver.get());
        return solver.release();
    } catch (...) {
        return nullptr;
    }
}

void sat_free(sat_solver *solver)
{
    delete solver;
}

bool sat_add_clause(sat_solver *solver, int first, const int *literals, int count)
{
    return guarded(solver, [&](CaDiCaL::Solver &engine) {
        if (first != 0)
            engine.add(first);
        for (int i = 0; i < count; i++)
            engine.add(literals[i]);
        engine.add(0);
    });
}

bool sat_solve(sat_solver *solver, int last_variable, const int *assumed, int count, int *answer)
{
    return guarded(solver, [&](CaDiCaL::Solver &engine) {
        engine.freeze(last_variable); // it answers only for variables that it has met
        for (int i = 0; i < count; i++)
            engine.assume(assumed[i]);
        *answer = engine.solve();
    });
}

bool sat_value(sat_solver *solver, int variable, bool *is_true)
{
    return guarded(solver, [&](CaDiCaL::Solver &engine) { *is_true = engine.val(variable) > 0; });
}

bool sat_failed(sat_solver *solver, int assumption, bool *is_to_blame)
{
    return guarded(solver, [&](CaDiCaL::Solver &engine) { *is_to_blame = engine.failed(assumption); });
}
