package org.tailbound.generator;

/** A level and the number of a phase. */
public record State(long level, int phase) {}
