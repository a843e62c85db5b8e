package org.tailbound.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tailbound.engine.InputException;
import org.tailbound.engine.ModelSource;
import org.tailbound.engine.SizeRequest;
import org.tailbound.engine.SolveRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tailbound size}. */
@Command(
        header = "Finds the least or greatest whole value of a parameter that provably meets a condition.",
        customSynopsis = "tailbound size FILE (--least | --greatest)=NAME=LO..HI --such-that=CONDITION [OPTIONS]",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  tailbound size examples/erlang-a.queue --least agents=90..150 --such-that 'abandoned <= 0.025'",
            "  tailbound size examples/erlang-a.queue --least agents=90..150 --such-that 'abandoned <= 0.025' \\",
            "      --range lambda=105+-5%%"
        })
final class SizeCommand implements Subcommand {
    @Option(names = "--least", paramLabel = "NAME=LO..HI", description = "Tries the values from LO upward.")
    Optional<String> least = Optional.empty();

    @Option(names = "--greatest", paramLabel = "NAME=LO..HI", description = "Tries the values from HI downward.")
    Optional<String> greatest = Optional.empty();

    @Option(
            names = "--such-that",
            required = true,
            paramLabel = "CONDITION",
            description = "Comparisons of measures and parameters, joined by and, or, not. Repeatable; all must hold.")
    List<String> conditions = new ArrayList<>();

    @Option(
            names = "--range",
            paramLabel = "NAME=LO..HI",
            description =
                    "The condition must hold for every value of this parameter in the range, also written 45+-2%%. Repeatable.")
    List<String> ranges = new ArrayList<>();

    @Option(
            names = "--tolerance",
            paramLabel = "X",
            description =
                    "The relative width to start with (default 1e-9). It is tightened where an interval does not decide.")
    BigDecimal tolerance = SolveRequest.DEFAULT_TOLERANCE;

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    ModelOptions model = new ModelOptions();

    @Override
    public int run(Terminal terminal) {
        if (least.isPresent() == greatest.isPresent()) {
            throw new InputException("give one of --least and --greatest, as in --least agents=1..40");
        }
        Assignment sought = Assignment.of(least.orElseGet(greatest::get), "--least agents=1..40");
        String condition = conditions.size() == 1 ? conditions.get(0) : "(" + String.join(") and (", conditions) + ")";
        ModelSource source = model.load(terminal);
        SizeRequest request = least.isPresent()
                ? SizeRequest.least(source, sought.name(), sought.text(), condition)
                : SizeRequest.greatest(source, sought.name(), sought.text(), condition);
        for (Assignment given : Assignment.distinct(ranges, "--range lambda=100..110")) {
            request = request.withRange(given.name(), given.text());
        }
        return output.run(request.withTolerance(tolerance), terminal);
    }
}
