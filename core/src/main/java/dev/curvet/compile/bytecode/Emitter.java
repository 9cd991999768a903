package dev.curvet.compile.bytecode;

import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import dev.curvet.compile.bytecode.Step.Action;
import dev.curvet.compile.derivatives.Bank;
import dev.curvet.compile.derivatives.Expr;
import dev.curvet.compile.derivatives.Expr.Kind;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.MethodModel;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes a stage's steps as a hidden class. Subclasses say how a value is held and computed. */
abstract class Emitter {
  static final ClassDesc DOUBLES = CD_double.arrayType();

  private static final ClassDesc BODY = ClassDesc.of(Stage.Body.class.getName());
  private static final MethodTypeDesc RUN =
      MethodTypeDesc.of(CD_void, DOUBLES.arrayType(), CD_int, CD_int, CD_int);

  /** HotSpot only ever interprets a longer method. */
  private static final int LONGEST_COMPILED_METHOD = 8000;

  // The parameters of Body.run.
  private static final int BANKS = 1;
  private static final int FROM = 2;
  private static final int TO = 3;
  private static final int BLOCK = 4;

  private static final long SQRT_HALF_BITS = Double.doubleToLongBits(Math.sqrt(0.5));
  private static final long ONE_BITS = Double.doubleToLongBits(1);

  /** Operations on a double's bits, named as in the Vector API. */
  enum Bits {
    ADD,
    AND,
    OR,
    LSHL,
    LSHR
  }

  private final String name;
  private final TypeKind type;
  private final Map<Expr, Integer> locals = new HashMap<>();
  private final Map<Bank, Integer> banks = new EnumMap<>(Bank.class);
  private int lane;

  Emitter(String name, TypeKind type) {
    this.name = name;
    this.type = type;
  }

  /** Pushes one number in every lane; {@code number} pushes it as a double. */
  abstract void broadcast(CodeBuilder code, Runnable number);

  /** Pushes a value from memory; {@code place} pushes an array and an index. */
  abstract void read(CodeBuilder code, Runnable place);

  abstract void write(CodeBuilder code, Runnable place, Runnable value);

  /** Replaces the two values on top of the stack by their sum. */
  abstract void add(CodeBuilder code);

  /** Pushes the result of arithmetic on operands that {@link #push} can reach. */
  abstract void compute(CodeBuilder code, Expr e);

  abstract void toBits(CodeBuilder code);

  abstract void onBits(CodeBuilder code, Bits operation, long operand);

  abstract void fromBits(CodeBuilder code);

  /** Returns an instance that runs the steps on every {@code stride}-th lane. */
  final Stage.Body define(List<Step> steps, int stride) {
    byte[] bytes =
        ClassFile.of()
            .build(
                ClassDesc.of(Emitter.class.getPackageName(), name),
                type ->
                    type.withSuperclass(BODY)
                        .withMethodBody(
                            INIT_NAME,
                            MTD_void,
                            0,
                            code ->
                                code.aload(0).invokespecial(BODY, INIT_NAME, MTD_void).return_())
                        .withMethodBody("run", RUN, 0, code -> emit(code, steps, stride)));
    assert methodLength(bytes) < LONGEST_COMPILED_METHOD;
    try {
      Class<?> defined = MethodHandles.lookup().defineHiddenClass(bytes, true).lookupClass();
      return (Stage.Body) defined.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a generated kernel could not be loaded", e);
    }
  }

  private static int methodLength(byte[] bytes) {
    MethodModel run = ClassFile.of().parse(bytes).methods().getLast();
    return run.findAttribute(Attributes.code()).orElseThrow().codeLength();
  }

  final void push(CodeBuilder code, Expr e) {
    code.loadLocal(type, Objects.requireNonNull(locals.get(e)));
  }

  private void emit(CodeBuilder code, List<Step> steps, int stride) {
    // An empty call must cost nothing: Stage makes thousands, to draw the JIT's attention.
    Label start = code.newLabel();
    code.iload(FROM).iload(TO).if_icmplt(start).return_().labelBinding(start);
    lane = code.allocateLocal(TypeKind.INT);
    code.iload(FROM).istore(lane);
    int[] sums = new int[steps.size()];
    for (int k = 0; k < sums.length; k++) {
      Step step = steps.get(k);
      if (!banks.containsKey(step.bank())) {
        int local = code.allocateLocal(TypeKind.REFERENCE);
        code.aload(BANKS).loadConstant(step.bank().place()).aaload().astore(local);
        banks.put(step.bank(), local);
      }
      if (step.isInvariant()) {
        emit(code, step, 0);
      } else if (step.action() == Action.SUM) {
        read(code, () -> place(code, step));
        sums[k] = keep(code);
      }
    }
    Label top = code.newBoundLabel();
    Label end = code.newLabel();
    code.iload(lane).iload(TO).if_icmpge(end);
    for (int k = 0; k < sums.length; k++) {
      if (!steps.get(k).isInvariant()) {
        emit(code, steps.get(k), sums[k]);
      }
    }
    code.iinc(lane, stride).goto_(top).labelBinding(end);
    for (int k = 0; k < sums.length; k++) {
      Step step = steps.get(k);
      int sum = sums[k];
      if (step.action() == Action.SUM) {
        write(code, () -> place(code, step), () -> code.loadLocal(type, sum));
      }
    }
    code.return_();
  }

  private void emit(CodeBuilder code, Step step, int sum) {
    Expr e = step.value();
    Runnable place = () -> place(code, step);
    switch (step.action()) {
      case COMPUTE -> {
        evaluate(code, e);
        locals.put(e, keep(code));
      }
      case LOAD -> {
        if (e.varies()) {
          read(code, place);
        } else {
          broadcast(code, () -> place(code, step).daload());
        }
        locals.put(e, keep(code));
      }
      case SET -> write(code, place, () -> push(code, e));
      case ADD ->
          write(
              code,
              place,
              () -> {
                read(code, place);
                push(code, e);
                add(code);
              });
      case SUM -> {
        // The running sum must not be the receiver. Its class would then depend on this very call,
        // and without a type profile C2 would box it.
        push(code, e);
        code.loadLocal(type, sum);
        add(code);
        code.storeLocal(type, sum);
      }
    }
  }

  private void evaluate(CodeBuilder code, Expr e) {
    if (e.kind == Kind.LITERAL) {
      broadcast(code, () -> code.loadConstant(e.value));
    } else if (e.kind == Kind.TWO_TO || e.kind == Kind.EXPONENT || e.kind == Kind.MANTISSA) {
      push(code, e.in[0]);
      toBits(code);
      if (e.kind == Kind.TWO_TO) {
        onBits(code, Bits.LSHL, 52);
      } else {
        // This carries into the exponent field exactly when the mantissa reaches √2.
        onBits(code, Bits.ADD, ONE_BITS - SQRT_HALF_BITS);
        if (e.kind == Kind.EXPONENT) {
          onBits(code, Bits.LSHR, 52);
          onBits(code, Bits.OR, Double.doubleToLongBits(0x1p52));
        } else {
          onBits(code, Bits.AND, (1L << 52) - 1);
          onBits(code, Bits.ADD, SQRT_HALF_BITS);
        }
      }
      fromBits(code);
    } else {
      compute(code, e);
    }
  }

  private int keep(CodeBuilder code) {
    int local = code.allocateLocal(type);
    code.storeLocal(type, local);
    return local;
  }

  private CodeBuilder place(CodeBuilder code, Step step) {
    code.aload(Objects.requireNonNull(banks.get(step.bank()))).loadConstant(step.offset());
    if (step.action() == Action.SUM) {
      return code.iload(FROM).loadConstant(Stage.SUMS - 1).iand().iadd();
    }
    if (step.isInvariant() || step.bank() == Bank.SCALARS) {
      return code;
    }
    if (step.bank() == Bank.BUFFER) {
      code.iload(BLOCK).isub();
    }
    return code.iload(lane).iadd();
  }
}
