package org.tailbound.engine.models;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A station written a second time from docs/queues.md, sharing nothing with the transformation: customers are handled one
 * by one, each server is listed, each flow is counted where it happens, and a truncation is solved in doubles.
 */
final class ReferenceStation {
    private static final int MOST_STATES = 2500;

    /** D0 with any diagonal, and D1. */
    double[][] silent = {{0}};

    double[][] arriving;
    double[] batch = {1};
    Time service;
    int servers = 1;
    int capacity = Integer.MAX_VALUE;
    double patience;
    double balking;
    double retrial;
    double constantRetrial;
    double persistence = 1;
    double feedback;
    double breakdowns;
    double catastrophes;
    boolean singleVacation;
    final Map<Mode, Time> pauses = new EnumMap<>(Mode.class);

    private final List<State> states = new ArrayList<>();
    private final Map<State, Integer> numbers = new HashMap<>();
    private final List<Map<Integer, Double>> rates = new ArrayList<>();
    private final List<Map<String, Double>> flows = new ArrayList<>();
    private double[] probabilities;
    private int cut;

    /** What the station as a whole is doing. */
    enum Mode {
        UP,
        REPAIR,
        RECOVERY,
        VACATION,
        SETUP,
        OFF
    }

    /** A phase-type time: alpha and T. */
    record Time(double[] start, double[][] moves) {
        static Time exponential(double rate) {
            return new Time(new double[] {1}, new double[][] {{-rate}});
        }

        double exit(int stage) {
            return -Arrays.stream(moves[stage]).sum();
        }
    }

    /** The seats are the stages of the customers who hold a server. */
    record State(int source, List<Integer> seats, int line, int orbit, Mode mode, int stage) {
        int present() {
            return seats.size() + line;
        }

        int customers() {
            return present() + orbit;
        }

        int busy() {
            return mode == Mode.UP ? seats.size() : 0;
        }

        State with(int inLine, int inOrbit) {
            return new State(source, seats, line + inLine, orbit + inOrbit, mode, stage);
        }

        State in(Mode other, int otherStage) {
            return new State(source, seats, line, orbit, other, otherStage);
        }

        State from(int otherSource) {
            return new State(otherSource, seats, line, orbit, mode, stage);
        }

        /** With one seat left and one taken; -1 for neither. */
        State reseated(int left, int taken) {
            List<Integer> others = new ArrayList<>(seats);
            others.remove(Integer.valueOf(left));
            if (taken >= 0) {
                others.add(taken);
            }
            Collections.sort(others);
            return new State(source, others, line, orbit, mode, stage);
        }
    }

    /** Solves the truncation with at most so many customers, or fewer if that has too many states. */
    ReferenceStation solve(int mostCustomers) {
        cut = mostCustomers;
        while (!explore()) {
            cut = cut * 3 / 4;
        }
        eliminate();
        return this;
    }

    double mean(ToDoubleFunction<State> function) {
        return IntStream.range(0, states.size())
                .mapToDouble(i -> probabilities[i] * function.applyAsDouble(states.get(i)))
                .sum();
    }

    double flow(String name) {
        return mean(state -> flows.get(numbers.get(state)).getOrDefault(name, 0.0));
    }

    /** How far a value may be off through the truncation and rounding. */
    double doubt() {
        return 1e-11 + 100 * cut * mean(state -> state.customers() >= cut - 1 ? 1 : 0);
    }

    Map<String, Double> usualMeasures() {
        double offered = flow("arrived");
        double joined = offered - flow("lost") - flow("balked");
        Map<String, Double> values = new HashMap<>();
        values.put("meanInSystem", mean(State::customers));
        values.put("meanWaiting", mean(state -> state.present() - state.busy()));
        values.put("meanOrbit", mean(State::orbit));
        values.put("meanBusy", mean(State::busy));
        values.put("meanWait", mean(state -> state.customers() - state.busy()) / joined);
        values.put("meanResponse", mean(State::customers) / joined);
        values.put("utilisation", mean(State::busy) / servers);
        values.put("probWait", flow("delayed") / offered);
        values.put("probLoss", flow("lost") / offered);
        values.put("probBalk", flow("balked") / offered);
        values.put("probAbandon", flow("abandoned") / offered);
        values.put("probRemoved", flow("removed") / offered);
        values.put("availability", mean(state -> state.mode() == Mode.REPAIR || state.mode() == Mode.RECOVERY ? 0 : 1));
        return values;
    }

    private boolean explore() {
        states.clear();
        numbers.clear();
        rates.clear();
        flows.clear();
        Mode first =
                pauses.containsKey(Mode.VACATION) ? Mode.VACATION : pauses.containsKey(Mode.SETUP) ? Mode.OFF : Mode.UP;
        number(new State(0, List.of(), 0, 0, first, 0));
        while (rates.size() < states.size() && states.size() <= MOST_STATES) {
            State state = states.get(rates.size());
            rates.add(new HashMap<>());
            flows.add(new HashMap<>());
            arrivals(state);
            services(state);
            impatience(state);
            interruptions(state);
        }
        return states.size() <= MOST_STATES;
    }

    private int number(State state) {
        return numbers.computeIfAbsent(state, fresh -> {
            states.add(fresh);
            return states.size() - 1;
        });
    }

    private void count(String flow, double rate) {
        flows.get(flows.size() - 1).merge(flow, rate, Double::sum);
    }

    /** Seats the customers in the line one at a time, and then records the move. */
    private void go(State to, double rate) {
        if (rate <= 0 || to.customers() > cut) {
            return;
        }
        if (to.mode() == Mode.OFF && to.line() > 0) {
            begin(Mode.SETUP, to, rate);
        } else if ((to.mode() == Mode.UP || to.mode() == Mode.REPAIR)
                && to.line() > 0
                && to.seats().size() < servers) {
            for (int stage = 0; stage < service.start().length; stage++) {
                go(to.with(-1, 0).reseated(-1, stage), rate * service.start()[stage]);
            }
        } else {
            rates.get(rates.size() - 1).merge(number(to), rate, Double::sum);
        }
    }

    private void begin(Mode pause, State to, double rate) {
        for (int stage = 0; rate > 0 && stage < pauses.get(pause).start().length; stage++) {
            go(to.in(pause, stage), rate * pauses.get(pause).start()[stage]);
        }
    }

    /** The servers would work from here on, unless there is nobody to serve. */
    private void workOrRest(State to, double rate) {
        if (to.present() == 0 && pauses.containsKey(Mode.VACATION)) {
            begin(Mode.VACATION, to, rate);
        } else {
            go(to.in(to.present() == 0 && pauses.containsKey(Mode.SETUP) ? Mode.OFF : Mode.UP, 0), rate);
        }
    }

    private void arrivals(State state) {
        for (int next = 0; next < silent.length; next++) {
            go(state.from(next), next == state.source() ? 0 : silent[state.source()][next]);
            for (int size = 1; size <= batch.length; size++) {
                arrive(state.from(next), size, arriving[state.source()][next] * batch[size - 1]);
            }
        }
    }

    private void arrive(State state, int size, double rate) {
        count("arrived", rate * size);
        double leaving = state.mode() == Mode.UP && state.present() < servers ? 0 : rate * balking;
        count("balked", leaving * size);
        go(state, leaving);
        State to = state;
        for (int customer = 0; customer < size; customer++) {
            if (to.present() < capacity) {
                count(to.mode() == Mode.UP && to.present() < servers ? "prompt" : "delayed", rate - leaving);
                to = to.with(1, 0);
            } else if (retrial + constantRetrial > 0) {
                count("delayed", rate - leaving);
                to = to.with(0, 1);
            } else {
                count("lost", rate - leaving);
            }
        }
        go(to, rate - leaving);
    }

    private void services(State state) {
        for (int stage : state.mode() == Mode.UP ? state.seats() : List.<Integer>of()) {
            for (int next = 0; next < service.start().length; next++) {
                go(state.reseated(stage, next), next == stage ? 0 : service.moves()[stage][next]);
            }
            go(state.reseated(stage, -1).with(1, 0), service.exit(stage) * feedback);
            count("served", service.exit(stage) * (1 - feedback));
            workOrRest(state.reseated(stage, -1), service.exit(stage) * (1 - feedback));
        }
    }

    private void impatience(State state) {
        count("abandoned", state.line() * patience);
        go(state.with(-1, 0), state.line() * patience);
        double retrying = state.orbit() == 0 ? 0 : state.orbit() * retrial + constantRetrial;
        if (state.present() < capacity) {
            go(state.with(1, -1), retrying);
        } else {
            count("abandoned", retrying * (1 - persistence));
            go(state.with(0, -1), retrying * (1 - persistence));
        }
    }

    private void interruptions(State state) {
        begin(Mode.REPAIR, state, state.mode() == Mode.UP ? breakdowns : 0);
        if (state.mode() != Mode.RECOVERY) {
            count("removed", catastrophes * state.customers());
            State empty = new State(state.source(), List.of(), 0, 0, state.mode(), state.stage());
            if (pauses.containsKey(Mode.RECOVERY)) {
                begin(Mode.RECOVERY, empty, catastrophes);
            } else if (state.busy() > 0) {
                workOrRest(empty, catastrophes);
            } else {
                go(empty, catastrophes);
            }
        }
        Time time = pauses.get(state.mode());
        if (time != null) {
            for (int next = 0; next < time.start().length; next++) {
                go(state.in(state.mode(), next), next == state.stage() ? 0 : time.moves()[state.stage()][next]);
            }
            endPause(state, time.exit(state.stage()));
        }
    }

    private void endPause(State state, double rate) {
        boolean setup = pauses.containsKey(Mode.SETUP);
        if (state.mode() == Mode.VACATION && setup && (singleVacation || state.present() > 0)) {
            go(state.in(Mode.OFF, 0), rate);
        } else if (singleVacation && !setup) {
            go(state.in(Mode.UP, 0), rate);
        } else {
            workOrRest(state, rate);
        }
    }

    /** The GTH algorithm, from the fullest state down, which keeps the fill small. */
    private void eliminate() {
        int n = states.size();
        List<Integer> order = IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparingInt(i -> states.get(i).customers()))
                .toList();
        int[] rank = new int[n];
        IntStream.range(0, n).forEach(i -> rank[order.get(i)] = i);
        double[][] into = new double[n][n];
        IntStream.range(0, n).forEach(i -> rates.get(i).forEach((j, rate) -> into[rank[j]][rank[i]] = rate));
        double[] out = new double[n];
        for (int k = n - 1; k > 0; k--) {
            for (int j = 0; j < k; j++) {
                out[k] += into[j][k];
            }
            for (int j = 0; j < k; j++) {
                double share = into[j][k] / out[k];
                for (int i = 0; share > 0 && i < k; i++) {
                    into[j][i] += into[k][i] * share;
                }
            }
        }
        double[] weights = new double[n];
        weights[0] = 1;
        for (int k = 1; k < n; k++) {
            for (int i = 0; i < k; i++) {
                weights[k] += weights[i] * into[k][i] / out[k];
            }
        }
        double total = Arrays.stream(weights).sum();
        probabilities =
                IntStream.range(0, n).mapToDouble(i -> weights[rank[i]] / total).toArray();
    }
}
