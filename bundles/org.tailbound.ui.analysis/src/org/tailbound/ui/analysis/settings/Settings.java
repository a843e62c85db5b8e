package org.tailbound.ui.analysis.settings;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailbound.engine.InputException;

/**
 * An analysis and all that the user has said about it. What is left out is chosen by the engine or the preferences.
 *
 * @param overrides the expression that replaces a parameter's own
 * @param variations how each parameter moves, in the sense of {@link Analysis#variation}
 */
public record Settings(
        Analysis analysis, Map<Option, String> options, Map<String, String> overrides, Map<String, String> variations) {
    static final String CERTIFICATE_ENDING = ".proof";

    public Settings(
            Analysis analysis,
            Map<Option, String> options,
            Map<String, String> overrides,
            Map<String, String> variations) {
        this.analysis = analysis;
        this.options = filled(options);
        this.overrides = filled(overrides);
        this.variations = filled(variations);
    }

    /** An analysis with nothing set. */
    public static Settings of(Analysis analysis) {
        return new Settings(analysis, Map.of(), Map.of(), Map.of());
    }

    /** What a dialog starts with, for the model with this name before its ending. */
    public static Settings offered(Analysis analysis, String stem) {
        return switch (analysis) {
            case CERTIFY -> of(analysis).with(Option.NEW_CERTIFICATE, stem + CERTIFICATE_ENDING);
            case VERIFY -> of(analysis).with(Option.CERTIFICATE, stem + CERTIFICATE_ENDING);
            default -> of(analysis);
        };
    }

    private static <K> Map<K, String> filled(Map<K, String> given) {
        Map<K, String> kept = new LinkedHashMap<>();
        given.forEach((key, text) -> {
            if (!text.isBlank()) {
                kept.put(key, text.strip());
            }
        });
        return Collections.unmodifiableMap(kept);
    }

    public Optional<String> get(Option option) {
        return Optional.ofNullable(options.get(option))
                .or(() -> option.choices().stream().findFirst());
    }

    public Settings with(Option option, String text) {
        Map<Option, String> more = new LinkedHashMap<>(options);
        more.put(option, text);
        return new Settings(analysis, more, overrides, variations);
    }

    /** What of these settings means the same to another analysis. */
    public Settings forAnalysis(Analysis other) {
        Map<Option, String> shared = new LinkedHashMap<>(options);
        shared.keySet().retainAll(other.options());
        return new Settings(
                other, shared, overrides, other.variation() == analysis.variation() ? variations : Map.of());
    }

    /** The analysis and what sets it apart, in a few words. */
    public String summary() {
        if (analysis == Analysis.SIZE && options.keySet().containsAll(List.of(Option.PARAMETER, Option.CONDITION))) {
            String question = get(Option.GOAL).orElseThrow() + " " + options.get(Option.PARAMETER) + " with "
                    + options.get(Option.CONDITION);
            return list(List.of(question));
        }
        return list(lines(options, Option::key));
    }

    private String list(List<String> last) {
        Stored stored = store();
        return Stream.of(List.of(analysis.label()), stored.overrides(), stored.variations(), last)
                .flatMap(List::stream)
                .collect(Collectors.joining(", "));
    }

    public Stored store() {
        return new Stored(
                analysis.id(),
                lines(options, Option::key),
                lines(overrides, name -> name),
                lines(variations, name -> name));
    }

    private static <K> List<String> lines(Map<K, String> values, Function<K, String> name) {
        return values.entrySet().stream()
                .map(entry -> name.apply(entry.getKey()) + "=" + entry.getValue())
                .toList();
    }

    /** Settings as launch configurations and kept runs hold them: an id, and lists of {@code name=text}. */
    public record Stored(String analysis, List<String> options, List<String> overrides, List<String> variations) {
        /**
         * The settings that were stored.
         *
         * @throws InputException for what this release does not know
         */
        public Settings restore() {
            return new Settings(
                    Analysis.withId(analysis).orElseThrow(() -> unknown(analysis)),
                    parse(options, key -> Option.withKey(key).orElseThrow(() -> unknown(key))),
                    parse(overrides, name -> name),
                    parse(variations, name -> name));
        }

        private static <K> Map<K, String> parse(List<String> lines, Function<String, K> key) {
            Map<K, String> values = new LinkedHashMap<>();
            for (String line : lines) {
                int sign = line.indexOf('=');
                if (sign < 1) {
                    throw unknown(line);
                }
                values.put(key.apply(line.substring(0, sign)), line.substring(sign + 1));
            }
            return values;
        }

        private static InputException unknown(String what) {
            return new InputException("the stored setting '" + what
                    + "' is unknown to this release; update Tailbound, or set the analysis up again");
        }
    }
}
