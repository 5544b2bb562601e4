package org.onebitradar.examples.solver;

import org.onebitradar.api.Solver;
import org.onebitradar.testkit.SolverContract;

class MatchedFilterSolverTest extends SolverContract {
    @Override
    protected Solver service() {
        return new MatchedFilterSolver();
    }
}
