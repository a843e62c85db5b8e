package org.tailbound.dsl.ide;

/**
 * The editor services of the language.
 */
public class TailboundIdeModule extends AbstractTailboundIdeModule {}
