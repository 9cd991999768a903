package dev.curvet.compile.bytecode;

import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;

import dev.curvet.compile.derivatives.Expr;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.Collections;
import java.util.Locale;
import jdk.incubator.vector.DoubleVector;

/** Emits a stage on the Vector API. Loaded only where that module is present. */
final class VectorEmitter extends Emitter {
  /** Lanes in a vector. */
  static final int WIDTH = Math.min(Stage.SUMS, DoubleVector.SPECIES_PREFERRED.length());

  private static final ClassDesc VECTOR = type("Vector");
  private static final ClassDesc DOUBLE = type("DoubleVector");
  private static final ClassDesc LONG = type("LongVector");
  private static final ClassDesc MASK = type("VectorMask");
  private static final ClassDesc SPECIES = type("VectorSpecies");
  private static final ClassDesc OPERATORS = type("VectorOperators");
  private static final ClassDesc BINARY = OPERATORS.nested("Binary");
  private static final ClassDesc ASSOCIATIVE = OPERATORS.nested("Associative");

  VectorEmitter() {
    super("VectorKernel", TypeKind.REFERENCE);
  }

  @Override
  void broadcast(CodeBuilder code, Runnable number) {
    pushSpecies(code);
    number.run();
    code.invokestatic(DOUBLE, "broadcast", MethodTypeDesc.of(DOUBLE, SPECIES, CD_double));
  }

  @Override
  void read(CodeBuilder code, Runnable place) {
    pushSpecies(code);
    place.run();
    code.invokestatic(DOUBLE, "fromArray", MethodTypeDesc.of(DOUBLE, SPECIES, DOUBLES, CD_int));
  }

  @Override
  void write(CodeBuilder code, Runnable place, Runnable value) {
    value.run();
    place.run();
    code.invokevirtual(DOUBLE, "intoArray", MethodTypeDesc.of(CD_void, DOUBLES, CD_int));
  }

  @Override
  void add(CodeBuilder code) {
    call(code, "add", 1);
  }

  @Override
  void compute(CodeBuilder code, Expr e) {
    switch (e.kind) {
      case ADD, MUL, DIV, FMA, SQRT, ABS -> {
        for (Expr operand : e.in) {
          push(code, operand);
        }
        call(code, e.kind.name().toLowerCase(Locale.ROOT), e.in.length - 1);
      }
      case INV -> {
        broadcast(code, code::dconst_1);
        push(code, e.in[0]);
        call(code, "div", 1);
      }
      case WHERE -> {
        push(code, e.in[3]);
        push(code, e.in[2]);
        push(code, e.in[0]);
        push(code, e.in[1]);
        code.invokevirtual(DOUBLE, "lt", MethodTypeDesc.of(MASK, VECTOR));
        code.invokevirtual(DOUBLE, "blend", MethodTypeDesc.of(DOUBLE, VECTOR, MASK));
      }
      default -> throw new IllegalStateException(e.kind + " has no vector form");
    }
  }

  @Override
  void toBits(CodeBuilder code) {
    code.invokevirtual(DOUBLE, "reinterpretAsLongs", MethodTypeDesc.of(LONG));
  }

  @Override
  void onBits(CodeBuilder code, Bits operation, long operand) {
    boolean shift = operation == Bits.LSHL || operation == Bits.LSHR;
    code.getstatic(OPERATORS, operation.name(), shift ? BINARY : ASSOCIATIVE)
        .loadConstant(operand)
        .invokevirtual(LONG, "lanewise", MethodTypeDesc.of(LONG, BINARY, CD_long));
  }

  @Override
  void fromBits(CodeBuilder code) {
    code.invokevirtual(LONG, "reinterpretAsDoubles", MethodTypeDesc.of(DOUBLE));
  }

  private static void call(CodeBuilder code, String method, int arguments) {
    code.invokevirtual(
        DOUBLE, method, MethodTypeDesc.of(DOUBLE, Collections.nCopies(arguments, VECTOR)));
  }

  private static void pushSpecies(CodeBuilder code) {
    code.getstatic(DOUBLE, "SPECIES_" + WIDTH * Double.SIZE, SPECIES);
  }

  private static ClassDesc type(String name) {
    return ClassDesc.of("jdk.incubator.vector", name);
  }
}
