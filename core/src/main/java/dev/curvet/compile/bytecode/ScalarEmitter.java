package dev.curvet.compile.bytecode;

import static java.lang.constant.ConstantDescs.CD_Double;
import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;

import dev.curvet.compile.derivatives.Expr;
import dev.curvet.compile.derivatives.Expr.Kind;
import dev.curvet.compile.graph.Op;
import dev.curvet.compile.special.JetFormula;
import dev.curvet.compile.special.Special;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.Collections;
import java.util.Locale;

/** Emits a stage on plain doubles. */
final class ScalarEmitter extends Emitter {
  private static final ClassDesc MATH = ClassDesc.of(Math.class.getName());
  private static final ClassDesc SPECIAL = ClassDesc.of(Special.class.getName());
  private static final ClassDesc OP = ClassDesc.of(Op.class.getName());

  ScalarEmitter() {
    super("ScalarKernel", TypeKind.DOUBLE);
  }

  @Override
  void broadcast(CodeBuilder code, Runnable number) {
    number.run();
  }

  @Override
  void read(CodeBuilder code, Runnable place) {
    place.run();
    code.daload();
  }

  @Override
  void write(CodeBuilder code, Runnable place, Runnable value) {
    place.run();
    value.run();
    code.dastore();
  }

  @Override
  void add(CodeBuilder code) {
    code.dadd();
  }

  @Override
  void compute(CodeBuilder code, Expr e) {
    if (e.kind == Kind.INV) {
      code.dconst_1();
    } else if (e.kind == Kind.SPECIAL) {
      code.getstatic(OP, e.op().name(), OP);
    }
    for (Expr operand : e.in) {
      push(code, operand);
    }
    switch (e.kind) {
      case ADD -> code.dadd();
      case MUL -> code.dmul();
      case INV, DIV -> code.ddiv();
      case SQRT, EXP, LOG, LOG1P, ABS, FMA ->
          code.invokestatic(MATH, e.kind.name().toLowerCase(Locale.ROOT), onDoubles(e.in.length));
      case WHERE -> code.invokestatic(SPECIAL, "where", onDoubles(4));
      case POWER ->
          code.loadConstant(e.order)
              .invokestatic(
                  SPECIAL, "power", MethodTypeDesc.of(CD_double, CD_double, CD_double, CD_int));
      case SPECIAL -> {
        int count = e.op().isFormula() ? JetFormula.MOST_ARGUMENTS : 1;
        for (int k = e.in.length; k < count; k++) {
          code.dconst_0();
        }
        code.loadConstant(e.order)
            .invokevirtual(
                OP,
                count == 1 ? "derivative" : "partial",
                onDoubles(count).insertParameterTypes(count, CD_int));
      }
      default -> throw new IllegalStateException(e.kind + " was not lowered");
    }
  }

  @Override
  void toBits(CodeBuilder code) {
    code.invokestatic(CD_Double, "doubleToRawLongBits", MethodTypeDesc.of(CD_long, CD_double));
  }

  @Override
  void onBits(CodeBuilder code, Bits operation, long operand) {
    switch (operation) {
      case ADD -> code.loadConstant(operand).ladd();
      case AND -> code.loadConstant(operand).land();
      case OR -> code.loadConstant(operand).lor();
      case LSHL -> code.loadConstant((int) operand).lshl();
      case LSHR -> code.loadConstant((int) operand).lushr();
    }
  }

  @Override
  void fromBits(CodeBuilder code) {
    code.invokestatic(CD_Double, "longBitsToDouble", MethodTypeDesc.of(CD_double, CD_long));
  }

  private static MethodTypeDesc onDoubles(int count) {
    return MethodTypeDesc.of(CD_double, Collections.nCopies(count, CD_double));
  }
}
