package dev.curvet.stan.parse;

import dev.curvet.stan.parse.Token.Sort;
import dev.curvet.stan.syntax.Limits;
import dev.curvet.stan.syntax.ProgramError;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The parsers' place among the tokens, and how deep they have descended. */
final class Cursor {
  private static final Set<String> RESERVED =
      Set.of(
          ("functions data parameters model return if else while for in break continue void print"
                  + " reject profile target int real complex vector row_vector matrix"
                  + " complex_vector complex_row_vector complex_matrix ordered positive_ordered"
                  + " simplex unit_vector cholesky_factor_corr cholesky_factor_cov corr_matrix"
                  + " cov_matrix")
              .split(" "));

  private final List<Token> tokens;
  private final Set<String> named = new HashSet<>();
  private int position;
  private int depth;

  Cursor(List<Token> tokens) {
    this.tokens = tokens;
  }

  Token peek() {
    return peek(0);
  }

  Token peek(int ahead) {
    return tokens.get(Math.min(position + ahead, tokens.size() - 1));
  }

  boolean has(int ahead) {
    return position + ahead < tokens.size();
  }

  Token take() {
    Token token = peek();
    position++;
    return token;
  }

  boolean at(String text) {
    return peek().is(text);
  }

  /** Takes the next token if it is this one. */
  boolean skip(String text) {
    boolean found = at(text);
    position += found ? 1 : 0;
    return found;
  }

  void expect(String text, String where) {
    if (!skip(text)) {
      throw expected("'" + text + "' " + where);
    }
  }

  boolean atName() {
    return peek().sort() == Sort.WORD && !RESERVED.contains(peek().text());
  }

  /** Takes the name that a declaration introduces. */
  Token newName() {
    if (!atName()) {
      throw peek().sort() == Sort.WORD
          ? new ProgramError(peek().at(), peek() + " is a reserved word, and cannot be a name.")
          : expected("a name");
    }
    named.add(peek().text());
    return take();
  }

  /**
   * Whether the program has used the next word as a name. Older programs may do so with keywords
   * that came later, such as {@code array} and {@code tuple}.
   */
  boolean atOwnName() {
    return named.contains(peek().text());
  }

  void descend() {
    Limits.checkDepth(++depth, peek().at());
  }

  void ascend() {
    depth--;
  }

  ProgramError expected(String what) {
    return expected(what, "");
  }

  ProgramError expected(String what, String hint) {
    Token found = peek();
    return new ProgramError(
        found.at(),
        found.sort() == Sort.UNREADABLE
            ? found.text()
            : "expected " + what + ", but found " + found + "." + hint);
  }
}
