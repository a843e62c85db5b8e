package org.tailbound.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tailbound.engine.InputException;
import org.tailbound.engine.SweepRequest;
import picocli.CommandLine.Option;

/** The options that say what a sweep varies, and what it does at each point. */
final class SweepOptions {
    private static final Pattern SHARD = Pattern.compile("(\\d{1,9})/(\\d{1,9})");
    private static final Pattern ABOVE_K = Pattern.compile("\\s*K\\s*\\+(.+)");

    @Option(
            names = "--vary",
            paramLabel = "NAME=VALUES",
            description =
                    "A parameter (or level, tolerance, beta, corner, margin) and its values: lo..hi:step, lo..hi:*factor or 1,2,5. Repeatable.")
    List<String> axes = new ArrayList<>();

    @Option(
            names = "--analysis",
            paramLabel = "KIND",
            description = "What to do at each point: solve (the default), truncation or perturb.")
    Optional<SweepRequest.Analysis> analysis = Optional.empty();

    @Option(
            names = "--tolerance",
            paramLabel = "EXPR",
            description = "As for the analysis. This and the next three may read parameters.")
    Optional<String> tolerance = Optional.empty();

    @Option(names = "--level", paramLabel = "EXPR", description = "The truncation level.")
    Optional<String> level = Optional.empty();

    @Option(names = "--beta", paramLabel = "EXPR", description = "For truncation and perturb: beta, such as 1-rho.")
    Optional<String> beta = Optional.empty();

    @Option(
            names = "--corner",
            paramLabel = "EXPR",
            description = "For truncation and perturb: N, such as 300 or K+100.")
    Optional<String> corner = Optional.empty();

    @Option(names = "--drift", paramLabel = "NAME", description = "For truncation and perturb: the drift block.")
    Optional<String> drift = Optional.empty();

    @Option(names = "--sharp", paramLabel = "NAME", description = "For truncation and perturb: the second drift block.")
    Optional<String> sharp = Optional.empty();

    @Option(names = "--to", paramLabel = "NAME=EXPR", description = "For perturb: a changed parameter. Repeatable.")
    List<String> changes = new ArrayList<>();

    @Option(
            names = "--range",
            paramLabel = "NAME=LO..HI",
            description = "For solve: a range at each point; +-5%% lies around the point's value. Repeatable.")
    List<String> ranges = new ArrayList<>();

    @Option(
            names = "--show",
            paramLabel = "NAME",
            split = ",",
            description = "The measures or bounds for the table and the charts.")
    List<String> shown = new ArrayList<>();

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Does only the I-th of N equal parts of the grid, counting from 1.")
    String shard = "1/1";

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many points to work on at once (default: one for each core).")
    Optional<Integer> threads = Optional.empty();

    /** The request with these options, which win over those that it has. */
    SweepRequest applyTo(SweepRequest base) {
        SweepRequest request = withOptions(base);
        for (Assignment given : Assignment.distinct(axes, "--vary lambda=0.5..0.9:0.1")) {
            request = request.withAxis(given.name(), given.text());
        }
        for (Assignment given : Assignment.distinct(changes, "--to lambda=lambda+1e-6")) {
            request = request.withChange(given.name(), given.text());
        }
        for (Assignment given : Assignment.distinct(ranges, "--range lambda=+-5%")) {
            request = request.withRange(given.name(), given.text());
        }
        Matcher part = SHARD.matcher(shard);
        if (!part.matches()) {
            throw new InputException("--shard takes a number and a count, as in 1/4, and not '" + shard + "'");
        }
        request = request.withShard(Integer.parseInt(part.group(1)), Integer.parseInt(part.group(2)));
        request = analysis.map(request::withAnalysis).orElse(request);
        request = threads.map(request::withThreads).orElse(request);
        return shown.isEmpty() ? request : request.withShown(shown);
    }

    private SweepRequest withOptions(SweepRequest base) {
        Map<String, Optional<String>> options = new TreeMap<>(
                Map.of("tolerance", tolerance, "level", level, "beta", beta, "drift", drift, "sharp", sharp));
        Matcher aboveK = ABOVE_K.matcher(corner.orElse(""));
        if (aboveK.matches()) {
            options.put("margin", Optional.of(aboveK.group(1)));
        } else {
            options.put("corner", corner);
        }
        SweepRequest request = base;
        for (Map.Entry<String, Optional<String>> option : options.entrySet()) {
            if (option.getValue().isPresent()) {
                request = request.withOption(option.getKey(), option.getValue().get());
            }
        }
        return request;
    }
}
