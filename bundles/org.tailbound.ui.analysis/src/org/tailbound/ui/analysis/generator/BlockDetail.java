package org.tailbound.ui.analysis.generator;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.tailbound.engine.BlockStructure;
import org.tailbound.ui.analysis.widgets.Ui;

/**
 * One block, and the ways out of the states of its rows.
 *
 * @param entries a row of text for each entry
 * @param phases the phase that each entry leaves
 * @param states the label of each state of the block's first level
 */
record BlockDetail(
        long from,
        long to,
        List<List<String>> entries,
        List<Integer> phases,
        List<String> states,
        int columns,
        List<BlockStructure.Transition> transitions) {
    /** A jump of unbounded size is listed up to this many levels. */
    static final int REACH = 50;

    private static final int DIGITS = 10;

    static BlockDetail of(BlockStructure structure, long from, long to) {
        List<String> sources = structure.phases(from);
        List<String> targets = structure.phases(to);
        List<BlockStructure.Entry> found = structure.entries(from, to);
        String level = structure.levelName();
        return new BlockDetail(
                from,
                to,
                found.stream()
                        .map(entry -> List.of(
                                brief(level, from, sources.get(entry.row())),
                                brief(level, to, targets.get(entry.column())),
                                rate(entry.rate())))
                        .toList(),
                found.stream().map(BlockStructure.Entry::row).toList(),
                sources.stream().map(phase -> state(level, from, phase)).toList(),
                targets.size(),
                structure.transitions(from, Math.max(from + REACH, to)));
    }

    List<BlockStructure.Transition> leaving(int phase) {
        return transitions.stream()
                .filter(transition -> transition.phase() == phase)
                .toList();
    }

    List<String> row(BlockStructure.Transition transition) {
        return List.of(
                transition.event(),
                transition.targetLabel(),
                rate(transition.rate()),
                transition.position().map(at -> Integer.toString(at.line())).orElse(""));
    }

    private static String brief(String levelName, long level, String phase) {
        return phase.isEmpty() ? state(levelName, level, phase) : phase;
    }

    private static String state(String levelName, long level, String phase) {
        return levelName + "=" + level + (phase.isEmpty() ? "" : ", " + phase);
    }

    private static String rate(BigDecimal rate) {
        return Ui.number(rate, DIGITS, RoundingMode.HALF_EVEN);
    }
}
