package dev.curvet.stan.check;

import dev.curvet.stan.syntax.Block;
import dev.curvet.stan.syntax.Declared;
import dev.curvet.stan.syntax.Declared.Bounds;
import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.syntax.ProgramError;
import dev.curvet.stan.syntax.Stmt;
import dev.curvet.stan.syntax.Type;
import dev.curvet.stan.syntax.Type.Basic;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks the sizes, constraints and value of a declaration, and brings it into scope. */
final class DeclarationChecker {
  private final NamesInScope names;
  private final ExpressionChecker expressions;

  DeclarationChecker(NamesInScope names, ExpressionChecker expressions) {
    this.names = names;
    this.expressions = expressions;
  }

  /** A variable at the top of a block is one that the later blocks see. */
  Stmt check(Stmt.Declaration parsed, boolean top) {
    Type type = parsed.declared().type();
    Declared declared = declared(parsed.declared(), type, top);
    if (top
        && (names.block == Block.PARAMETERS || names.block == Block.TRANSFORMED_PARAMETERS)
        && Promotions.holdsInts(type)) {
      throw new ProgramError(
          parsed.at(), names.block + " cannot be ints. Sum a discrete unknown out of the density.");
    }
    int slot = names.declare(parsed.name(), type, parsed.at(), true, false);
    Expr value = parsed.value();
    if (value != null) {
      value = assigned(type, expressions.check(value));
    }
    return new Stmt.Declaration(parsed.at(), parsed.name(), slot, declared, value);
  }

  /** The checked value, promoted for a variable of this type. */
  static Expr assigned(Type type, Expr value) {
    if (!Promotions.allowed(value.type(), type)) {
      throw new ProgramError(value.at(), "cannot assign " + value.type() + " to " + type + ".");
    }
    return Promotions.apply(value, type);
  }

  private Declared declared(Declared parsed, Type whole, boolean top) {
    if (parsed instanceof Declared.SizedArray array) {
      return new Declared.SizedArray(
          size(array.size(), top), declared(array.element(), whole, top));
    }
    if (parsed instanceof Declared.SizedTuple tuple) {
      List<Declared> parts = new ArrayList<>();
      for (Declared part : tuple.parts()) {
        parts.add(declared(part, part.type(), top));
      }
      return new Declared.SizedTuple(parts);
    }
    Declared.Sized sized = (Declared.Sized) parsed;
    List<Expr> sizes = new ArrayList<>();
    for (Expr size : sized.sizes()) {
      sizes.add(size(size, top));
    }
    Bounds given = sized.bounds();
    Bounds bounds =
        new Bounds(
            bound(given.lower(), whole),
            bound(given.upper(), whole),
            bound(given.offset(), whole),
            bound(given.multiplier(), whole));
    return new Declared.Sized(sized.type(), sized.structure(), sizes, bounds);
  }

  private Expr size(Expr parsed, boolean top) {
    names.inFixedSize = top;
    Expr size = expressions.as(Basic.INT, parsed, "a size");
    names.inFixedSize = false;
    return size;
  }

  private @Nullable Expr bound(@Nullable Expr parsed, Type whole) {
    if (parsed == null) {
      return null;
    }
    Type number = Promotions.number(whole.base());
    if (number == Basic.COMPLEX) {
      throw new ProgramError(parsed.at(), "complex numbers cannot have a constraint.");
    }
    Expr bound = expressions.check(parsed);
    Type wanted = Promotions.isScalar(bound.type()) ? number : whole;
    if (!Promotions.allowed(bound.type(), wanted)) {
      String choices = number + (whole.equals(number) ? "" : " or " + whole);
      throw new ProgramError(
          bound.at(), "this constraint must be " + choices + ", not " + bound.type() + ".");
    }
    return Promotions.apply(bound, wanted);
  }
}
