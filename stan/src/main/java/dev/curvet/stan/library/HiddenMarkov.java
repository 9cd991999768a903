package dev.curvet.stan.library;

import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Sums;
import dev.curvet.stan.value.Value;
import org.jspecify.annotations.Nullable;

/** The {@code hmm_} built-ins, by the forward and backward recursions on the log scale. */
final class HiddenMarkov {
  private final Container logEmission;
  private final Container logMove;
  private final int states;

  /** For each time, log p(observations so far, state). */
  private final Container[] forward;

  private HiddenMarkov(Value[] arguments, Effects effects) {
    logEmission = arguments[0].container();
    Container move = MatrixFunctions.square(arguments[1]);
    states = logEmission.rows();
    if (move.rows() != states || arguments[2].size() != states || logEmission.columns() == 0) {
      throw Fault.error(
          "the densities, transitions and start must have the same states, and a time");
    }
    Conditions.simplex("the initial distribution", arguments[2], effects);
    for (int i = 0; i < states; i++) {
      Conditions.simplex("row " + (i + 1) + " of the transitions", move.row(i), effects);
    }
    logMove = move.map(Atom::log);
    forward = new Container[logEmission.columns()];
    forward[0] = plus(arguments[2].container().map(Atom::log), logEmission.column(0));
    for (int t = 1; t < forward.length; t++) {
      Container before = forward[t - 1];
      Container reached =
          Container.vector(states, j -> Sums.logSumExp(plus(before, logMove.column(j))));
      forward[t] = plus(reached, logEmission.column(t));
    }
  }

  static @Nullable BuiltIn find(String name) {
    return switch (name) {
      case "hmm_marginal" -> (a, e) -> new HiddenMarkov(a, e).marginal();
      case "hmm_hidden_state_prob" -> (a, e) -> new HiddenMarkov(a, e).smoothed();
      case "hmm_latent_rng" -> (a, e) -> new HiddenMarkov(a, e).draw(e);
      default -> null;
    };
  }

  private Atom marginal() {
    return Sums.logSumExp(forward[forward.length - 1]);
  }

  private Container smoothed() {
    Container result = Container.zeros(states, forward.length);
    Container backward = Container.zeros(states);
    Atom total = marginal();
    for (int t = forward.length - 1; t >= 0; t--) {
      for (int i = 0; i < states; i++) {
        result.set(i, t, forward[t].get(i).plus(backward.get(i)).minus(total).exp());
      }
      Container later = plus(backward, logEmission.column(t));
      backward = Container.vector(states, i -> Sums.logSumExp(plus(logMove.row(i), later)));
    }
    return result;
  }

  private Container draw(Effects effects) {
    int[] path = new int[forward.length];
    for (int t = path.length - 1; t >= 0; t--) {
      Container logs =
          t == path.length - 1 ? forward[t] : plus(forward[t], logMove.column(path[t + 1] - 1));
      double total = Sums.logSumExp(logs).known();
      double rest = effects.random().nextDouble();
      for (int i = 0; i < states && rest >= 0; i++) {
        double share = StrictMath.exp(logs.get(i).known() - total);
        path[t] = share > 0 ? i + 1 : path[t];
        rest -= share;
      }
      if (path[t] == 0) {
        throw Fault.rejected("no sequence of states can give these observations");
      }
    }
    return Container.of(path);
  }

  private static Container plus(Container a, Container b) {
    return Vectorised.zip(a, b, Atom::plus).container();
  }
}
