package org.tailbound.cli;

import java.math.BigDecimal;
import org.tailbound.engine.SimulationRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tailbound simulate}. */
@Command(
        header = "Estimates the measures from a random run of the untruncated chain. It proves nothing.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = "  tailbound simulate examples/retrial.queue --events 1e8 --seed 2 --plot path.svg")
final class SimulateCommand implements Subcommand {
    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same run (default 1).")
    long seed = 1;

    @Option(names = "--events", paramLabel = "N", description = "The length of the run (default 1e7).")
    long events = SimulationRequest.DEFAULT_EVENTS;

    @Option(
            names = "--confidence",
            paramLabel = "X",
            description = "How often an interval is meant to cover the true value (default 0.95).")
    BigDecimal confidence = SimulationRequest.DEFAULT_CONFIDENCE;

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    ModelOptions model = new ModelOptions();

    @Override
    public int run(Terminal terminal) {
        return output.run(
                SimulationRequest.of(model.load(terminal))
                        .withSeed(seed)
                        .withEvents(events)
                        .withConfidence(confidence),
                terminal);
    }
}
