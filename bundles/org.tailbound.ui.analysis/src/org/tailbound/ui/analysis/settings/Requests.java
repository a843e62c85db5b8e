package org.tailbound.ui.analysis.settings;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.tailbound.engine.InputException;
import org.tailbound.engine.ModelSource;
import org.tailbound.engine.PerturbRequest;
import org.tailbound.engine.Request;
import org.tailbound.engine.SimulationRequest;
import org.tailbound.engine.SizeRequest;
import org.tailbound.engine.SolveRequest;
import org.tailbound.engine.SweepRequest;
import org.tailbound.engine.TruncationRequest;
import org.tailbound.engine.VerifyRequest;
import org.tailbound.ui.analysis.Preference;
import org.tailbound.ui.analysis.runs.ModelFile;

/** Turns settings into a request of the engine. Nothing is run. */
public final class Requests {
    private final Settings settings;
    private final ModelSource model;

    private Requests(Settings settings, ModelSource source) {
        this.settings = settings;
        this.model = overridden(source, settings.overrides());
    }

    /**
     * The request that the settings stand for.
     *
     * @throws InputException if a setting is missing or makes no sense
     */
    public static Request<?> of(Settings settings, ModelSource source) {
        Requests requests = new Requests(settings, source);
        return switch (settings.analysis()) {
            case SOLVE -> requests.solve();
            case TRUNCATION -> requests.truncation();
            case PERTURB -> requests.perturbation();
            case RANGE -> requests.range();
            case SENSITIVITY -> requests.solve().withSensitivities();
            case CERTIFY -> requests.certify();
            case VERIFY -> VerifyRequest.of(requests.model, requests.file(requests.required(Option.CERTIFICATE)));
            case SWEEP -> requests.sweep();
            case DECLARED_SWEEP -> requests.declaredSweep();
            case SIZE -> requests.size();
            case SIMULATE -> requests.simulation();
        };
    }

    /**
     * The request, after a look at the model that finds most of the mistakes which a run would. It takes a moment.
     *
     * @throws InputException for such a mistake
     */
    public static Request<?> checked(Settings settings, ModelSource source) {
        Request<?> request = of(settings, source);
        request.model().summary();
        if (request instanceof SweepRequest sweep) {
            sweep.outline();
        }
        return request;
    }

    /** A model with some parameters replaced. */
    public static ModelSource overridden(ModelSource source, Map<String, String> overrides) {
        return each(source, overrides, ModelSource::with);
    }

    private SolveRequest solve() {
        SolveRequest request = SolveRequest.of(model).withTolerance(tolerance()).withChartData();
        return whole(request, Option.LEVEL, SolveRequest::withLevel);
    }

    private TruncationRequest truncation() {
        if (settings.get(Option.BOUND).isPresent() && settings.get(Option.LEVEL).isPresent()) {
            throw new InputException("give a relative bound or a level, not both");
        }
        TruncationRequest request = TruncationRequest.of(model).withChartData();
        request = number(request, Option.BOUND, TruncationRequest::withTolerance);
        request = whole(request, Option.LEVEL, TruncationRequest::withLevel);
        request = text(request, Option.DRIFT, TruncationRequest::withDrift);
        request = text(request, Option.SHARP, TruncationRequest::withSharp);
        request = number(request, Option.ALPHA, TruncationRequest::withAlpha);
        request = whole(request, Option.THRESHOLD, TruncationRequest::withThreshold);
        request = number(request, Option.BETA, TruncationRequest::withBeta);
        return whole(request, Option.CORNER, TruncationRequest::withCorner);
    }

    private PerturbRequest perturbation() {
        PerturbRequest request = each(PerturbRequest.of(model), settings.variations(), PerturbRequest::withChange);
        request = text(
                request,
                Option.OTHER,
                (same, name) -> same.withOther(ModelFile.at(file(name)).read()));
        request = text(request, Option.DRIFT, PerturbRequest::withDrift);
        request = text(request, Option.SHARP, PerturbRequest::withSharp);
        request = number(request, Option.ALPHA, PerturbRequest::withAlpha);
        request = whole(request, Option.THRESHOLD, PerturbRequest::withThreshold);
        request = number(request, Option.BETA, PerturbRequest::withBeta);
        return whole(request, Option.CORNER, PerturbRequest::withCorner);
    }

    /** A name without a folder lies beside the model. */
    private Path file(String name) {
        try {
            return model.file().orElseThrow().resolveSibling(name);
        } catch (InvalidPathException e) {
            throw new InputException("'" + name + "' cannot be the name of a file");
        }
    }

    /** The ending keeps a slip in the name from replacing a model or its data. */
    private SolveRequest certify() {
        String name = required(Option.NEW_CERTIFICATE);
        if (!name.endsWith(Settings.CERTIFICATE_ENDING)) {
            throw new InputException("the name of a certificate must end in " + Settings.CERTIFICATE_ENDING);
        }
        return solve().withCertificate(file(name));
    }

    private SolveRequest range() {
        return each(solve(), variations("give a range to at least one parameter"), SolveRequest::withRange);
    }

    private SweepRequest sweep() {
        SweepRequest.Analysis atEachPoint =
                SweepRequest.Analysis.valueOf(choice(Option.EACH_POINT).toUpperCase(Locale.ROOT));
        SweepRequest request = each(
                SweepRequest.of(model).withAnalysis(atEachPoint),
                variations("give values to at least one parameter"),
                SweepRequest::withAxis);
        if (atEachPoint == SweepRequest.Analysis.SOLVE && !settings.variations().containsKey(Option.TOLERANCE.key())) {
            request = request.withOption(Option.TOLERANCE.key(), Preference.TOLERANCE.text());
        }
        for (Option option :
                List.of(Option.TOLERANCE, Option.LEVEL, Option.DRIFT, Option.SHARP, Option.BETA, Option.CORNER)) {
            request = text(request, option, (same, value) -> same.withOption(option.key(), value));
        }
        request = text(request, Option.CHANGE, Requests::change);
        return text(request, Option.SHOW, (same, names) -> same.withShown(List.of(names.split("[,\\s]+"))));
    }

    private static SweepRequest change(SweepRequest request, String assignment) {
        String[] sides = assignment.split("=", 2);
        if (sides.length < 2) {
            throw new InputException("write the change as parameter = expression; it is '" + assignment + "'");
        }
        return request.withChange(sides[0].strip(), sides[1].strip());
    }

    private SweepRequest declaredSweep() {
        Map<String, SweepRequest> declared = SweepRequest.declaredIn(model);
        String name = settings.get(Option.SWEEP)
                .or(() -> declared.keySet().stream().findFirst())
                .orElseThrow(() -> new InputException(
                        "the model declares no sweep; add one, as in: sweep load { vary lambda = 0.1..0.9 step 0.1 }"));
        return Optional.ofNullable(declared.get(name))
                .orElseThrow(() -> new InputException("the model declares no sweep named '" + name + "'"));
    }

    private SizeRequest size() {
        String parameter = required(Option.PARAMETER);
        String values = required(Option.VALUES);
        String condition = required(Option.CONDITION);
        SizeRequest request = choice(Option.GOAL).equals("least")
                ? SizeRequest.least(model, parameter, values, condition)
                : SizeRequest.greatest(model, parameter, values, condition);
        return each(request.withTolerance(tolerance()), settings.variations(), SizeRequest::withRange);
    }

    private SimulationRequest simulation() {
        SimulationRequest request = whole(SimulationRequest.of(model), Option.SEED, SimulationRequest::withSeed);
        request = whole(request, Option.EVENTS, SimulationRequest::withEvents);
        return number(request, Option.CONFIDENCE, SimulationRequest::withConfidence);
    }

    private BigDecimal tolerance() {
        return Option.TOLERANCE.number(settings.get(Option.TOLERANCE).orElseGet(Preference.TOLERANCE::text));
    }

    private String required(Option option) {
        return settings.get(option)
                .orElseThrow(() -> new InputException("fill in '" + option.label() + "': " + option.hint()));
    }

    private String choice(Option option) {
        String chosen = required(option);
        if (!option.choices().contains(chosen)) {
            throw new InputException("'" + option.label() + "' is one of " + String.join(", ", option.choices())
                    + ", not '" + chosen + "'");
        }
        return chosen;
    }

    private Map<String, String> variations(String ifNone) {
        if (settings.variations().isEmpty()) {
            throw new InputException(
                    ifNone + ", such as " + settings.analysis().variation().hint());
        }
        return settings.variations();
    }

    private <T> T text(T request, Option option, BiFunction<T, String, T> setter) {
        return settings.get(option).map(value -> setter.apply(request, value)).orElse(request);
    }

    private <T> T number(T request, Option option, BiFunction<T, BigDecimal, T> setter) {
        return text(request, option, (same, value) -> setter.apply(same, option.number(value)));
    }

    private <T> T whole(T request, Option option, BiFunction<T, Long, T> setter) {
        return text(request, option, (same, value) -> setter.apply(same, option.whole(value)));
    }

    private static <T> T each(T start, Map<String, String> values, Assigner<T> assigner) {
        T result = start;
        for (Map.Entry<String, String> entry : values.entrySet()) {
            result = assigner.assign(result, entry.getKey(), entry.getValue());
        }
        return result;
    }

    private interface Assigner<T> {
        T assign(T target, String parameter, String text);
    }
}
