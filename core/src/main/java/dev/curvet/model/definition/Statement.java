package dev.curvet.model.definition;

import dev.curvet.model.laws.Family;
import dev.curvet.model.symbolic.Operand;
import java.util.List;

/**
 * One statement {@code value ~ family(arguments)}, which added the graph's terms from {@code
 * firstTerm} up to {@code endTerm}.
 *
 * @param observed whether the value is data
 */
public record Statement(
    Family<?> family,
    Operand value,
    List<Operand> arguments,
    int firstTerm,
    int endTerm,
    boolean observed) {}
