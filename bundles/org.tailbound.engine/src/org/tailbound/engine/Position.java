package org.tailbound.engine;

/** A stretch of a model's text. Line and column count from 1; offset and length count chars, from 0. */
public record Position(int line, int column, int offset, int length) {}
