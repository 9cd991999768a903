package dev.curvet.stan.parse;

import dev.curvet.stan.syntax.Declared;
import dev.curvet.stan.syntax.Declared.Bounds;
import dev.curvet.stan.syntax.Declared.Structure;
import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.syntax.Limits;
import dev.curvet.stan.syntax.NearName;
import dev.curvet.stan.syntax.Place;
import dev.curvet.stan.syntax.ProgramError;
import dev.curvet.stan.syntax.Stmt;
import dev.curvet.stan.syntax.Type;
import dev.curvet.stan.syntax.Type.Basic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Parses declarations, and the unsized types of functions. */
final class DeclarationParser {
  private record Keyword(Basic type, Structure structure) {}

  private static final Map<String, Keyword> KEYWORDS = new HashMap<>();

  static {
    for (Basic type : Basic.values()) {
      if (type.compareTo(Basic.VOID) < 0) {
        KEYWORDS.put(type.toString(), new Keyword(type, Structure.PLAIN));
      }
    }
    for (Structure structure : Structure.values()) {
      if (structure != Structure.PLAIN) {
        String name = structure.name().toLowerCase(Locale.ROOT);
        boolean matrix = name.endsWith("matrix") || name.startsWith("cholesky");
        KEYWORDS.put(name, new Keyword(matrix ? Basic.MATRIX : Basic.VECTOR, structure));
      }
    }
  }

  private final Cursor in;
  private final ExpressionParser expressions;

  DeclarationParser(Cursor in, ExpressionParser expressions) {
    this.in = in;
    this.expressions = expressions;
  }

  boolean atType() {
    return (KEYWORDS.containsKey(in.peek().text()) || in.at("array") || in.at("tuple"))
        && !in.atOwnName();
  }

  /** The suggestion of a type for this word. */
  static String nearType(String word) {
    List<String> words = new ArrayList<>(KEYWORDS.keySet());
    words.addAll(List.of("array", "tuple"));
    return NearName.hint(word, words);
  }

  /** Adds each variable of one declaration. Only those at the top of a block are constrained. */
  void declaration(List<Stmt> into, boolean top, boolean assignable) {
    Place at = in.peek().at();
    Declared declared = sized(top);
    do {
      Token name = in.newName();
      Declared own = declared;
      if (!(declared instanceof Declared.SizedArray) && in.skip("[")) {
        own = inArray(sizes(), declared, at);
      }
      if (in.at("=") && !assignable) {
        throw new ProgramError(
            in.peek().at(), "data and parameters cannot be given a value in the program.");
      }
      Expr value = in.skip("=") ? expressions.expression() : null;
      into.add(new Stmt.Declaration(at, name.text(), -1, own, value));
    } while (in.skip(","));
    in.expect(";", "after a declaration");
  }

  private Declared sized(boolean top) {
    Place at = in.peek().at();
    if (in.skip("array")) {
      in.expect("[", "and the sizes after 'array'");
      List<Expr> sizes = sizes();
      return inArray(sizes, element(top), at);
    }
    return element(top);
  }

  private List<Expr> sizes() {
    if (in.at("]")) {
      throw in.expected("a size");
    }
    return expressions.list("]");
  }

  private static Declared inArray(List<Expr> sizes, Declared element, Place at) {
    Limits.checkParts(sizes.size(), at);
    Declared result = element;
    for (Expr size : sizes.reversed()) {
      result = new Declared.SizedArray(size, result);
    }
    Limits.bounded(result.type(), at);
    return result;
  }

  private Declared element(boolean top) {
    Place at = in.peek().at();
    if (in.skip("tuple")) {
      List<Declared> parts = new ArrayList<>();
      while (nextPart(parts.size())) {
        parts.add(sized(top));
      }
      Declared tuple = new Declared.SizedTuple(parts);
      Limits.bounded(tuple.type(), at);
      return tuple;
    }
    Keyword keyword = keyword();
    boolean plain = keyword.structure() == Structure.PLAIN;
    if (!top && (!plain || in.at("<"))) {
      throw new ProgramError(
          plain ? in.peek().at() : at,
          "a local variable, or one of the model block, cannot have a constraint.");
    }
    Bounds bounds = plain && in.skip("<") ? bounds(keyword.type() == Basic.INT) : Bounds.NONE;
    return new Declared.Sized(keyword.type(), keyword.structure(), dimensions(keyword), bounds);
  }

  /** Takes what comes before a part of a tuple, or else what ends the tuple. */
  private boolean nextPart(int partsRead) {
    if (partsRead == 0) {
      in.descend();
      in.expect("(", "after 'tuple'");
      return true;
    }
    if (partsRead == 1) {
      in.expect(",", "after the first part of a tuple");
    }
    if (partsRead == 1 ? !in.at(")") : in.skip(",")) {
      return true;
    }
    in.expect(")", "or ',' after a part of a tuple");
    in.ascend();
    return false;
  }

  private Keyword keyword() {
    Keyword keyword = KEYWORDS.get(in.peek().text());
    if (keyword == null) {
      throw in.expected("a type", nearType(in.peek().text()));
    }
    in.take();
    return keyword;
  }

  private List<Expr> dimensions(Keyword keyword) {
    Basic type = keyword.type();
    if (type == Basic.INT || type == Basic.REAL || type == Basic.COMPLEX) {
      return List.of();
    }
    in.expect("[", "and the size of the " + type);
    List<Expr> sizes = new ArrayList<>(List.of(expressions.expression()));
    if (type == Basic.MATRIX || type == Basic.COMPLEX_MATRIX) {
      boolean square =
          switch (keyword.structure()) {
            case CHOLESKY_FACTOR_CORR, CORR_MATRIX, COV_MATRIX -> true;
            case CHOLESKY_FACTOR_COV -> !in.at(",");
            default -> false;
          };
      if (!square) {
        in.expect(",", "and the number of columns");
      }
      sizes.add(square ? sizes.getFirst() : expressions.expression());
    }
    in.expect("]", "after the size of the " + type);
    return sizes;
  }

  private Bounds bounds(boolean integer) {
    boolean affine = !integer && (in.at("offset") || in.at("multiplier"));
    List<String> names = affine ? List.of("offset", "multiplier") : List.of("lower", "upper");
    Map<String, Expr> given = new HashMap<>();
    do {
      String name = in.peek().text();
      if (!names.contains(name) || given.containsKey(name)) {
        List<String> open = new ArrayList<>(names);
        open.removeAll(given.keySet());
        if (given.isEmpty() && !integer) {
          open.addAll(List.of("offset", "multiplier"));
        }
        throw in.expected("'" + String.join("' or '", open) + "'", NearName.hint(name, open));
      }
      in.take();
      in.expect("=", "after '" + name + "'");
      given.put(name, expressions.arithmetic());
    } while (given.size() < names.size() && in.skip(","));
    in.expect(">", "after a constraint");
    return new Bounds(
        given.get("lower"), given.get("upper"), given.get("offset"), given.get("multiplier"));
  }

  /** The type of a function's argument or result. */
  Type unsized() {
    Place at = in.peek().at();
    int rank = 0;
    if (in.skip("array")) {
      in.expect("[", "after 'array'");
      rank = commas();
    }
    Type element;
    if (in.skip("tuple")) {
      List<Type> parts = new ArrayList<>();
      while (nextPart(parts.size())) {
        parts.add(unsized());
      }
      element = new Type.TupleType(parts);
    } else {
      Keyword keyword = keyword();
      if (keyword.structure() != Structure.PLAIN || in.at("<")) {
        throw new ProgramError(
            at, "a function's types have no constraints. Write '" + keyword.type() + "'.");
      }
      element = keyword.type();
    }
    if (rank == 0 && in.skip("[")) {
      rank = commas();
    }
    Limits.checkParts(rank, at);
    return Limits.bounded(element.inArray(rank), at);
  }

  private int commas() {
    int rank = 1;
    while (in.skip(",")) {
      rank++;
    }
    in.expect("]", "or ',', since a function's types have no sizes");
    return rank;
  }
}
