package org.tailbound.benchmarks;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.tailbound.analysis.stationary.Breakdown;
import org.tailbound.analysis.stationary.Distribution;
import org.tailbound.analysis.stationary.Settings;
import org.tailbound.analysis.stationary.Solution;
import org.tailbound.analysis.stationary.Solver;
import org.tailbound.dsl.source.ModelSource;
import org.tailbound.generator.Generator;
import org.tailbound.generator.Limits;
import org.tailbound.generator.definition.ModelDefinition;
import org.tailbound.numerics.Monitor;
import org.tailbound.transform.SourceLimits;

/** The retrial queue with 50 servers at load 0.99, in a warm JVM. */
@State(Scope.Benchmark)
public class WarmSolve {
    private final ModelDefinition model = ModelSource.read(Path.of("examples/retrial.queue"), SourceLimits.DEFAULT)
            .lower(Map.of("rho", "0.99"), Set.of())
            .definition();
    private final Generator truncated = Generator.truncated(model.chain(), 3000, Limits.DEFAULT, Monitor.NONE);

    /** All of it: the generator, the drift function, the level, and every measure proved. */
    @Benchmark
    public Solution proved() {
        Solution solution = Solver.solve(model, Settings.DEFAULT, Monitor.NONE);
        if (solution.verdict() != Solution.Verdict.CERTIFIED) {
            throw new IllegalStateException(solution.reason());
        }
        return solution;
    }

    /** The stationary vector at level 3000, with nothing proved. */
    @Benchmark
    public Distribution vector() throws Breakdown {
        return Distribution.ofFinite(truncated, Monitor.NONE);
    }
}
