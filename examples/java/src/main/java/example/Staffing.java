package example;

import java.nio.file.Path;
import org.tailbound.engine.Enclosure;
import org.tailbound.engine.ModelSource;
import org.tailbound.engine.SizeRequest;
import org.tailbound.engine.SizeResult;
import org.tailbound.engine.SolveRequest;
import org.tailbound.engine.SolveResult;
import org.tailbound.report.Reports;

/** Asks how many callers hang up in a call centre, and how many agents would keep that under 2.5%. */
public final class Staffing {
    private static final String MODEL = """
            model CallCentre "Callers who hang up"
            param lambda = 10 / 3
            param agents = 10
            queue {
              arrivals poisson(lambda)
              service exponential(1 / 3)
              servers agents
              patience exponential(0.2)
            }
            measure abandoned = 0.2 * mean(waiting) / lambda
            """;

    private Staffing() {}

    /** Prints the answers. Given a file's name, it also writes a report there. */
    public static void main(String[] args) {
        ModelSource model = ModelSource.fromText(MODEL);

        SolveResult solved = SolveRequest.of(model.with("agents", "12")).run();
        Enclosure abandoned =
                solved.measure("abandoned").orElseThrow().enclosure().orElseThrow();
        Enclosure shown = abandoned.roundOutward(4);
        System.out.println("With 12 agents, from " + shown.lower() + " to " + shown.upper() + " of callers hang up.");

        SizeResult sized = SizeRequest.least(model, "agents", "1..40", "abandoned <= 0.025")
                .run();
        System.out.println(Reports.statement(sized));
        if (args.length > 0) {
            Reports.write(Path.of(args[0]), Reports.html(sized));
        }
    }
}
