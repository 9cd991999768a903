package dev.curvet.target.internal;

import dev.curvet.sparse.Pattern;
import dev.curvet.target.Evaluator;
import java.util.function.Supplier;

/** The derivatives of a log density, with no names. Each part is made when it is asked for. */
public record Density(Supplier<Pattern> pattern, Supplier<Evaluator> evaluators) {}
