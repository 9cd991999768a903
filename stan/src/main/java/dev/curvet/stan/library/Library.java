package dev.curvet.stan.library;

import dev.curvet.model.families.Families;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Joint;
import dev.curvet.model.laws.Univariate;
import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.syntax.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the built-in that a call means. */
public final class Library {
  private Library() {}

  /** Returns null for one that is not supported. */
  public static @Nullable BuiltIn find(Expr.Call call) {
    String name = call.name();
    List<Type> types = types(call);
    Type result = call.type();
    int cut = Math.max(0, name.lastIndexOf('_'));
    BuiltIn found = Containers.find(name, types, result);
    found = found != null ? found : Reductions.find(name, types, result);
    found =
        found != null
            ? found
            : distribution(name.substring(0, cut), name.substring(cut + 1), types, result);
    found = found != null ? found : ScalarFunctions.find(name, types);
    found = found != null ? found : MatrixFunctions.find(name);
    found = found != null ? found : Covariances.find(name, types);
    found = found != null ? found : SparseRows.find(name);
    found = found != null ? found : HiddenMarkov.find(name);
    return found != null ? found : Bijections.find(name);
  }

  static List<Type> types(Expr.Call call) {
    List<Type> types = new ArrayList<>();
    for (Expr argument : call.arguments()) {
      types.add(argument.type());
    }
    return types;
  }

  static @Nullable BuiltIn distribution(String name, String suffix, List<Type> types, Type result) {
    if (name.endsWith("_glm")) {
      return Regressions.find(name.substring(0, name.lastIndexOf('_')), suffix, types, result);
    }
    if (name.equals("gaussian_dlm_obs")) {
      return StateSpace::logDensity;
    }
    Family<Univariate> univariate = Families.univariate().get(name);
    if (univariate != null) {
      return new Univariates(univariate, types).find(suffix);
    }
    Family<Joint> joint = Families.joint().get(name);
    return joint == null ? null : new Multivariates(joint).find(suffix, types, result);
  }
}
