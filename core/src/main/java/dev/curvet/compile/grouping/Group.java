package dev.curvet.compile.grouping;

import dev.curvet.compile.bytecode.RoutineBuilder;
import dev.curvet.compile.derivatives.Bank;
import dev.curvet.compile.derivatives.Expr;
import dev.curvet.compile.derivatives.Index;
import dev.curvet.compile.derivatives.Simplifier;
import dev.curvet.target.internal.Kernels.Call;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Parts that share a loop, with their inputs as indices and their constants as columns. */
public final class Group {
  public final int lanes;

  /** The contents of {@link Bank#DATA}. */
  public final double[] data;

  private final List<Member> members = new ArrayList<>();

  /** A constant is {@code literals[k]} if {@code columns[k]} is negative. */
  private static final class Member {
    final Part shape;
    final Index[] inputs;
    final double[] literals;
    final int[] columns;

    Member(Part part, IntUnaryOperator place) {
      shape = part.shapeOnly();
      inputs = part.indices(place);
      literals = new double[part.constantCount];
      columns = new int[part.constantCount];
    }
  }

  /**
   * @param place gives the place in {@link Bank#X} of an input's node
   */
  public Group(List<Part> parts, IntUnaryOperator place) {
    lanes = parts.getFirst().lanes();
    var columns = new ArrayList<double[]>();
    for (Part part : parts) {
      var member = new Member(part, place);
      for (int k = 0; k < part.constantCount; k++) {
        member.literals[k] = part.constant(0, k);
        member.columns[k] = column(part, k, columns);
      }
      members.add(member);
    }
    int stride = Bank.columnStride(lanes);
    data = new double[Math.multiplyExact(columns.size(), stride)];
    for (int c = 0; c < columns.size(); c++) {
      System.arraycopy(columns.get(c), 0, data, c * stride, lanes);
    }
  }

  private int column(Part part, int k, List<double[]> columns) {
    int same = 1;
    while (same < lanes && Double.compare(part.constant(same, k), part.constant(0, k)) == 0) {
      same++;
    }
    if (same == lanes) {
      return -1;
    }
    double[] column = new double[lanes];
    Arrays.setAll(column, lane -> part.constant(lane, k));
    for (int c = 0; c < columns.size(); c++) {
      if (Arrays.equals(columns.get(c), column)) {
        return c;
      }
    }
    columns.add(column);
    return columns.size() - 1;
  }

  /** Returns one lane's share of the log density. */
  public Expr express(Simplifier simplifier) {
    int stride = Bank.columnStride(lanes);
    Expr total = simplifier.zero;
    for (Member m : members) {
      Expr piece =
          m.shape.express(
              simplifier,
              k -> simplifier.load(Bank.X, m.inputs[k]),
              k ->
                  m.columns[k] < 0
                      ? simplifier.literal(m.literals[k])
                      : simplifier.load(Bank.DATA, Index.run(m.columns[k] * stride)));
      total = simplifier.add(total, piece);
    }
    return total;
  }

  /** Returns a rough cost in nanoseconds, from the size of the shapes. */
  public double cost(Call call) {
    double operations = 0;
    double curvature = 0;
    var irregular = new HashSet<Index>();
    for (Member member : members) {
      operations += member.shape.size;
      curvature += member.shape.size * (double) member.inputs.length;
      for (Index index : member.inputs) {
        if (index.isIrregular()) {
          irregular.add(index);
        }
      }
    }
    double work =
        switch (call) {
          case GRADIENT, HESSIAN_TIMES -> 2 * operations;
          case LATENT_NEWTON, THIRD_ALONG, LATENT_THIRD_AGAINST -> 3 * operations;
          case HESSIAN -> operations + 0.5 * curvature;
          case THIRD_AGAINST -> operations + curvature;
        };
    double perOperation = lanes < RoutineBuilder.LEAST_VECTOR_LANES ? 0.3 : 0.03;
    return 40 + lanes * (work * perOperation + irregular.size() * (call.usesEntries() ? 4 : 2));
  }
}
