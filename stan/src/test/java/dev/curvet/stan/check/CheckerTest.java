package dev.curvet.stan.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.curvet.stan.syntax.Block;
import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.syntax.Program;
import dev.curvet.stan.syntax.ProgramError;
import dev.curvet.stan.syntax.Stmt;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckerTest {
  private static final String CONTEXT =
      """
      functions {
        real f(real x) { return x; }
        int f(int x) { return x; }
        real g(int a, real b) { return b; }
        real g(real a, int b) { return a; }
        real fixed(data real x) { return x; }
        vector slope(real t, vector y, real k) { return y; }
        vector slope(real t, vector y, vector k) { return y; }
        real part(array[] int y, int from, int to, real k) { return k; }
        real own_lpdf(real y) { return y; }
        real own_lccdf(real y) { return y; }
        vector ones_vector(int n) { return rep_vector(2, n); }
      }
      data {
        int i; real r; vector[2] v; row_vector[2] w; matrix[2, 2] m;
        array[2] int is; array[2] real rs; array[2, 2] matrix[2, 2] ms; tuple(int, vector[2]) t;
      }
      parameters { real theta; }
      model {
      """;

  /** A promotion is shown as a cast, and a user's function with its index. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " is ",
      quoteCharacter = '`',
      textBlock =
          """
          i / i is int: (i / i)
          i / r is real: (<real>i / r)
          i ^ i is real: (<real>i ^ <real>i)
          w * v is real: (w * v)
          v * w is matrix: (v * w)
          w / m is row_vector: (w / m)
          i > 0 ? (is) : rs is array[] real: [(i > 0), <array[] real>is, rs]
          [[i, r], w] is matrix: [[<real>i, r], w]
          {t, (r, v)} is array[] tuple(real, vector): [<tuple(real, vector)>t, [r, v]]
          ms[is, 1] is array[] matrix: [ms, is, 1]
          ms[1, 1, :, 2] is vector: [ms, 1, 1, 2]
          ms[:, 1, 2] is array[] row_vector: [ms, 1, 2]
          m[is][1] is row_vector: [[m, is], 1]
          exp(is) is array[] real: exp(<array[] real>is)
          abs(is) is array[] int: abs(is)
          fabs(i) is real: abs(<real>i)
          ldexp(v, is) is vector: ldexp(v, is)
          append_array(is, rs) is array[] real: append_array(<array[] real>is, rs)
          normal_lupdf(v | i, is) is real: normal_lpdf(v, <real>i, <array[] real>is)
          binomial_ccdf_log(is, i, r) is real: binomial_lccdf(is, i, r)
          multiply(r, v) is vector: (r * v)
          f(i) is int: f#1(i)
          f(r) is real: f#0(r)
          fixed(r * i) is real: fixed#4((r * <real>i))
          ones_vector(i) is vector: ones_vector#10(i)
          ode_rk45(slope, v, i, rs, i) is array[] vector: ode_rk45(#5, v, <real>i, rs, <real>i)
          ode_rk45(slope, v, r, rs, v) is array[] vector: ode_rk45(#6, v, r, rs, v)
          reduce_sum(part, is, 1, theta) is real: reduce_sum(#7, is, 1, theta)
          """)
  void resolvesAndPromotes(String text, String expected) {
    Expr value = ((Stmt.Message) statement("print(" + text + ");")).parts().getFirst();
    assertThat(value.type() + ": " + show(value)).isEqualTo(expected);
  }

  private static String show(Expr value) {
    String operands =
        value.operands().stream().map(CheckerTest::show).collect(Collectors.joining(", "));
    return switch (value) {
      case Expr.Variable e -> e.name();
      case Expr.Literal e -> Integer.toString((int) e.value());
      case Expr.Promotion e -> "<" + e.type() + ">" + operands;
      case Expr.Binary e -> "(" + show(e.left()) + " " + e.operator() + " " + show(e.right()) + ")";
      case Expr.FunctionName e -> "#" + e.function();
      case Expr.Call e ->
          e.name() + (e.function() < 0 ? "" : "#" + e.function()) + "(" + operands + ")";
      default -> "[" + operands + "]";
    };
  }

  @Test
  void aTildeBecomesItsDensityWithTheFunctionThatTruncatesIt() {
    Stmt.Tilde own = (Stmt.Tilde) statement("i ~ own() T[0, ];");
    assertThat(show(own.density())).isEqualTo("own_lpdf#8(<real>i)");
    assertThat(show(own.truncation().lower())).isEqualTo("<real>0");
    assertThat(own.truncation().lccdf()).isEqualTo(9);

    Stmt.Tilde counts = (Stmt.Tilde) statement("{i, i} ~ poisson_log(i);");
    assertThat(show(counts.density())).isEqualTo("poisson_log_lpmf([i, i], <real>i)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " says ",
      quoteCharacter = '`',
      textBlock =
          """
          thta ~ normal(0, 1); says column 1: 'thta' is not declared here. Did you mean 'theta'?
          theta ~ nromal(0, 1); says column 9: there is no distribution 'nromal'. Did you mean 'normal'?
          print(invlogit(r)); says no function 'invlogit'. Did you mean 'inv_logit'?
          vectr[2] x; says Did you mean 'vector'?
          r ~ normal(m, 1); says column 12: argument 2 of 'normal_lpdf' must be real | vector
          print(v * v); says '*' cannot take (vector, vector). Element by element, it is '.*'.
          print(rs + 1); says Arrays have no arithmetic
          print(g(i, i)); says could mean (int, real) or (real, int)
          print(fixed(theta + r)); says 'fixed' needs data
          print(ode_rk45(slope, v, r, rs, m)); says 'ode_rk45' cannot take
          print(m[1, 1, 1]); says matrix takes at most 2 indices, not 3
          print(t.3); says has no part .3
          print(normal_rng(0, 1)); says belongs in transformed data, generated quantities
          print(normal_lpdf(r, 0, 1)); says needs '|' after its first argument
          r ~ own() T[, 1]; says there is no 'own_lcdf'
          int n = r; says cannot assign real to int
          r = 1; says 'r' is declared in data, and cannot change in model
          for (k in 1:2) k += 1; says a loop's variable
          matrix[2, 2] x; x[:][1] = w; says only the last '[ ]'
          real a; (a, a) = (1, 2); says writes one place twice
          real<lower=0> x; says cannot have a constraint
          real theta; says 'theta' is already declared
          jacobian += r; says belongs in transformed parameters
          break; says belong in a loop
          print(3000000000); says an int is at most
          print(r − 1); says the character U+2212
          } generated quantities { int n = 1; vector[n] x; says must follow from data
          } data { says blocks come at most once, in this order
          """)
  void refusesWithTheCause(String text, String words) {
    assertThatThrownBy(() -> statement(text))
        .isInstanceOf(ProgramError.class)
        .hasMessageStartingWith("m.stan, line " + (CONTEXT.lines().count() + 1))
        .hasMessageContaining(words);
  }

  @Test
  void readsTheOldSyntaxAsTheNew() {
    Program old =
        Checked.of(
            """
            # A comment
            functions { real own_log(real y, real[,] a) { return y; } }
            data { int offset; real<lower=offset> array[2, 3]; vector[2] tuple[offset]; }
            model {
              real jacobian;
              jacobian <- if_else(offset, multiply_log(1, 2), get_lp());
              jacobian += 1;
              array[1, 1] ~ own(array);
              increment_log_prob(normal_log(jacobian, 0, 1));
            }
            """);
    assertThat(old.declarations(Block.DATA))
        .map(declaration -> declaration.declared().type().toString())
        .containsExactly("int", "array[,] real", "array[] vector");
    var model = old.statements(Block.MODEL);
    assertThat(show(((Stmt.Assign) model.get(1)).value()))
        .isEqualTo("[offset, lmultiply(<real>1, <real>2), []]");
    assertThat(model.get(2)).isInstanceOf(Stmt.Assign.class);
    assertThat(((Stmt.Tilde) model.get(3)).density().function()).isZero();
    assertThat(show(((Stmt.Increment) model.get(4)).value()))
        .isEqualTo("normal_lpdf(jacobian, <real>0, <real>1)");
  }

  @Test
  void everyBuiltInHasSignatures() {
    assertThat(SignatureTable.names())
        .hasSizeGreaterThan(600)
        .allSatisfy(name -> assertThat(SignatureTable.of(name)).isNotEmpty());
  }

  private static Stmt statement(String text) {
    return Checked.of(CONTEXT + text + "\n}").statements(Block.MODEL).getLast();
  }
}
