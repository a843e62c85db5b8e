package org.tailbound.cli;

import java.math.BigDecimal;
import java.util.Optional;
import org.tailbound.engine.InputException;
import picocli.CommandLine.Option;

/** The options that {@code truncation} and {@code perturb} share: the drift functions and the constants. */
final class ConstantOptions {
    @Option(
            names = "--drift",
            paramLabel = "NAME",
            description = "The drift block to use, or auto for one found by search (default: the best of them all).")
    Optional<String> drift = Optional.empty();

    @Option(
            names = "--sharp",
            paramLabel = "NAME",
            description =
                    "The second drift function: a block, auto or none (default: a block that outgrows the first, or else auto).")
    Optional<String> sharp = Optional.empty();

    @Option(
            names = "--alpha",
            paramLabel = "X",
            description = "Seeks a drift function that grows by this factor with each level.")
    Optional<BigDecimal> alpha = Optional.empty();

    @Option(names = "--beta", paramLabel = "X", description = "The rate of the resolvent that phi is taken from.")
    Optional<BigDecimal> beta = Optional.empty();

    @Option(
            names = "--threshold",
            paramLabel = "K",
            description = "The level above which v must fall (default: the least that fits).")
    Optional<Long> threshold = Optional.empty();

    @Option(
            names = "--corner",
            paramLabel = "N|K+N",
            description = "The level up to which the resolvent is computed, such as 118 or K+100.")
    Optional<String> corner = Optional.empty();

    /** The corner, if it is given as a level. */
    Optional<Long> cornerLevel() {
        return corner.filter(text -> !isRelative(text)).map(text -> whole(text, text));
    }

    /** The levels above K, if the corner is given so. */
    Optional<Long> cornerMargin() {
        return corner.filter(ConstantOptions::isRelative)
                .map(text -> text.strip().length() == 1 ? 0 : whole(text.substring(text.indexOf('+') + 1), text));
    }

    private static boolean isRelative(String text) {
        return text.matches("\\s*[Kk]\\s*(\\+.*)?");
    }

    private static long whole(String digits, String given) {
        try {
            return Long.parseLong(digits.strip());
        } catch (NumberFormatException e) {
            throw new InputException("--corner takes a level such as 118, or K+100; '" + given + "' is neither");
        }
    }
}
