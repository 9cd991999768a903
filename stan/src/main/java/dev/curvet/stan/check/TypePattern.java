package dev.curvet.stan.check;

import dev.curvet.stan.syntax.Type;
import java.util.List;
import java.util.StringJoiner;

/** What a signature says of a parameter or of its result. */
sealed interface TypePattern {
  /** One of these types, or else of any type with at least {@code anyRank} array dimensions. */
  record Choice(List<Type> types, int anyRank, boolean dataOnly) implements TypePattern {
    static final int NO_OTHER = Integer.MAX_VALUE;

    static Choice only(Type type, boolean dataOnly) {
      return new Choice(List.of(type), NO_OTHER, dataOnly);
    }

    @Override
    public String toString() {
      StringJoiner text = new StringJoiner(" | ", dataOnly ? "data " : "", "");
      if (anyRank != NO_OTHER) {
        text.add(anyRank == 0 ? "any type" : "any array");
      }
      for (Type type : types) {
        text.add(type.toString());
      }
      return text.toString();
    }
  }

  /** The type of an argument, counted from 0, within so many more array dimensions. */
  record Like(int argument, int rank) implements TypePattern {
    @Override
    public String toString() {
      return "the type of argument " + (argument + 1);
    }
  }

  /** This type, within as many array dimensions as the first argument has. */
  record Mapped(Type element) implements TypePattern {}

  /** This type, or an array of it if an argument gives several values of its parameter. */
  record Vectorised(Type single) implements TypePattern {}

  /** A user's function. Its parameters may end with {@link Passed#LOOSE}. */
  record Callback(List<TypePattern> parameters, Type result) implements TypePattern {
    @Override
    public String toString() {
      return "a function " + Signature.listed(parameters) + " => " + result;
    }
  }

  /** Arguments that go on to the function before them. */
  enum Passed implements TypePattern {
    LOOSE,
    PACKED;

    @Override
    public String toString() {
      return this == LOOSE ? "..." : "tuple(...)";
    }
  }
}
