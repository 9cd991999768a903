package dev.curvet.stan.check;

import dev.curvet.stan.syntax.Block;
import dev.curvet.stan.syntax.Definition;
import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.syntax.Program;
import dev.curvet.stan.syntax.ProgramError;
import dev.curvet.stan.syntax.Stmt;
import dev.curvet.stan.syntax.Type;
import dev.curvet.stan.syntax.Type.Basic;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Checks a program's functions and blocks. */
public final class Checker {
  private Checker() {}

  /**
   * Returns the checked tree.
   *
   * @throws ProgramError at the first fault
   */
  public static Program check(Program parsed) {
    List<Definition> distinct = distinct(parsed.functions());
    Overloads overloads = new Overloads(distinct);
    List<Definition> functions = new ArrayList<>();
    for (Definition function : distinct) {
      functions.add(check(function, overloads));
    }
    NamesInScope names = new NamesInScope("", Block.DATA);
    StatementChecker statements = new StatementChecker(names, overloads, null);
    Map<Block, List<Stmt>> blocks = new EnumMap<>(Block.class);
    for (Block block : Block.values()) {
      names.block = block;
      blocks.put(block, statements.sequence(parsed.statements(block), block != Block.MODEL));
    }
    return new Program(parsed.source(), parsed.included(), functions, blocks, names.slots());
  }

  /** The functions, with each definition in the place of its forward declaration. */
  private static List<Definition> distinct(List<Definition> parsed) {
    Map<String, Definition> found = new LinkedHashMap<>();
    for (Definition function : parsed) {
      checkName(function);
      List<Type> types = new ArrayList<>();
      for (Definition.Argument argument : function.arguments()) {
        types.add(argument.type());
      }
      String key = function.name() + Signature.listed(types);
      Definition earlier = found.put(key, function);
      if (earlier != null
          && (earlier.body() != null
              || function.body() == null
              || !earlier.result().equals(function.result())
              || !marks(earlier).equals(marks(function)))) {
        throw new ProgramError(
            function.at(),
            earlier.result() + " " + key + " is already declared, at " + earlier.at() + ".");
      }
    }
    return new ArrayList<>(found.values());
  }

  private static List<Boolean> marks(Definition function) {
    List<Boolean> marks = new ArrayList<>();
    for (Definition.Argument argument : function.arguments()) {
      marks.add(argument.dataOnly());
    }
    return marks;
  }

  private static void checkName(Definition function) {
    String name = function.name();
    NamesInScope.checkNew(name, function.at());
    for (Signature builtIn : SignatureTable.of(name)) {
      if (builtIn.parameters().contains(TypePattern.Passed.LOOSE)
          || builtIn.parameters().contains(TypePattern.Passed.PACKED)) {
        throw new ProgramError(function.at(), "the built-in '" + name + "' cannot be overloaded.");
      }
    }
    if ((Suffix.isDensity(name) || Suffix.isCumulative(name))
        && !name.endsWith("_cdf")
        && function.result() != Basic.REAL) {
      throw new ProgramError(function.at(), "'" + name + "' must return a real.");
    }
    if (Suffix.isDensity(name)) {
      List<Definition.Argument> arguments = function.arguments();
      boolean discrete = name.endsWith("_lpmf");
      Type variate = arguments.isEmpty() ? Basic.VOID : arguments.getFirst().type();
      if (variate == Basic.VOID
          || (discrete ? !Promotions.holdsInts(variate) : variate.base() == Basic.INT)) {
        throw new ProgramError(
            function.at(),
            "the first argument of '"
                + name
                + "' must hold "
                + (discrete
                    ? "ints, or its name end with _lpdf."
                    : "reals, or its name end with _lpmf."));
      }
    }
  }

  private static Definition check(Definition parsed, Overloads overloads) {
    NamesInScope names = new NamesInScope(parsed.name(), Block.FUNCTIONS);
    for (Definition.Argument argument : parsed.arguments()) {
      names.declare(argument.name(), argument.type(), argument.at(), false, argument.dataOnly());
    }
    Stmt body = parsed.body();
    if (body != null) {
      body = new StatementChecker(names, overloads, parsed.result()).check(body);
      if (parsed.result() != Basic.VOID && !returns(body)) {
        throw new ProgramError(
            parsed.at(), "'" + parsed.name() + "' can reach its end without returning a value.");
      }
    }
    return new Definition(
        parsed.at(), parsed.name(), parsed.result(), parsed.arguments(), body, names.slots());
  }

  /** As in Stan, a loop is taken to run, so a function that passes may still reach its end. */
  private static boolean returns(Stmt statement) {
    if (statement instanceof Stmt.Group group) {
      for (Stmt inner : group.statements()) {
        if (returns(inner)) {
          return true;
        }
      }
      return false;
    }
    if (statement instanceof Stmt.If choice) {
      return choice.no() != null && returns(choice.yes()) && returns(choice.no());
    }
    if (statement instanceof Stmt.While loop) {
      boolean endless = loop.condition() instanceof Expr.Literal always && always.value() != 0;
      return (endless || returns(loop.body())) && !breaks(loop.body());
    }
    if (statement instanceof Stmt.For loop) {
      return returns(loop.body());
    }
    if (statement instanceof Stmt.ForEach loop) {
      return returns(loop.body());
    }
    return statement instanceof Stmt.Return
        || (statement instanceof Stmt.Message message && message.effect() != Stmt.Effect.PRINT);
  }

  /** Whether a loop's body can leave that loop. */
  private static boolean breaks(Stmt statement) {
    if (statement instanceof Stmt.Group group) {
      for (Stmt inner : group.statements()) {
        if (breaks(inner)) {
          return true;
        }
      }
    }
    if (statement instanceof Stmt.If choice) {
      return breaks(choice.yes()) || (choice.no() != null && breaks(choice.no()));
    }
    return statement instanceof Stmt.Break;
  }
}
