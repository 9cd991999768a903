package dev.curvet.stan.target;

import dev.curvet.model.definition.Definition;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Shape;
import dev.curvet.model.transforms.Transform;
import dev.curvet.model.transforms.Transforms;
import dev.curvet.stan.eval.Machine;
import dev.curvet.stan.eval.Slot;
import dev.curvet.stan.library.Domain;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Declares a program's parameters as the variables of a definition. */
final class Parameters {
  private Parameters() {}

  static void declare(Slot variable, Machine machine, Definition definition) {
    List<Domain> domains = new ArrayList<>();
    variable.build(
        machine,
        domain -> {
          domains.add(domain);
          return Atom.NAN;
        });
    Value value = variable.blank(machine);
    machine.globals()[variable.declaration().slot()] = value;
    for (Piece piece : Piece.of(variable.declaration(), value)) {
      if (piece.size() > 0) {
        Transform transform = transform(piece, domains.get(piece.leaf));
        Scalar[] elements = definition.declare(piece.shape, transform, false);
        piece.fill(machine.globals(), k -> Atom.of(elements[k]));
      }
    }
  }

  private static Transform transform(Piece piece, Domain domain) {
    Shape shape = piece.shape;
    return switch (domain.declared().structure()) {
      case PLAIN ->
          domain.offset() != null || domain.multiplier() != null
              ? Transforms.affine(
                  shape,
                  bounds(piece, domain, domain.offset(), Scalar.ZERO),
                  bounds(piece, domain, domain.multiplier(), Scalar.ONE))
              : Transforms.interval(
                  shape,
                  bounds(piece, domain, domain.lower(), Scalar.IMPOSSIBLE),
                  bounds(piece, domain, domain.upper(), Scalar.INFINITY));
      case ORDERED -> Transforms.ordered(shape);
      case POSITIVE_ORDERED -> Transforms.positiveOrdered(shape);
      case SIMPLEX, ROW_STOCHASTIC_MATRIX -> Transforms.simplex(shape);
      case SUM_TO_ZERO_VECTOR -> Transforms.sumToZero(shape);
      case CHOLESKY_FACTOR_CORR -> Transforms.correlationFactor(shape);
      case CHOLESKY_FACTOR_COV -> Transforms.covarianceFactor(shape);
      case CORR_MATRIX -> Transforms.correlation(shape);
      case COV_MATRIX -> Transforms.covariance(shape);
      case UNIT_VECTOR -> Transforms.unitVector(shape);
      case SUM_TO_ZERO_MATRIX -> Transforms.sumToZeroMatrix(shape);
      case COLUMN_STOCHASTIC_MATRIX -> Transforms.columnStochastic(shape);
    };
  }

  private static Scalar[] bounds(Piece piece, Domain domain, @Nullable Value bound, Scalar absent) {
    if (!(bound instanceof Container)) {
      return new Scalar[] {bound == null ? absent : bound.atom().scalar()};
    }
    var each = new Scalar[piece.size()];
    Arrays.setAll(each, k -> domain.boundAt(bound, piece.place(k)).scalar());
    return each;
  }
}
